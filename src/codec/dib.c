/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/dib.h"

#define OS2_HEADER_SIZE 12
#define INFO_HEADER_SIZE 40
#define OS2_LONG_HEADER_SIZE 64
#define MAX_HEADER_SIZE 124

/* The long header of OS/2 has other meanings for the compressions from 3 on. */
#define UNKNOWN_COMPRESSION G_MAXUINT32

/* After a zero in place of a run's length. */
enum
{
  RLE_END_OF_ROW,
  RLE_END,
  RLE_JUMP,
};

typedef guint8 Palette[256][4];

/* Returns the number of bytes that the masks take after the header. */
static guint
read_masks (IcDib *self, IcSpan bytes, guint32 header_size)
{
  static const guint32 short_masks[4] = { 0x7c00, 0x3e0, 0x1f };
  static const guint32 long_masks[4] = { 0xff0000, 0xff00, 0xff };
  guint count = self->compression == IC_DIB_ALPHA_MASKS ? 4
                : self->compression == IC_DIB_MASKS     ? 3
                                                        : 0;
  gboolean header_has_alpha = header_size >= 56 && header_size != OS2_LONG_HEADER_SIZE;

  memcpy (self->masks, self->depth == 16 ? short_masks : long_masks, sizeof self->masks);
  for (guint i = 0; i < 4; i++)
    if (i < count || (i == 3 && header_has_alpha))
      self->masks[i] = ic_span_le (bytes, INFO_HEADER_SIZE + 4 * i, 4);
  if (self->is_icon && self->depth == 32 && count == 0)
    self->masks[3] = 0xff000000;
  return header_size == INFO_HEADER_SIZE ? 4 * count : 0;
}

gboolean
ic_dib_sniff (IcSpan bytes)
{
  return ic_span_le (bytes, 0, 4) >= OS2_HEADER_SIZE && ic_span_le (bytes, 0, 4) <= MAX_HEADER_SIZE;
}

gboolean
ic_dib_parse (IcDib *self, IcSpan bytes, gboolean is_icon)
{
  guint32 size = ic_span_le (bytes, 0, 4);
  IcSpan header = ic_span_slice (bytes, 0, size);
  gboolean is_short = size == OS2_HEADER_SIZE;
  guint32 height = is_short ? ic_span_le (header, 6, 2) : ic_span_le (header, 8, 4);

  *self = (IcDib){ .width = ic_span_le (header, 4, is_short ? 2 : 4),
                   .height = (height > G_MAXINT32 ? ~height + 1 : height) / (is_icon ? 2 : 1),
                   .is_top_down = height > G_MAXINT32,
                   .depth = ic_span_le (header, is_short ? 10 : 14, 2),
                   .compression = ic_span_le (header, 16, 4),
                   .palette_step = is_short ? 3 : 4,
                   .is_icon = is_icon };
  if (size == OS2_LONG_HEADER_SIZE && self->compression >= IC_DIB_MASKS)
    self->compression = UNKNOWN_COMPRESSION;
  if (ic_span_is (header, 56, "DEBM"))
    self->profile = ic_span_slice (bytes, ic_span_le (header, 112, 4), ic_span_le (header, 116, 4));

  guint64 palette_start = (guint64) size + read_masks (self, bytes, size);
  guint64 n_colours = ic_span_le (header, 32, 4);

  if (self->depth <= 8 && (n_colours == 0 || n_colours > 256))
    n_colours = 1U << self->depth;
  self->palette = ic_span_slice (bytes, palette_start, n_colours * self->palette_step);
  self->pixels = ic_span_from (bytes, palette_start + self->palette.size);
  return ic_dib_sniff (bytes) && header.size == size;
}

static guint64
get_stride (const IcDib *self, guint depth)
{
  return ((guint64) self->width * depth + 31) / 32 * 4;
}

guint64
ic_dib_measure (const IcDib *self)
{
  return (get_stride (self, self->depth) + (self->is_icon ? get_stride (self, 1) : 0)) *
         self->height;
}

static gboolean
has_runs (const IcDib *self)
{
  return self->compression == IC_DIB_RLE8 || self->compression == IC_DIB_RLE4;
}

/* The last row may lack its padding. */
static guint32
count_plain_rows (const IcDib *self)
{
  guint64 stride = get_stride (self, self->depth);
  guint64 padding = stride - ((guint64) self->width * self->depth + 7) / 8;

  return stride > 0 ? MIN ((self->pixels.size + padding) / stride, self->height) : 0;
}

/* The value at @index of a row of values of @depth bits. */
static guint32
read_value (IcSpan row, guint64 index, guint depth)
{
  if (depth >= 8)
    return ic_span_le (row, index * (depth / 8), depth / 8);
  return ic_span_byte (row, index * depth / 8) >> (8 - depth - index * depth % 8) &
         ((1U << depth) - 1);
}

