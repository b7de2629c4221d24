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
  gboolean lacks_pixels;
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

/* Returns the size of the block. */
static gsize
read_image (Listing *listing, IcSpan block)
{
  gsize size =
      skip_sub_blocks (block, DESCRIPTOR_SIZE + get_palette_size (ic_span_byte (block, 9)) + 1);
  IcFrame frame = listing->next;

  frame.area = (GdkRectangle){ (int) ic_span_le (block, 1, 2), (int) ic_span_le (block, 3, 2),
                               (int) ic_span_le (block, 5, 2), (int) ic_span_le (block, 7, 2) };
  frame.blend = frame.transparent >= 0;
  frame.data = ic_span_slice (block, 0, size);
  if (listing->frames != NULL && listing->frames->len <= IC_MAX_FRAMES)
    g_array_append_val (listing->frames, frame);

  listing->next = plain_frame;
  /* If only the chain's closing zero is missing, the pixels may all be there. */
  listing->lacks_pixels = size > block.size + 1;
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

static int
on_read (GifFileType *gif, GifByteType *out, int size)
{
  IcSpan *rest = gif->UserData;
  IcSpan part = ic_span_slice (*rest, 0, size);

  /* giflib insists on the closing zero of a chain, which a file with no trailer may lack. */
  if (part.size == 0 && size == 1)
    {
      *out = 0;
      return 1;
    }

  if (part.size > 0)
    memcpy (out, part.data, part.size);
  *rest = ic_span_from (*rest, part.size);
  return (int) part.size;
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

static gboolean
read_pixels (IcSink *sink, GifFileType *gif, const IcFrame *frame, IcBitmap *bitmap)
{
  static const struct
  {
    int first;
    int step;
  } passes[] = { { 0, 1 }, { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 } };
  g_autofree GifPixelType *indices = g_malloc (frame->area.width);
  guint8 palette[256][4];

  if (DGifGetImageDesc (gif) != GIF_OK)
    return ic_sink_fail_corrupt (sink, GifErrorString (gif->Error));

  build_palette (gif->Image.ColorMap ? gif->Image.ColorMap : gif->SColorMap, frame->transparent,
                 palette);
  for (int pass = gif->Image.Interlace; pass < (gif->Image.Interlace ? 5 : 1); pass++)
    for (int y = passes[pass].first; y < frame->area.height; y += passes[pass].step)
      {
        if (ic_sink_is_cancelled (sink))
          return FALSE;
        if (DGifGetLine (gif, indices, frame->area.width) != GIF_OK)
          return ic_sink_fail_corrupt (sink, GifErrorString (gif->Error));

        for (int x = 0; y < bitmap->height && x < bitmap->width; x++)
          memcpy (ic_bitmap_at (bitmap, x, y), palette[indices[x]], 4);
      }
  return TRUE;
}

static IcBitmap *
read_frame (IcSink *sink, const IcFrame *frame)
{
  g_autoptr (IcBitmap) bitmap =
      ic_bitmap_new (MIN (frame->area.width, sink->width), MIN (frame->area.height, sink->height),
                     frame->transparent < 0, sink->error);
  IcSpan rest = ic_span_of (sink->source);
  int code;

  if (bitmap == NULL)
    return NULL;

  /* Opening reads the global palette; then the input jumps to just past the frame's comma. */
  GifFileType *gif = DGifOpen (&rest, on_read, &code);

  rest = ic_span_from (frame->data, 1);

  gboolean ok = gif ? read_pixels (sink, gif, frame, bitmap)
                    : ic_sink_fail_corrupt (sink, GifErrorString (code));

  DGifCloseFile (gif, &code);
  return ok ? g_steal_pointer (&bitmap) : NULL;
}

gboolean
ic_gif_decode (IcSink *sink, IcSpan bytes)
{
  g_autoptr (GArray) frames = ic_frames_new ();
  Listing listing = list_blocks (bytes, frames);
  guint width = ic_span_le (bytes, 6, 2);
  guint height = ic_span_le (bytes, 8, 2);

  if ((width == 0 || height == 0) && frames->len > 0)
    {
      const GdkRectangle *first = &g_array_index (frames, IcFrame, 0).area;

      width = first->x + first->width;
      height = first->y + first->height;
    }

  if (!ic_sink_plan (sink, width, height))
    return FALSE;
  return listing.lacks_pixels ? ic_sink_fail_corrupt (sink, NULL)
                              : ic_frames_decode (sink, frames, listing.n_plays, read_frame);
}
