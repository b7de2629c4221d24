/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/heif-boxes.h"

#include "codec/boxes.h"

/* @brands holds four letters for each. */
static gboolean
has_brand (IcSpan bytes, const char *brands)
{
  IcSpan list = ic_span_slice (
      bytes, 0, ic_span_is (bytes, 4, "ftyp") ? MIN (ic_span_be (bytes, 0, 4), 256) : 0);

  for (; *brands != '\0'; brands += 4)
    for (gsize at = 8; at < list.size; at += 4)
      if (ic_span_equals (list, at, brands, 4))
        return TRUE;
  return FALSE;
}

gboolean
ic_heif_is_avif (IcSpan bytes)
{
  return has_brand (bytes, "avifavis");
}

gboolean
ic_heif_is_heic (IcSpan bytes)
{
  return has_brand (bytes, "heicheixheimheishevchevxmif1");
}

gboolean
ic_heif_is_whole (IcSpan bytes)
{
  IcSpan meta = ic_span_from (ic_box_find (bytes, "meta"), 4);

  return meta.size > 0 &&
         (ic_box_find (bytes, "mdat").size > 0 || ic_box_find (meta, "idat").size > 0);
}

void
ic_heif_read_size (IcSpan bytes, guint32 *width, guint32 *height)
{
  /* "meta" and "ispe" begin with four bytes of version and flags. */
  IcSpan properties =
      ic_box_find (ic_box_find (ic_span_from (ic_box_find (bytes, "meta"), 4), "iprp"), "ipco");
  IcSpan type;
  IcSpan content;

  *width = *height = 0;
  while (ic_box_next (&properties, &type, &content))
    if (ic_span_is (type, 0, "ispe") &&
        (guint64) ic_span_be (content, 4, 4) * ic_span_be (content, 8, 4) >
            (guint64) *width * *height)
      {
        *width = ic_span_be (content, 4, 4);
        *height = ic_span_be (content, 8, 4);
      }
}
