/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Runs a built-in decoder in a helper, and later the frames of its animation too. */

#pragma once

#include "codec/format.h"

/* As ic_decode_in_app(). It fails with NO_SANDBOX only if the app may decode the source itself. */
gboolean ic_decode_in_helper (const IcFormat *format,
                              GBytes *bytes,
                              const IcDecodeOptions *options,
                              IcDecoded *decoded,
                              ImgCacheAnimation **animation,
                              GCancellable *cancellable,
                              GError **error);
