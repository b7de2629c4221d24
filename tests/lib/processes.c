/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "lib/processes.h"

#include <string.h>

char *
read_process_file (int pid, const char *name)
{
  g_autofree char *path = g_strdup_printf ("/proc/%d/%s", pid, name);
  char *content;
  gsize size;

  if (!g_file_get_contents (path, &content, &size, NULL))
    return NULL;

  for (gsize i = 0; i < size; i++)
    if (content[i] == '\0')
      content[i] = '\n';
  return content;
}

GArray *
list_helpers (int parent)
{
  g_autoptr (GDir) processes = g_dir_open ("/proc", 0, NULL);
  g_autofree char *parent_line = g_strdup_printf ("\nPPid:\t%d\n", parent);
  GArray *helpers = g_array_new (FALSE, FALSE, sizeof (int));

  for (const char *name; (name = g_dir_read_name (processes)) != NULL;)
    {
      int pid = (int) g_ascii_strtoll (name, NULL, 10);
      g_autofree char *status = pid > 0 ? read_process_file (pid, "status") : NULL;

      if (status != NULL && g_str_has_prefix (status, "Name:\timgcache-decode") &&
          strstr (status, parent_line) != NULL)
        g_array_append_val (helpers, pid);
    }
  return helpers;
}
