/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Decodes a source in a built-in format, and decides where. It blocks, on any thread. */

#pragma once

#include "codec/codec.h"

/* Sets *@animation if there are more frames. @error must not be NULL. */
gboolean ic_sandbox_decode (GBytes *bytes,
                            const IcDecodeOptions *options,
                            IcDecoded *decoded,
                            ImgCacheAnimation **animation,
                            GCancellable *cancellable,
                            GError **error);

/* The formats that this system decodes, as the value of an Accept header. */
const char *ic_sandbox_get_accept (ImgCacheSandboxPolicy policy);
