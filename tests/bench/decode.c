/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* From a file to a 256 px picture, on every core. */

#include "bench.h"

#include "pixels/texture.h"

#define BOX 256

/* With an @error, a peer also measures its quality. */
typedef void Peer (const char *path, double *error);

static void
add_error (double *error,
           const char *path,
           const guint8 *pixels,
           int width,
           int height,
           gsize stride,
           int channels)
{
  g_autoptr (VipsImage) source = error ? vips_image_new_from_file (path, NULL) : NULL;

  if (error != NULL)
    *error += measure_error (source, pixels, width, height, stride, channels);
}

static void
by_pixbuf (const char *path, double *error)
{
  g_autoptr (GdkPixbuf) p = gdk_pixbuf_new_from_file_at_scale (path, BOX, BOX, TRUE, NULL);

  add_error (error, path, gdk_pixbuf_read_pixels (p), gdk_pixbuf_get_width (p),
             gdk_pixbuf_get_height (p), gdk_pixbuf_get_rowstride (p),
             gdk_pixbuf_get_n_channels (p));
}

static void
by_vips (const char *path, double *error)
{
  g_autoptr (VipsImage) image = NULL;
  gsize size;

  g_assert_true (vips_thumbnail (path, &image, BOX, NULL) == 0);

  g_autofree guint8 *pixels = vips_image_write_to_memory (image, &size);

  add_error (error, path, pixels, image->Xsize, image->Ysize, size / image->Ysize, image->Bands);
}

/* It cannot scale, so it has no error to measure. */
static void
by_gtk (const char *path, double *error)
{
  g_object_unref (gdk_texture_new_from_filename (path, NULL));
}

static void
run_peer (gpointer path, gpointer peer)
{
  ((Peer *) peer) (path, NULL);
}

static double
time_peer (Peer *peer, GPtrArray *paths, guint count)
{
  GThreadPool *pool = g_thread_pool_new (run_peer, peer, (int) g_get_num_processors (), TRUE, NULL);
  double start = now_ms ();

  for (guint i = 0; i < count; i++)
    g_thread_pool_push (pool, paths->pdata[i % paths->len], NULL);
  g_thread_pool_free (pool, FALSE, TRUE);
  return (now_ms () - start) / count;
}

static void
by_us (ImgCacheManager *manager, const char *url, const char *path, double *error)
{
  g_autoptr (ImgCacheRequest) request =
      g_object_new (IMG_CACHE_TYPE_REQUEST, "url", url, "width", BOX, "height", BOX, NULL);
  g_autoptr (GAsyncResult) done = NULL;

  img_cache_manager_load_async (manager, request, NULL, keep_result, &done);

  g_autoptr (ImgCacheResult) result =
      img_cache_manager_load_finish (manager, wait_for (&done), NULL);
  g_autoptr (IcBitmap) bitmap = ic_texture_to_bitmap (img_cache_result_get_texture (result), NULL);

  add_error (error, path, bitmap->pixels, bitmap->width, bitmap->height, (gsize) bitmap->width * 4,
             4);
}

static gboolean
can_load (Peer *peer, const char *path)
{
  return peer == by_vips || gdk_pixbuf_get_file_info (path, NULL, NULL) != NULL;
}

static void
compare_cold (const char *title, int width, const char *suffix, guint count)
{
  static const struct
  {
    const char *name;
    Peer *run;
  } peers[] = { { "gdk-pixbuf", by_pixbuf }, { "libvips", by_vips }, { "GTK, unscaled", by_gtk } };
  g_autoptr (GPtrArray) paths = list_photos (width, suffix);
  g_autoptr (GPtrArray) urls = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (ImgCacheManager) manager = new_manager (scratch_path ("cold"));
  double ours[N_ROUNDS];
  double theirs[G_N_ELEMENTS (peers)][N_ROUNDS];
  double error = 0;

  for (guint i = 0; i < count; i++)
    g_ptr_array_add (urls,
                     g_strdup_printf ("file://%s?%u", (char *) paths->pdata[i % paths->len], i));

  for (int round = 0; round < N_ROUNDS; round++)
    {
      ours[round] = load_all (manager, urls, BOX, IMG_CACHE_REQUEST_FLAGS_NO_MEMORY_CACHE);
      for (gsize p = 0; p < G_N_ELEMENTS (peers); p++)
        theirs[p][round] =
            can_load (peers[p].run, paths->pdata[0]) ? time_peer (peers[p].run, paths, count) : 0;
    }

  for (guint i = 0; i < paths->len; i++)
    by_us (manager, urls->pdata[i], paths->pdata[i], &error);
  g_print ("%s: %.3f ms, error %.2f\n", title, median (ours), error / paths->len);

  for (gsize p = 0; p < G_N_ELEMENTS (peers); p++)
    {
      error = 0;
      if (!can_load (peers[p].run, paths->pdata[0]))
        continue;
      for (guint i = 0; i < paths->len; i++)
        peers[p].run (paths->pdata[i], &error);
      g_print ("  %.2f × %s (%.3f ms, error %.2f)\n", median (theirs[p]) / median (ours),
               peers[p].name, median (theirs[p]), error / paths->len);
    }
}

/* Also shows which renditions earn their space: one that is not kept is decoded again. */
static void
compare_restart (int box, guint count)
{
  g_autoptr (GPtrArray) paths = list_photos (0, NULL);
  g_autoptr (GPtrArray) urls = g_ptr_array_new_with_free_func (g_free);
  const char *folder = scratch_path ("restart-%d", box);
  g_autoptr (ImgCacheManager) first = new_manager (folder);
  double ours[N_ROUNDS];
  double theirs[N_ROUNDS];

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (GFile) file = g_file_new_for_path (paths->pdata[i % paths->len]);
      g_autoptr (GBytes) bytes = g_file_load_bytes (file, NULL, NULL, NULL);

      g_ptr_array_add (urls, g_strdup_printf ("http://127.0.0.1:1/%u", i));
      img_cache_disk_cache_store_async (img_cache_manager_get_disk_cache (first), urls->pdata[i],
                                        bytes, NULL, NULL, NULL, NULL);
    }

  double from_source = load_all (first, urls, box, 0);

  flush (first);
  for (int round = 0; round < N_ROUNDS; round++)
    {
      g_autoptr (ImgCacheManager) manager = new_manager (folder);

      ours[round] = load_all (manager, urls, box, 0);
      theirs[round] = box == BOX ? time_peer (by_pixbuf, paths, count) : 0;
    }
  g_print ("Restart at %d px: %.3f ms, against %.3f ms from the source\n", box, median (ours),
           from_source);
  if (box == BOX)
    g_print ("  %.1f × gdk-pixbuf (%.3f ms)\n", median (theirs) / median (ours), median (theirs));
}

int
bench_decode (char **args)
{
  compare_restart (BOX, 120);
  compare_restart (640, 60);
  compare_restart (1280, 24);
  compare_cold ("Cold, 460 px JPEG", 460, ".jpg", 360);
  compare_cold ("Cold, 1200 px JPEG", 1200, ".jpg", 240);
  compare_cold ("Cold, camera JPEG", 0, NULL, 36);
  compare_cold ("Cold, 1200 px PNG", 1200, ".png", 24);
  compare_cold ("Cold, 1200 px WebP", 1200, ".webp", 60);
  return 0;
}
