/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The steps that shape the picture's edge: round, circle and border. */

#include "transform/step.h"

#include <math.h>

/* How far the centre of a pixel lies inside the rounded rectangle; negative outside. */
static double
depth_at (const IcBitmap *bitmap, const double *radii, int x, int y)
{
  double across[] = { x + 0.5, bitmap->width - x - 0.5, bitmap->width - x - 0.5, x + 0.5 };
  double down[] = { y + 0.5, y + 0.5, bitmap->height - y - 0.5, bitmap->height - y - 0.5 };
  double depth = MIN (MIN (across[0], across[1]), MIN (down[0], down[2]));

  for (int i = 0; i < IC_N_CORNERS; i++)
    {
      double dx = radii[i] - across[i];
      double dy = radii[i] - down[i];

      if (dx > 0 && dy > 0)
        depth = MIN (depth, radii[i] - sqrt (dx * dx + dy * dy));
    }
  return depth;
}

static double
coverage (double depth)
{
  return CLAMP (depth + 0.5, 0, 1);
}

typedef void (*EdgeFunc) (guint8 *pixel, double depth, gconstpointer data);

/* Visits the pixels within @reach of the outline, walking in from both ends of each row. */
static void
visit_edge (IcBitmap *bitmap, const double *radii, double reach, EdgeFunc func, gconstpointer data)
{
  for (int y = 0; y < bitmap->height; y++)
    {
      int left = 0;
      double depth;

      for (; left < bitmap->width && (depth = depth_at (bitmap, radii, left, y)) < reach; left++)
        func (ic_bitmap_at (bitmap, left, y), depth, data);
      for (int x = bitmap->width - 1; x > left && (depth = depth_at (bitmap, radii, x, y)) < reach;
           x--)
        func (ic_bitmap_at (bitmap, x, y), depth, data);
    }
}

static void
mask_pixel (guint8 *pixel, double depth, gconstpointer data)
{
  guint share = (guint) lround (coverage (depth) * 255);

  for (int c = 0; c < 4; c++)
    pixel[c] = ic_multiply (pixel[c], share);
}

static void
round_corners (IcCanvas *canvas, const double *radii)
{
  IcBitmap *bitmap = canvas->bitmap;
  double shrink = 1;

  /* As in CSS, radii that would overlap all shrink by the same factor. */
  for (int i = 0; i < IC_N_CORNERS; i++)
    {
      double sum = radii[i] + radii[(i + 1) % IC_N_CORNERS];

      if (sum > 0)
        shrink = fmin (shrink, (i % 2 == 0 ? bitmap->width : bitmap->height) / sum);
    }

  double fitted[IC_N_CORNERS];

  for (int i = 0; i < IC_N_CORNERS; i++)
    {
      fitted[i] = radii[i] * shrink;
      canvas->radii[i] = fmax (canvas->radii[i], fitted[i]);
      bitmap->opaque &= fitted[i] == 0;
    }
  visit_edge (bitmap, fitted, 0.5, mask_pixel, NULL);
}

gboolean
ic_step_round (IcCanvas *canvas, const IcStep *step, GError **error)
{
  double radii[IC_N_CORNERS];

  for (int i = 0; i < IC_N_CORNERS; i++)
    radii[i] = step->numbers[i % step->n_arguments] * canvas->scale;
  round_corners (canvas, radii);
  return TRUE;
}

gboolean
ic_step_circle (IcCanvas *canvas, const IcStep *step, GError **error)
{
  const IcBitmap *bitmap = canvas->bitmap;
  int side = MIN (bitmap->width, bitmap->height);
  GdkRectangle square = { (bitmap->width - side) / 2, (bitmap->height - side) / 2, side, side };

  if (bitmap->width != bitmap->height &&
      !ic_bitmap_replace (&canvas->bitmap, ic_bitmap_crop (bitmap, &square, error)))
    return FALSE;

  round_corners (canvas, (double[]){ side, side, side, side });
  return TRUE;
}

typedef struct
{
  double width;
  const guint8 *colour;
} Border;

static void
paint_border_pixel (guint8 *pixel, double depth, gconstpointer data)
{
  const Border *border = data;
  double inside = coverage (depth);
  double paint = (inside - coverage (depth - border->width)) * border->colour[3] / 255;

  /* The picture only fills the part of the pixel that is inside the outline. */
  for (int c = 0; inside > 0 && c < 4; c++)
    pixel[c] = (guint8) lround (
        fmin ((c < 3 ? border->colour[c] : 255) * paint + pixel[c] * (1 - paint / inside), 255));
}

gboolean
ic_step_border (IcCanvas *canvas, const IcStep *step, GError **error)
{
  Border border = { step->numbers[0] * canvas->scale, step->colour };

  visit_edge (canvas->bitmap, canvas->radii, border.width + 0.5, paint_border_pixel, &border);
  return TRUE;
}
