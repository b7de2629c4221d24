/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The ImgCacheAnimation of a built-in format, wherever its frames are decoded. */

#pragma once

#include "codec/sequence.h"

typedef IcBitmap *
IcDecodeFrameFunc (gpointer data, guint index, GCancellable *cancellable, GError **error);

/* It takes @data. @decode gets an @error that is not NULL. */
ImgCacheAnimation *ic_built_in_animation_new (const IcTiming *timing,
                                              guint64 cost,
                                              IcDecodeFrameFunc *decode,
                                              gpointer data,
                                              GDestroyNotify free_data);
