/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Runs a built-in decoder in the app's own process. */

#pragma once

#include "codec/format.h"

/* @decoded gets no sequence: that becomes *@animation. @error must not be NULL. */
gboolean ic_decode_in_app (const IcFormat *format,
                           GBytes *bytes,
                           const IcDecodeOptions *options,
                           IcDecoded *decoded,
                           ImgCacheAnimation **animation,
                           GCancellable *cancellable,
                           GError **error);
