/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* libFuzzer's entry points. FUZZ_TARGET names the target, and FUZZ_SEEDS a folder to seed. */

#include "fuzz/targets.h"

int LLVMFuzzerInitialize (int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static const FuzzTarget *target = fuzz_targets;

int
LLVMFuzzerInitialize (int *argc, char ***argv)
{
  g_autoptr (GPtrArray) seeds = g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref);

  while (target->name != NULL && g_strcmp0 (target->name, g_getenv ("FUZZ_TARGET")) != 0)
    target++;

  if (target->name == NULL)
    {
      for (target = fuzz_targets; target->name != NULL; target++)
        g_print ("%s\n", target->name);
      exit (EXIT_FAILURE);
    }

  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  target->add_seeds (seeds);
  for (guint i = 0; g_getenv ("FUZZ_SEEDS") != NULL && i < seeds->len; i++)
    {
      g_autofree char *path = g_strdup_printf ("%s/seed-%u", g_getenv ("FUZZ_SEEDS"), i);

      g_file_set_contents (path, g_bytes_get_data (seeds->pdata[i], NULL),
                           (gssize) g_bytes_get_size (seeds->pdata[i]), NULL);
    }
  return 0;
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);

  target->run (input);
  return 0;
}
