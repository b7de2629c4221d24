/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/bmp.h"

#define FILE_HEADER_SIZE 14
#define OS2_HEADER_SIZE 12
#define ICO_HEADER_SIZE 6
#define ICO_ENTRY_SIZE 16

enum
{
  COMPRESSION_RLE8 = 1,
  COMPRESSION_RLE4 = 2
};

static void
read_dib_size (IcSpan dib, guint32 *width, guint32 *height)
{
  gboolean is_os2 = ic_span_le (dib, 0, 4) == OS2_HEADER_SIZE;

  *width = ic_span_le (dib, 4, is_os2 ? 2 : 4);
  *height = is_os2 ? ic_span_le (dib, 6, 2) : ic_span_le (dib, 8, 4);
  /* A negative height means that the rows run from the top. */
  if (*height > G_MAXINT32)
    *height = ~*height + 1;
}

gboolean
ic_bmp_sniff (IcSpan bytes)
{
  guint32 header_size = ic_span_le (bytes, FILE_HEADER_SIZE, 4);

  return ic_span_is (bytes, 0, "BM") && header_size >= OS2_HEADER_SIZE && header_size <= 124;
}

void
ic_bmp_read_size (IcSpan bytes, guint32 *width, guint32 *height)
{
  read_dib_size (ic_span_from (bytes, FILE_HEADER_SIZE), width, height);
}

gboolean
ic_bmp_is_whole (IcSpan bytes)
{
  IcSpan dib = ic_span_from (bytes, FILE_HEADER_SIZE);
  IcSpan pixels = ic_span_from (bytes, ic_span_le (bytes, 10, 4));
  gboolean is_os2 = ic_span_le (dib, 0, 4) == OS2_HEADER_SIZE;
  guint64 depth = ic_span_le (dib, is_os2 ? 10 : 14, 2);
  guint32 compression = is_os2 ? 0 : ic_span_le (dib, 16, 4);
  guint32 width;
  guint32 height;

  if (compression == COMPRESSION_RLE8 || compression == COMPRESSION_RLE4)
    return pixels.size > 0 && pixels.size >= ic_span_le (dib, 20, 4);

  read_dib_size (dib, &width, &height);
  return height > 0 && pixels.size / height >= (width * depth + 31) / 32 * 4;
}

static guint
count_icons (IcSpan bytes)
{
  return ic_span_le (bytes, 4, 2);
}

static IcSpan
get_entry (IcSpan bytes, guint64 index)
{
  return ic_span_slice (bytes, ICO_HEADER_SIZE + index * ICO_ENTRY_SIZE, ICO_ENTRY_SIZE);
}

static IcSpan
get_icon (IcSpan bytes, guint index)
{
  return ic_span_slice (bytes, ic_span_le (get_entry (bytes, index), 12, 4),
                        ic_span_le (get_entry (bytes, index), 8, 4));
}

gboolean
ic_ico_sniff (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "\0\0\1\0") && count_icons (bytes) > 0 &&
         ic_span_le (get_entry (bytes, 0), 12, 4) >= ICO_HEADER_SIZE + ICO_ENTRY_SIZE;
}

gboolean
ic_ico_is_whole (IcSpan bytes)
{
  for (guint i = 0; i < count_icons (bytes); i++)
    if (get_icon (bytes, i).size == 0 ||
        get_icon (bytes, i).size < ic_span_le (get_entry (bytes, i), 8, 4))
      return FALSE;
  return TRUE;
}

static IcSpan
find_largest_icon (IcSpan bytes, gboolean png, guint32 *width, guint32 *height)
{
  IcSpan largest = { NULL, 0 };

  *width = *height = 0;
  for (guint i = 0; i < count_icons (bytes); i++)
    {
      IcSpan icon = get_icon (bytes, i);
      guint32 w = ic_span_be (icon, 16, 4);
      guint32 h = ic_span_be (icon, 20, 4);

      if (ic_span_is (icon, 0, "\x89PNG") != png)
        continue;
      if (!png)
        {
          read_dib_size (icon, &w, &h);
          /* The height counts the mask as well. */
          h /= 2;
        }
      if ((guint64) w * h > (guint64) *width * *height)
        {
          largest = icon;
          *width = w;
          *height = h;
        }
    }
  return largest;
}

void
ic_ico_read_size (IcSpan bytes, guint32 *width, guint32 *height)
{
  find_largest_icon (bytes, FALSE, width, height);
}

IcSpan
ic_ico_find_png (IcSpan bytes)
{
  guint32 png_width;
  guint32 width;
  guint32 height;
  IcSpan png = find_largest_icon (bytes, TRUE, &png_width, &height);

  /* gdk-pixbuf cannot read the PNG that most favicons hold. */
  ic_ico_read_size (bytes, &width, &height);
  return ic_ico_sniff (bytes) && png_width >= width ? png : (IcSpan){ NULL, 0 };
}
