/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Walks and writes the chunks of a PNG file. */

#pragma once

#include "codec/span.h"

#define IC_PNG_SIGNATURE_SIZE 8

/* The length, the type and the checksum. */
#define IC_PNG_CHUNK_OVERHEAD 12

typedef struct
{
  IcSpan whole;
  IcSpan content;
} IcPngChunk;

#define ic_png_chunk_is(chunk, type) ic_span_is ((chunk).whole, 4, type)

/* Takes the first chunk off @rest. FALSE at the end, and for a chunk that is cut short. */
static inline gboolean
ic_png_next_chunk (IcSpan *rest, IcPngChunk *chunk)
{
  guint64 size = ic_span_be (*rest, 0, 4);

  if (!ic_span_has (*rest, 0, size + IC_PNG_CHUNK_OVERHEAD))
    return FALSE;

  chunk->whole = ic_span_slice (*rest, 0, size + IC_PNG_CHUNK_OVERHEAD);
  chunk->content = ic_span_slice (*rest, 8, size);
  *rest = ic_span_from (*rest, ic_png_chunk_is (*chunk, "IEND") ? rest->size : chunk->whole.size);
  return TRUE;
}

/* Finds the first chunk of a @type. */
gboolean ic_png_find_chunk (IcSpan bytes, const char *type, IcPngChunk *chunk);

void ic_png_append_number (GByteArray *png, guint32 number);
void ic_png_append_chunk (GByteArray *png, const char *type, IcSpan content);

/* The same picture with right checksums and a right zlib header, as far as its data go. */
GBytes *ic_png_repair (IcSpan bytes);
