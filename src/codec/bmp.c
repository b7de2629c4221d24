/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* BMP files: a short header before a bitmap. */

#include "codec/dib.h"
#include "codec/format.h"

#define FILE_HEADER_SIZE 14

static gboolean
parse (IcDib *dib, IcSpan bytes)
{
  IcSpan stated = ic_span_from (bytes, ic_span_le (bytes, 10, 4));

  if (!ic_dib_parse (dib, ic_span_from (bytes, FILE_HEADER_SIZE), FALSE))
    return FALSE;

  /* Some writers leave the offset of the pixels at zero. */
  if (stated.size <= dib->palette.size + dib->pixels.size)
    dib->pixels = stated;
  return TRUE;
}

gboolean
ic_bmp_sniff (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "BM") && ic_dib_sniff (ic_span_from (bytes, FILE_HEADER_SIZE));
}

gboolean
ic_bmp_is_whole (IcSpan bytes)
{
  IcDib dib;

  if (!parse (&dib, bytes))
    return FALSE;
  if (dib.compression == IC_DIB_JPEG)
    return ic_jpeg_is_whole (dib.pixels);
  return dib.compression == IC_DIB_PNG ? ic_png_is_whole (dib.pixels) : ic_dib_is_whole (&dib);
}

gboolean
ic_bmp_decode (IcSink *sink, IcSpan bytes)
{
  IcDib dib;

  if (!parse (&dib, bytes))
    return ic_sink_fail_corrupt (sink, NULL);
  if (dib.compression == IC_DIB_JPEG)
    return ic_jpeg_decode (sink, dib.pixels);
  if (dib.compression == IC_DIB_PNG)
    return ic_png_decode (sink, dib.pixels);
  return ic_sink_plan (sink, dib.width, dib.height) && ic_dib_write (&dib, sink);
}
