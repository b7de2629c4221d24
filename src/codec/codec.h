/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the rest of the library asks of the built-in decoders. All of it blocks. */

#pragma once

#include "pixels/bitmap.h"
#include "pixels/fit.h"

typedef struct
{
  IcTarget target;
  guint64 max_pixels;
  gboolean first_frame_only;
  gboolean partial; /* the bytes are still arriving: show what is there */
} IcDecodeOptions;

typedef struct
{
  IcBitmap *bitmap; /* upright, in sRGB, fitted to the target */
  int source_width;
  int source_height;
  const char *mime_type; /* static or interned */
  ImgCacheAnimation *animation;
} IcDecoded;

/* @error must not be NULL. */
gboolean ic_decode (GBytes *bytes,
                    const IcDecodeOptions *options,
                    IcDecoded *decoded,
                    GCancellable *cancellable,
                    GError **error);
void ic_decoded_clear (IcDecoded *self);

/* Whether @bytes are in a known format, and stop before its end marker. */
gboolean ic_codec_is_cut_short (GBytes *bytes);

/* Whether bytes that begin like this are worth decoding before they are whole. */
gboolean ic_codec_can_preview (const guint8 *data, gsize size);

/* The formats that this system decodes, as the value of an Accept header. */
const char *ic_codec_get_accept (void);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (IcDecoded, ic_decoded_clear)
