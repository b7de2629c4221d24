/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Rectangles by their edges. Unlike graphene's, one that is empty stays so. */

#pragma once

#include <gtk/gtk.h>

typedef struct
{
  float left;
  float top;
  float right;
  float bottom;
} IcRect;

static inline gboolean
ic_rect_is_empty (IcRect r)
{
  return r.left >= r.right || r.top >= r.bottom;
}

static inline IcRect
ic_rect_intersect (IcRect a, IcRect b)
{
  return (IcRect){ MAX (a.left, b.left), MAX (a.top, b.top), MIN (a.right, b.right),
                   MIN (a.bottom, b.bottom) };
}

static inline IcRect
ic_rect_unite (IcRect a, IcRect b)
{
  if (ic_rect_is_empty (a) || ic_rect_is_empty (b))
    return ic_rect_is_empty (a) ? b : a;
  return (IcRect){ MIN (a.left, b.left), MIN (a.top, b.top), MAX (a.right, b.right),
                   MAX (a.bottom, b.bottom) };
}

static inline IcRect
ic_rect_shift (IcRect r, float x, float y)
{
  return (IcRect){ r.left + x, r.top + y, r.right + x, r.bottom + y };
}

static inline IcRect
ic_rect_stretch (IcRect r, float x, float y)
{
  return ic_rect_unite (r, ic_rect_shift (r, x, y));
}

static inline IcRect
ic_rect_transform (IcRect r, const graphene_matrix_t *matrix)
{
  graphene_rect_t b = GRAPHENE_RECT_INIT (r.left, r.top, r.right - r.left, r.bottom - r.top);

  if (ic_rect_is_empty (r))
    return r;

  graphene_matrix_transform_bounds (matrix, &b, &b);
  return (IcRect){ b.origin.x, b.origin.y, b.origin.x + b.size.width, b.origin.y + b.size.height };
}

/* A widget with no size yet still has a place. */
static inline IcRect
ic_rect_measure (GtkWidget *widget, GtkWidget *area)
{
  graphene_rect_t b;

  if (!gtk_widget_compute_bounds (widget, area, &b))
    return (IcRect){ 0 };

  float x_margin = b.size.width > 0 ? 0 : 0.5F;
  float y_margin = b.size.height > 0 ? 0 : 0.5F;

  return (IcRect){ b.origin.x - x_margin, b.origin.y - y_margin,
                   b.origin.x + b.size.width + x_margin, b.origin.y + b.size.height + y_margin };
}
