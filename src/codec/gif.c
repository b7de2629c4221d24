/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* GIF. The blocks are listed here, so that giflib can decode any one frame on demand. */

#include "codec/format.h"
#include "codec/frames.h"

#include <gif_lib.h>

#define SCREEN_SIZE 13
#define DESCRIPTOR_SIZE 10

enum
{
  BLOCK_EXTENSION = '!',
  BLOCK_IMAGE = ','
};

typedef struct
{
  GArray *frames;
  guint n_plays;
  IcFrame next; /* what the last control block said */
  gboolean has_trailer;
  gboolean ends_in_frame;
} Listing;

static const IcFrame plain_frame = { .blend = TRUE, .transparent = -1 };

static gsize
get_palette_size (guint flags)
{
  return flags & 0x80 ? 3 << ((flags & 7) + 1) : 0;
}

/* The offset past a chain of sub-blocks, which is past the end if the chain is cut. */
static gsize
skip_sub_blocks (IcSpan bytes, gsize at)
{
  while (ic_span_byte (bytes, at) > 0)
    at += 1 + ic_span_byte (bytes, at);
  return at + 1;
}

static void
read_extension (Listing *listing, IcSpan block)
{
  if (ic_span_byte (block, 1) == GRAPHICS_EXT_FUNC_CODE && ic_span_byte (block, 2) >= 4)
    {
      guint flags = ic_span_byte (block, 3);
      guint dispose = flags >> 2 & 7;

      /* Some encoders write 4 for "restore", and browsers follow them. */
      listing->next.dispose = dispose == 2                   ? IC_DISPOSE_CLEAR
                              : dispose == 3 || dispose == 4 ? IC_DISPOSE_RESTORE
                                                             : IC_DISPOSE_KEEP;
      listing->next.duration = ic_span_le (block, 4, 2) * 10;
      listing->next.transparent = flags & 1 ? (int) ic_span_byte (block, 6) : -1;
    }

  if (ic_span_is (block, 1, "\xff\x0bNETSCAPE2.0") || ic_span_is (block, 1, "\xff\013ANIMEXTS1.0"))
    for (gsize at = 14; ic_span_byte (block, at) > 0; at += 1 + ic_span_byte (block, at))
      if (ic_span_byte (block, at) >= 3 && ic_span_byte (block, at + 1) == 1)
        listing->n_plays = ic_span_le (block, at + 2, 2) ? ic_span_le (block, at + 2, 2) + 1 : 0;
}

/* Past the descriptor, the palette and the size of the codes. */
static gsize
get_data_offset (IcSpan block)
{
  return DESCRIPTOR_SIZE + get_palette_size (ic_span_byte (block, 9)) + 1;
}

/* Its chain is empty, or holds only a clear code and an end code. */
static gboolean
has_no_data (IcSpan block)
{
  gsize at = get_data_offset (block);
  guint width = MIN (ic_span_byte (block, at - 1), 11) + 1;
  guint32 codes = ic_span_le (block, at + 1, MIN (ic_span_byte (block, at), 3));
  guint32 clear = 1U << (width - 1);

  if (codes % (2 * clear) == clear)
    codes >>= width;
  return ic_span_is (block, at, "\0") || codes % (2 * clear) == clear + 1;
}

/* Returns the size of the block. */
static gsize
read_image (Listing *listing, IcSpan block)
{
  gsize size = skip_sub_blocks (block, get_data_offset (block));
  IcFrame frame = listing->next;

  frame.area = (GdkRectangle){ (int) ic_span_le (block, 1, 2), (int) ic_span_le (block, 3, 2),
                               (int) ic_span_le (block, 5, 2), (int) ic_span_le (block, 7, 2) };
  frame.blend = frame.transparent >= 0 || has_no_data (block);
  frame.data = ic_span_slice (block, 0, size);
  if (listing->frames != NULL && listing->frames->len <= IC_MAX_FRAMES)
    g_array_append_val (listing->frames, frame);

  listing->next = plain_frame;
  /* If only the chain's closing zero is missing, the pixels may all be there. */
  listing->ends_in_frame = size > block.size + 1;
  return size;
}

