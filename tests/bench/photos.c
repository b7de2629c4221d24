/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The photos, their web-sized copies, and the reference for quality: all made with libvips. */

#include "bench.h"

#include <glob.h>
#include <math.h>

GPtrArray *
list_photos (int width, const char *suffix)
{
  GPtrArray *paths = g_ptr_array_new ();
  glob_t found;

  g_assert_true (VIPS_INIT ("bench") == 0);
  vips_cache_set_max (0);
  /* Like the others, it gets one picture for each core and one thread for each picture. */
  vips_concurrency_set (1);
  if (glob ("/usr/share/backgrounds/mate/nature/*.jpg", 0, NULL, &found) != 0)
    g_error ("The benchmark needs mate-backgrounds");

  for (gsize i = 0; i < found.gl_pathc; i++)
    {
      const char *path = width > 0 ? scratch_path ("%zu-%d%s", i, width, suffix)
                                   : g_intern_string (found.gl_pathv[i]);
      g_autofree char *target =
          g_strconcat (path, g_str_has_suffix (path, ".png") ? "[strip]" : "[strip,Q=80]", NULL);
      g_autoptr (VipsImage) copy = NULL;

      if (!g_file_test (path, G_FILE_TEST_EXISTS))
        g_assert_true (vips_thumbnail (found.gl_pathv[i], &copy, width, NULL) == 0 &&
                       vips_image_write_to_file (copy, target, NULL) == 0);
      g_ptr_array_add (paths, (gpointer) path);
    }
  globfree (&found);
  return paths;
}

double
measure_error (
    VipsImage *source, const guint8 *pixels, int width, int height, gsize stride, int channels)
{
  g_autoptr (VipsImage) reference = NULL;
  double sum = 0;
  gsize size;

  g_assert_true (vips_resize (source, &reference, (double) width / source->Xsize, "vscale",
                              (double) height / source->Ysize, "kernel", VIPS_KERNEL_LANCZOS3,
                              "gap", 0.0, NULL) == 0);
  g_assert_true (reference->Xsize == width && reference->Ysize == height);

  g_autofree guint8 *wanted = vips_image_write_to_memory (reference, &size);

  for (gsize y = 0; y < (gsize) height; y++)
    for (gsize x = 0; x < (gsize) width; x++)
      for (int c = 0; c < 3; c++)
        sum += pow (pixels[y * stride + x * channels + c] -
                        wanted[(y * width + x) * reference->Bands + c],
                    2);
  return sqrt (sum / width / height / 3);
}
