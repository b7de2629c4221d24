/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/heif.h"

/* Takes the first box off @rest. FALSE at the end, and for a box that is cut short. */
static gboolean
next_box (IcSpan *rest, IcSpan *type, IcSpan *content)
{
  guint64 size = ic_span_be (*rest, 0, 4);
  guint64 header = size == 1 ? 16 : 8;

  if (size == 1)
    size = (guint64) ic_span_be (*rest, 8, 4) << 32 | ic_span_be (*rest, 12, 4);
  else if (size == 0)
    size = rest->size;
  if (size < header || size > rest->size)
    return FALSE;

  *type = ic_span_slice (*rest, 4, 4);
  *content = ic_span_slice (*rest, header, size - header);
  *rest = ic_span_from (*rest, size);
  return TRUE;
}

static IcSpan
find_box (IcSpan boxes, const char *name)
{
  IcSpan type;
  IcSpan content;

  while (next_box (&boxes, &type, &content))
    if (ic_span_equals (type, 0, name, 4))
      return content;
  return (IcSpan){ NULL, 0 };
}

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
  IcSpan meta = ic_span_from (find_box (bytes, "meta"), 4);

  return meta.size > 0 && (find_box (bytes, "mdat").size > 0 || find_box (meta, "idat").size > 0);
}

void
ic_heif_read_size (IcSpan bytes, guint32 *width, guint32 *height)
{
  /* "meta" and "ispe" begin with four bytes of version and flags. */
  IcSpan properties =
      find_box (find_box (ic_span_from (find_box (bytes, "meta"), 4), "iprp"), "ipco");
  IcSpan type;
  IcSpan content;

  *width = *height = 0;
  while (next_box (&properties, &type, &content))
    if (ic_span_is (type, 0, "ispe") &&
        (guint64) ic_span_be (content, 4, 4) * ic_span_be (content, 8, 4) >
            (guint64) *width * *height)
      {
        *width = ic_span_be (content, 4, 4);
        *height = ic_span_be (content, 8, 4);
      }
}