static Listing
list_blocks (IcSpan bytes, GArray *frames)
{
  Listing listing = { .frames = frames, .n_plays = 1, .next = plain_frame };
  IcSpan rest = ic_span_from (bytes, SCREEN_SIZE + get_palette_size (ic_span_byte (bytes, 10)));

  while (rest.size > 0 && !listing.has_trailer)
    {
      gsize size = 1;

      if (ic_span_byte (rest, 0) == BLOCK_IMAGE)
        size = read_image (&listing, rest);
      else if (ic_span_byte (rest, 0) == BLOCK_EXTENSION)
        {
          size = skip_sub_blocks (rest, 2);
          read_extension (&listing, rest);
        }
      /* Browsers skip stray zeros, and take any other byte for the end. */
      else
        listing.has_trailer = ic_span_byte (rest, 0) != 0;
      rest = ic_span_from (rest, size);
    }
  return listing;
}

gboolean
ic_gif_is_whole (IcSpan bytes)
{
  return list_blocks (bytes, NULL).has_trailer;
}

typedef struct
{
  GifFileType *gif;
  IcSpan rest;
  gboolean is_at_length; /* of a sub-block of the pixels */
  const IcFrame *frame;
  GifPixelType *indices;
  guint8 palette[256][4];
  int n_rows; /* that were read */
} Reader;

/* giflib reads only whole sub-blocks, so one that is cut is shortened here. It also insists on the
 * zero that closes a chain, which a file with no trailer may lack. */
static int
on_read (GifFileType *gif, GifByteType *out, int size)
{
  Reader *self = gif->UserData;
  IcSpan part = ic_span_slice (self->rest, 0, size);
  gboolean is_length = self->is_at_length;

  self->rest = ic_span_from (self->rest, part.size);
  self->is_at_length = gif->ImageCount > 0 && !is_length;
  if (is_length)
    *out = MIN (ic_span_byte (part, 0), self->rest.size);
  else if (part.size > 0)
    memcpy (out, part.data, part.size);
  return is_length ? 1 : (int) part.size;
}

static void
build_palette (const ColorMapObject *map, int transparent, guint8 palette[256][4])
{
  for (int i = 0; i < 256; i++)
    {
      GifColorType colour =
          map != NULL && i < map->ColorCount ? map->Colors[i] : (GifColorType){ 0 };

      memcpy (palette[i], (guint8[]){ colour.Red, colour.Green, colour.Blue, 255 }, 4);
    }
  if (transparent >= 0)
    memset (palette[transparent], 0, 4);
}

static void
clear_reader (Reader *self)
{
  int code;

  DGifCloseFile (self->gif, &code);
  g_free (self->indices);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, clear_reader)

static gboolean
open_reader (Reader *self, IcSink *sink, const IcFrame *frame)
{
  int code;

  /* Opening reads the global palette; then the input jumps to just past the frame's comma. */
  self->rest = ic_span_of (sink->source);
  self->gif = DGifOpen (self, on_read, &code);
  self->rest = ic_span_from (frame->data, 1);
  self->frame = frame;
  self->indices = g_malloc (frame->area.width + 1);
  if (self->gif == NULL || DGifGetImageDesc (self->gif) != GIF_OK)
    return ic_sink_fail_corrupt (sink, GifErrorString (self->gif ? self->gif->Error : code));

  self->is_at_length = TRUE;
  build_palette (self->gif->Image.ColorMap ? self->gif->Image.ColorMap : self->gif->SColorMap,
                 frame->transparent, self->palette);
  return TRUE;
}

/* Writes the first @count pixels of the next row. After a fault it reads no more. */
static gboolean
read_row (Reader *self, guint8 *out, int count)
{
  if (self->gif->Error != 0 ||
      DGifGetLine (self->gif, self->indices, self->frame->area.width) != GIF_OK)
    return FALSE;

  for (gsize x = 0; x < (gsize) count; x++)
    memcpy (out + 4 * x, self->palette[self->indices[x]], 4);
  self->n_rows++;
  return TRUE;
}

