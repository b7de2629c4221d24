/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/boxes.h"

gboolean
ic_box_next (IcSpan *rest, IcSpan *type, IcSpan *content)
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

IcSpan
ic_box_find (IcSpan boxes, const char *name)
{
  IcSpan type;
  IcSpan content;

  while (ic_box_next (&boxes, &type, &content))
    if (ic_span_equals (type, 0, name, 4))
      return content;
  return (IcSpan){ NULL, 0 };
}
