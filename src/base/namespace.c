/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/namespace.h"

#define MAX_NAME_LENGTH 200

char *
ic_namespace_get_default (void)
{
  GApplication *application = g_application_get_default ();
  const char *name = application ? g_application_get_application_id (application) : NULL;

  if (name == NULL)
    name = g_get_prgname ();
  if (name != NULL && name[0] != '\0')
    return g_strdup (name);

  g_autofree char *executable = g_file_read_link ("/proc/self/exe", NULL);

  return g_path_get_basename (executable ? executable : "unnamed");
}

GFile *
ic_namespace_get_directory (const char *name)
{
  g_autofree char *escaped = g_uri_escape_string (name, NULL, TRUE);
  g_autofree char *folder = NULL;

  if (strlen (escaped) > MAX_NAME_LENGTH)
    folder = g_compute_checksum_for_string (G_CHECKSUM_SHA256, name, -1);
  else if (escaped[0] == '.')
    folder = g_strconcat ("%2E", escaped + 1, NULL);
  else
    folder = g_steal_pointer (&escaped);
  return g_file_new_build_filename (g_get_user_cache_dir (), "imgcache", folder, NULL);
}