/* Draws the runs on @bitmap, if there is one. Returns the number of rows that they reach. */
static guint32
walk_runs (const IcDib *self, Palette palette, IcBitmap *bitmap)
{
  guint depth = self->compression == IC_DIB_RLE4 ? 4 : 8;
  IcSpan rest = self->pixels;
  guint64 x = 0;
  guint64 y = 0;

  while (rest.size >= 2 && y < self->height)
    {
      guint length = ic_span_byte (rest, 0);
      guint code = ic_span_byte (rest, 1);
      gboolean is_literal = length == 0 && code > RLE_JUMP;
      guint count = is_literal ? code : length;
      gsize size = is_literal                        ? (count * depth + 15) / 16 * 2
                   : length == 0 && code == RLE_JUMP ? 2
                                                     : 0;

      if (!ic_span_has (rest, 2, size))
        break;
      if (length == 0 && code == RLE_END)
        return self->height;

      for (guint i = 0; bitmap != NULL && i < count && x + i < self->width; i++)
        memcpy (ic_bitmap_at (bitmap, (int) (x + i),
                              (int) (self->is_top_down ? y : self->height - 1 - y)),
                palette[read_value (ic_span_from (rest, 1 + is_literal),
                                    is_literal ? i : i % (8 / depth), depth)],
                4);
      x += count;
      if (count == 0)
        {
          x = code == RLE_JUMP ? x + ic_span_byte (rest, 2) : 0;
          y += code == RLE_JUMP ? ic_span_byte (rest, 3) : 1;
        }
      rest = ic_span_from (rest, 2 + size);
    }
  return MIN (y + (x >= self->width), self->height);
}

gboolean
ic_dib_is_whole (const IcDib *self)
{
  return (has_runs (self) ? walk_runs (self, NULL, NULL) : count_plain_rows (self)) == self->height;
}

static gboolean
check_rows (const IcDib *self, IcSink *sink, guint32 n_rows)
{
  return n_rows == self->height || ic_sink_bear_damage (sink, (double) n_rows / self->height, NULL);
}

static gboolean
write_runs (const IcDib *self, Palette palette, IcSink *sink)
{
  g_autoptr (IcBitmap) bitmap = NULL;

  return ic_sink_claim (sink, (guint64) self->width * self->height * 4) &&
         ic_bitmap_replace (
             &bitmap, ic_bitmap_new_clear ((int) self->width, (int) self->height, sink->error)) &&
         check_rows (self, sink, walk_runs (self, palette, bitmap)) && ic_sink_write (sink, bitmap);
}

static IcSpan
get_row (const IcDib *self, guint64 index)
{
  guint64 stride = get_stride (self, self->depth);

  return ic_span_slice (self->pixels, index * stride, stride);
}

/* Many writers name an alpha channel and leave it at zero. */
static gboolean
uses_alpha (const IcDib *self)
{
  for (guint32 y = 0; self->depth > 8 && self->masks[3] != 0 && y < count_plain_rows (self); y++)
    for (guint32 x = 0; x < self->width; x++)
      if (read_value (get_row (self, y), x, self->depth) & self->masks[3])
        return TRUE;
  return FALSE;
}

static inline guint8
extract (guint32 value, guint32 mask)
{
  if (mask == 0)
    return 0;

  int shift = __builtin_ctz (mask);
  guint64 top = mask >> shift;
  guint64 level = (value & mask) >> shift;

  return top == 255 ? level : (level * 255 + top / 2) / top;
}

static void
read_row (const IcDib *self, Palette palette, gboolean has_alpha, guint32 index, guint8 *out)
{
  IcSpan row = get_row (self, index);
  IcSpan mask = ic_span_from (self->pixels, get_stride (self, self->depth) * self->height +
                                                get_stride (self, 1) * index);

  for (gsize x = 0; x < self->width; x++)
    {
      guint32 value = read_value (row, x, self->depth);
      guint8 *pixel = out + 4 * x;

      for (int c = 0; c < 4; c++)
        pixel[c] = self->depth <= 8 ? palette[value][c] : extract (value, self->masks[c]);
      if (!has_alpha)
        pixel[3] = self->is_icon && read_value (mask, x, 1) ? 0 : 255;
    }
}

static gboolean
write_plain_rows (const IcDib *self, Palette palette, IcSink *sink)
{
  guint32 n_rows = count_plain_rows (self);
  gboolean has_alpha = uses_alpha (self);
  gboolean opaque = !has_alpha && !self->is_icon && n_rows == self->height;

  if (!check_rows (self, sink, n_rows) ||
      !ic_sink_open (sink, (int) self->width, (int) self->height, opaque))
    return FALSE;

  for (guint32 y = 0; y < self->height; y++)
    {
      guint32 index = self->is_top_down ? y : self->height - 1 - y;
      guint8 *row = ic_resampler_get_row (sink->resampler);

      if (index < n_rows)
        read_row (self, palette, has_alpha, index, row);
      else
        memset (row, 0, (gsize) self->width * 4);
      if (!opaque)
        ic_kernels ()->premultiply (row, self->width);
      if (!ic_sink_push (sink, row))
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_supported (const IcDib *self)
{
  gboolean has_masks = self->compression == IC_DIB_MASKS || self->compression == IC_DIB_ALPHA_MASKS;

  if (self->depth == 16 || self->depth == 24 || self->depth == 32)
    return self->compression == IC_DIB_PLAIN || has_masks;
  return self->depth > 0 && 8 % self->depth == 0 &&
         (self->compression == IC_DIB_PLAIN || has_runs (self));
}

gboolean
ic_dib_write (const IcDib *self, IcSink *sink)
{
  Palette palette;

  if (!is_supported (self))
    return ic_sink_fail_unsupported (sink, NULL);

  /* An index past the palette is black. */
  for (guint i = 0; i < 256; i++)
    {
      guint32 colour = ic_span_le (self->palette, (guint64) i * self->palette_step, 3);

      memcpy (palette[i], (guint8[]){ colour >> 16, colour >> 8, colour, 255 }, 4);
    }
  if (self->profile.size > 0)
    sink->profile = g_bytes_new (self->profile.data, self->profile.size);
  return has_runs (self) ? write_runs (self, palette, sink)
                         : write_plain_rows (self, palette, sink);
}
