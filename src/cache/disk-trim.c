/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "cache/disk-trim.h"

static gint64
get_time (const IcDiskFile *file, const IcDiskLimits *limits)
{
  return limits->expire_by == IMG_CACHE_EXPIRE_BY_ACCESS ? file->accessed : file->modified;
}

gboolean
ic_trim_is_expired (const IcDiskFile *file, const IcDiskLimits *limits, gint64 now)
{
  return limits->max_age > 0 &&
         now - get_time (file, limits) > limits->max_age * G_TIME_SPAN_SECOND;
}

static int
compare_files (gconstpointer a, gconstpointer b, gpointer limits)
{
  return IC_COMPARE (get_time (a, limits), get_time (b, limits));
}

guint64
ic_trim_sum_sizes (const GArray *files, guint first)
{
  guint64 sum = 0;

  for (guint i = first; i < files->len; i++)
    sum += g_array_index (files, IcDiskFile, i).size;
  return sum;
}

guint
ic_trim_choose (GArray *files, const IcDiskLimits *limits, gint64 now)
{
  guint count = 0;

  g_array_sort_with_data (files, compare_files, (gpointer) limits);
  while (count < files->len &&
         ic_trim_is_expired (&g_array_index (files, IcDiskFile, count), limits, now))
    count++;

  guint64 size = ic_trim_sum_sizes (files, count);

  if (limits->max_size > 0 && size > limits->max_size)
    while (size > MIN (limits->preferred_size, limits->max_size))
      size -= g_array_index (files, IcDiskFile, count++).size;
  return count;
}
