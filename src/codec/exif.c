/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/exif.h"

enum
{
  TAG_WIDTH = 256,
  TAG_HEIGHT = 257,
  TAG_ORIENTATION = 274
};
enum
{
  TYPE_SHORT = 3,
  TYPE_LONG = 4
};

#define ENTRY_SIZE 12

gboolean
ic_tiff_sniff (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "II*\0") || ic_span_is (bytes, 0, "MM\0*") ||
         ic_span_is (bytes, 0, "II+\0") || ic_span_is (bytes, 0, "MM\0+");
}

/* 0 if the tag is missing or is no whole number. */
static guint32
read_tag (IcSpan tiff, guint32 tag)
{
  gboolean big = ic_span_is (tiff, 0, "MM");
  guint64 directory = ic_span_number (tiff, 4, 4, big);
  guint64 n_entries = ic_tiff_sniff (tiff) && ic_span_number (tiff, 2, 2, big) == '*'
                          ? ic_span_number (tiff, directory, 2, big)
                          : 0;

  for (guint64 i = 0; i < n_entries; i++)
    {
      IcSpan entry = ic_span_slice (tiff, directory + 2 + i * ENTRY_SIZE, ENTRY_SIZE);
      guint32 type = ic_span_number (entry, 2, 2, big);

      if (ic_span_number (entry, 0, 2, big) == tag && (type == TYPE_SHORT || type == TYPE_LONG))
        return ic_span_number (entry, 8, type == TYPE_SHORT ? 2 : 4, big);
    }
  return 0;
}

int
ic_exif_read_orientation (IcSpan block)
{
  guint32 orientation =
      read_tag (ic_span_from (block, ic_span_is (block, 0, "Exif\0") ? 6 : 0), TAG_ORIENTATION);

  return orientation >= 1 && orientation <= 8 ? (int) orientation : 1;
}

void
ic_tiff_read_size (IcSpan bytes, guint32 *width, guint32 *height)
{
  *width = read_tag (bytes, TAG_WIDTH);
  *height = read_tag (bytes, TAG_HEIGHT);
}
