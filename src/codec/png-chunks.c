/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/png-chunks.h"

#include <zlib.h>

#define ADLER_SIZE 4

gboolean
ic_png_find_chunk (IcSpan bytes, const char *type, IcPngChunk *chunk)
{
  IcSpan rest = ic_span_from (bytes, IC_PNG_SIGNATURE_SIZE);

  while (ic_png_next_chunk (&rest, chunk))
    if (ic_span_equals (chunk->whole, 4, type, 4))
      return TRUE;
  return FALSE;
}

void
ic_png_append_number (GByteArray *png, guint32 number)
{
  guint32 big = GUINT32_TO_BE (number);

  g_byte_array_append (png, (guint8 *) &big, sizeof big);
}

void
ic_png_append_chunk (GByteArray *png, const char *type, IcSpan content)
{
  guint start = png->len + 4;

  ic_png_append_number (png, content.size);
  g_byte_array_append (png, (const guint8 *) type, 4);
  g_byte_array_append (png, content.data, content.size);
  ic_png_append_number (png, crc32 (0, png->data + start, png->len - start));
}

static void
append_pixel_data (GByteArray *png, GByteArray *stream)
{
  IcSpan bytes = { stream->data, stream->len };
  gsize split = MAX (bytes.size, ADLER_SIZE) - ADLER_SIZE;

  /* Deflate, with the largest window. */
  if (stream->len >= 2)
    memcpy (stream->data, (guint8[]){ 0x78, 0x01 }, 2);
  /* In a chunk of its own, a wrong Adler-32 reaches libpng only after the last row. */
  ic_png_append_chunk (png, "IDAT", ic_span_slice (bytes, 0, split));
  ic_png_append_chunk (png, "IDAT", ic_span_from (bytes, split));
}

GBytes *
ic_png_repair (IcSpan bytes)
{
  GByteArray *png = g_byte_array_append (g_byte_array_new (), bytes.data, IC_PNG_SIGNATURE_SIZE);
  g_autoptr (GByteArray) stream = g_byte_array_new ();
  IcSpan rest = ic_span_from (bytes, IC_PNG_SIGNATURE_SIZE);
  IcPngChunk chunk;

  while (ic_png_next_chunk (&rest, &chunk))
    if (ic_png_chunk_is (chunk, "IDAT"))
      g_byte_array_append (stream, chunk.content.data, chunk.content.size);
    else if (stream->len == 0)
      ic_png_append_chunk (png, (const char *) chunk.whole.data + 4, chunk.content);

  /* The file ends inside this chunk. */
  if (ic_span_is (rest, 4, "IDAT"))
    g_byte_array_append (stream, rest.data + 8, MIN (rest.size - 8, ic_span_be (rest, 0, 4)));
  append_pixel_data (png, stream);
  return g_byte_array_free_to_bytes (png);
}