static gboolean
check_rows (const Reader *self, IcSink *sink)
{
  return self->n_rows == self->frame->area.height ||
         ic_sink_bear_damage (sink, (double) self->n_rows / self->frame->area.height,
                              GifErrorString (self->gif->Error));
}

static IcBitmap *
read_frame (IcSink *sink, const IcFrame *frame)
{
  static const struct
  {
    int first;
    int step;
  } passes[] = { { 0, 1 }, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
  g_auto (Reader) reader = { 0 };
  g_autoptr (IcBitmap) bitmap = NULL;

  if (has_no_data (frame->data) || !open_reader (&reader, sink, frame) ||
      !ic_bitmap_replace (&bitmap, ic_bitmap_new_clear (MIN (frame->area.width, sink->width),
                                                        MIN (frame->area.height, sink->height),
                                                        sink->error)))
    return NULL;

  for (int pass = reader.gif->Image.Interlace; pass < (reader.gif->Image.Interlace ? 5 : 1); pass++)
    for (int y = passes[pass].first; y < frame->area.height; y += passes[pass].step)
      {
        if (ic_sink_is_cancelled (sink))
          return NULL;
        read_row (&reader, ic_bitmap_at (bitmap, 0, MIN (y, bitmap->height - 1)),
                  y < bitmap->height ? bitmap->width : 0);
      }
  bitmap->opaque = frame->transparent < 0 && reader.n_rows == frame->area.height;
  return check_rows (&reader, sink) ? g_steal_pointer (&bitmap) : NULL;
}

static gboolean
can_stream (const IcSink *sink, const IcFrame *frame)
{
  gboolean is_interlaced = (ic_span_byte (frame->data, 9) & 0x40) != 0;

  return !is_interlaced && !has_no_data (frame->data) && frame->area.width > 0 &&
         frame->area.x < sink->width;
}

/* A still needs no canvas, whatever the size of its screen. */
static gboolean
stream_frame (IcSink *sink, const IcFrame *frame)
{
  const GdkRectangle *area = &frame->area;
  g_auto (Reader) reader = { 0 };

  if (!open_reader (&reader, sink, frame) || !ic_sink_open (sink, sink->width, sink->height, FALSE))
    return FALSE;

  for (int y = 0; y < sink->height; y++)
    {
      guint8 *row = memset (ic_resampler_get_row (sink->resampler), 0, (gsize) sink->width * 4);

      if (y >= area->y && y < area->y + area->height)
        read_row (&reader, row + (gsize) area->x * 4, MIN (area->width, sink->width - area->x));
      if (!ic_sink_push (sink, row))
        return FALSE;
    }
  return reader.gif->Error == 0 || check_rows (&reader, sink);
}

static guint
grow_side (guint screen, int offset, int length)
{
  return screen == 0 || (guint) length > screen ? (guint) (offset + length) : screen;
}

gboolean
ic_gif_decode (IcSink *sink, IcSpan bytes)
{
  g_autoptr (GArray) frames = ic_frames_new ();
  Listing listing = list_blocks (bytes, frames);

  if (frames->len == 0)
    return ic_sink_fail_corrupt (sink, NULL);

  const IcFrame *first = &g_array_index (frames, IcFrame, 0);

  if (!ic_sink_plan (sink, grow_side (ic_span_le (bytes, 6, 2), first->area.x, first->area.width),
                     grow_side (ic_span_le (bytes, 8, 2), first->area.y, first->area.height)))
    return FALSE;

  sink->is_damaged = listing.ends_in_frame || has_no_data (first->data);
  if (listing.ends_in_frame && frames->len > 1 && frames->len <= IC_MAX_FRAMES)
    g_array_set_size (frames, frames->len - 1);
  if (ic_sequence_is_still (sink, frames->len) && can_stream (sink, first))
    return stream_frame (sink, first);
  return ic_frames_decode (sink, frames, listing.n_plays, read_frame);
}
