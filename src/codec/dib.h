/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The device-independent bitmap, which is what BMP and ICO files hold. */

#pragma once

#include "codec/sink.h"

typedef enum
{
  IC_DIB_PLAIN,
  IC_DIB_RLE8,
  IC_DIB_RLE4,
  IC_DIB_MASKS,
  IC_DIB_JPEG,
  IC_DIB_PNG,
  IC_DIB_ALPHA_MASKS,
} IcDibCompression;

typedef struct
{
  guint32 width;
  guint32 height;
  gboolean is_top_down;
  guint depth;
  guint32 compression;
  guint32 masks[4]; /* red, green, blue and alpha, from 16 bits a pixel */
  IcSpan palette;
  guint palette_step;
  IcSpan profile;
  IcSpan pixels;    /* up to the end of the bytes */
  gboolean is_icon; /* a mask of one bit a pixel follows its rows */
} IcDib;

gboolean ic_dib_sniff (IcSpan bytes);

/* FALSE if @bytes begin with no such header. The pixels are taken to follow the palette. */
gboolean ic_dib_parse (IcDib *self, IcSpan bytes, gboolean is_icon);

/* The bytes that its rows take, with an icon's mask, if they are not compressed. */
guint64 ic_dib_measure (const IcDib *self);

/* Whether all its rows are there. */
gboolean ic_dib_is_whole (const IcDib *self);

/* Opens a planned @sink, and pushes the rows. It is not for an embedded JPEG or PNG. */
gboolean ic_dib_write (const IcDib *self, IcSink *sink);
