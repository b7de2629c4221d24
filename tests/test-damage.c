/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Files that arrived whole, and are faulty. */

#include "lib/harness.h"

static gboolean
is_damaged (ImgCacheJob *job)
{
  texture_of (job);
  return img_cache_result_get_damaged (img_cache_job_get_result (job));
}

static guint32
paint_grainy_red (const Picture *self, int x, int y)
{
  return RED ^ (paint_noise (self, x, y) & 0x03030300);
}

#define GRAINY(...) PICTURE (200, 400, paint_grainy_red, __VA_ARGS__)

/* Takes @bytes, and keeps that share of them. */
static GBytes *
cut (GBytes *bytes, double share)
{
  return bytes_drop_end (bytes, (gsize) ((double) g_bytes_get_size (bytes) * (1 - share)));
}

static GBytes *
append_jpeg_end (GBytes *bytes)
{
  return bytes_splice (bytes, g_bytes_get_size (bytes), 0, "\xff\xd9", 2);
}

#define assert_shows_damaged(f, bytes)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    ImgCacheJob *shown = LOAD_BYTES (f, bytes, NULL);                                              \
    assert_colour (pixel_at (texture_of (shown), -1, -1), RED, 12);                                \
    g_assert_true (is_damaged (shown));                                                            \
  }                                                                                                \
  G_STMT_END

#define assert_corrupt(f, bytes) assert_failed (LOAD_BYTES (f, bytes, NULL), CORRUPT, "incomplete")

TEST (damage, jpeg_shows_if_nine_tenths_of_its_rows_are_there)
{
  assert_shows_damaged (f, cut (encode_jpeg (GRAINY ()), 0.95));
  assert_shows_damaged (f, append_jpeg_end (cut (encode_jpeg (GRAINY ()), 0.95)));
  assert_shows_damaged (
      f, append_jpeg_end (bytes_drop_end (encode_jpeg (PICTURE (128, 48, paint_grainy_red)), 4)));
  assert_corrupt (f, cut (encode_jpeg (GRAINY ()), 0.85));
  assert_corrupt (f, append_jpeg_end (cut (encode_jpeg (GRAINY ()), 0.85)));
}

TEST (damage, progressive_jpeg_shows_once_its_first_scan_is_there)
{
  g_autoptr (GBytes) whole =
      encode_jpeg (PICTURE (48, 160, paint_grainy_red, .is_progressive = TRUE));
  const guint8 *data = g_bytes_get_data (whole, NULL);
  gsize first_scan = bytes_find (whole, "\xff\xda");
  gsize second_scan = first_scan + 2;

  while (data[second_scan] != 0xff || data[second_scan + 1] == 0)
    second_scan++;
  assert_corrupt (f, g_bytes_new_from_bytes (whole, 0, (first_scan + second_scan) / 2));
  /* In the tables, the header and the data of later scans. */
  for (gsize size = second_scan; size < second_scan + 200; size += 3)
    assert_shows_damaged (f, g_bytes_new_from_bytes (whole, 0, size));
}

TEST (damage, result_says_so_in_every_tier_and_only_for_a_faulty_file)
{
  Route *faulty = server_add (f->server, cut (encode_jpeg (GRAINY ()), 0.95));
  Route *sound = server_add (f->server, encode_jpeg (GRAINY ()));

  for (int tier = 0; tier < 3; tier++)
    {
      if (tier == 2)
        restart (f);
      g_assert_true (
          is_damaged (LOAD (f, faulty->url, "width", 20, "transformer", parse ("circle()"))));
      g_assert_false (is_damaged (LOAD (f, sound->url, "width", 20)));
    }
  g_assert_cmpuint (faulty->n_hits, ==, 1);
}

TEST (damage, body_of_no_stated_length_that_is_damaged_must_come_the_same_twice)
{
  g_autoptr (GBytes) whole = encode_jpeg (GRAINY ());
  g_autoptr (GBytes) faulty = append_jpeg_end (cut (g_bytes_ref (whole), 0.95));

  for (int way = 0; way < 3; way++)
    {
      RawServer *raw = keep (raw_server_new (), (GDestroyNotify) raw_server_free);

      raw_server_add (raw, "HTTP/1.0 200 OK\r\n\r\n", faulty, 0, G_MAXSIZE, FALSE);
      raw_server_add (raw, "HTTP/1.0 200 OK\r\n\r\n", way == 0 ? whole : faulty, 0, G_MAXSIZE,
                      FALSE);
      img_cache_manager_set_max_retries (f->manager, way < 2);
      if (way < 2)
        g_assert_cmpint (is_damaged (LOAD (f, raw->url, NULL)), ==, way == 1);
      else
        assert_failed_in (LOAD (f, raw->url, NULL), G_IO_ERROR, G_IO_ERROR_PARTIAL_INPUT, "cut");
    }
}
