/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The steps that change colours and leave every pixel in its place. */

#include "pixels/blur.h"
#include "transform/step.h"

#include <math.h>

gboolean
ic_step_blur (IcCanvas *canvas, const IcStep *step, GError **error)
{
  return ic_blur (canvas->bitmap, step->numbers[0] * canvas->scale, ic_kernels (),
                  canvas->cancellable, error);
}

gboolean
ic_step_tint (IcCanvas *canvas, const IcStep *step, GError **error)
{
  guint strength = step->colour[3];

  for (gsize i = 0; i < ic_bitmap_count (canvas->bitmap); i++)
    {
      guint8 *pixel = canvas->bitmap->pixels + i * 4;

      for (int c = 0; c < 3; c++)
        pixel[c] = (ic_multiply (step->colour[c], pixel[3]) * strength +
                    pixel[c] * (255 - strength) + 127) /
                   255;
    }
  return TRUE;
}

gboolean
ic_step_grayscale (IcCanvas *canvas, const IcStep *step, GError **error)
{
  for (gsize i = 0; i < ic_bitmap_count (canvas->bitmap); i++)
    {
      guint8 *pixel = canvas->bitmap->pixels + i * 4;

      /* Rec. 709 luma, in 65536ths. */
      memset (pixel, (13933 * pixel[0] + 46871 * pixel[1] + 4732 * pixel[2] + 32768) >> 16, 3);
    }
  return TRUE;
}

static void
multiply_pixel (guint8 *pixel, const double *matrix)
{
  double in[4] = { 0, 0, 0, pixel[3] / 255.0 };
  double out[4];

  for (int c = 0; c < 3 && pixel[3] > 0; c++)
    in[c] = (double) pixel[c] / pixel[3];
  for (int c = 0; c < 4; c++, matrix += 5)
    {
      double value =
          matrix[0] * in[0] + matrix[1] * in[1] + matrix[2] * in[2] + matrix[3] * in[3] + matrix[4];

      out[c] = CLAMP (value, 0, 1);
    }
  for (int c = 0; c < 4; c++)
    pixel[c] = (guint8) lround ((c < 3 ? out[c] : 1) * out[3] * 255);
}

gboolean
ic_step_color_matrix (IcCanvas *canvas, const IcStep *step, GError **error)
{
  IcBitmap *bitmap = canvas->bitmap;

  for (int y = 0; y < bitmap->height; y++)
    {
      if (g_cancellable_set_error_if_cancelled (canvas->cancellable, error))
        return FALSE;

      for (int x = 0; x < bitmap->width; x++)
        {
          multiply_pixel (ic_bitmap_at (bitmap, x, y), step->numbers);
          bitmap->opaque &= ic_bitmap_at (bitmap, x, y)[3] == 255;
        }
    }
  return TRUE;
}
