/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "lib/harness.h"

#include "fuzz/targets.h"

TEST (fuzz, each_target_accepts_its_seeds_and_survives_their_beginnings)
{
  for (const FuzzTarget *target = fuzz_targets; target->name != NULL; target++)
    {
      g_autoptr (GPtrArray) seeds = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

      target->add_seeds (seeds);
      for (guint i = 0; i < seeds->len; i++)
        {
          g_assert_cmpstr (target->run (seeds->pdata[i]) ? "accepted" : target->name, ==,
                           "accepted");

          for (gsize size = 0; size < g_bytes_get_size (seeds->pdata[i]); size++)
            {
              g_autoptr (GBytes) beginning =
                  g_bytes_new (g_bytes_get_data (seeds->pdata[i], NULL), size);

              target->run (beginning);
            }
        }
    }
}
