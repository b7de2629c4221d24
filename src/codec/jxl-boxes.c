/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Knows a JPEG XL file that is cut short, on which gdk-pixbuf 2.44 waits for a minute. */

#include "codec/boxes.h"
#include "codec/format.h"

/* No whole picture is shorter. */
#define MIN_CODESTREAM_SIZE 12

/* A part of a codestream begins with its number, whose top bit marks the last one. */
#define PART_HEADER_SIZE 4
#define LAST_PART 0x80

static gboolean
is_codestream (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "\xff\x0a");
}

gboolean
ic_jxl_sniff (IcSpan bytes)
{
  return is_codestream (bytes) || ic_span_is (bytes, 0, "\0\0\0\x0cJXL \r\n\x87\n");
}

/* 0 unless the last part is there. */
static gsize
measure_parts (IcSpan boxes)
{
  IcSpan type;
  IcSpan content;
  gsize size = 0;

  while (ic_box_next (&boxes, &type, &content))
    if (ic_span_is (type, 0, "jxlp"))
      {
        size += ic_span_from (content, PART_HEADER_SIZE).size;
        if (ic_span_byte (content, 0) & LAST_PART)
          return size;
      }
  return 0;
}

gboolean
ic_jxl_is_whole (IcSpan bytes)
{
  gsize size = is_codestream (bytes)
                   ? bytes.size
                   : MAX (ic_box_find (bytes, "jxlc").size, measure_parts (bytes));

  return size >= MIN_CODESTREAM_SIZE;
}
