/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/folder.h"

#include "base/lock.h"
#include "base/util.h"

#include <dlfcn.h>
#include <stdlib.h>

static IcLock lock = IC_LOCK_INIT;
static char *library;
static const char *folder;

/* The path may be relative, and the app may change its working folder. */
__attribute__ ((constructor)) static void
find_library (void)
{
  Dl_info info;

  if (dladdr (&library, &info) != 0)
    library = realpath (info.dli_fname, NULL);
}

static char *
find_folder (void)
{
  g_autofree char *beside = g_path_get_dirname (library ? library : "/");
  g_autofree char *installed = g_build_filename (beside, HELPER_FOLDER, NULL);

  return g_file_test (installed, G_FILE_TEST_IS_DIR) ? g_steal_pointer (&installed)
                                                     : g_steal_pointer (&beside);
}

const char *
ic_sandbox_get_folder (void)
{
  IC_LOCKED (&lock);

  if (folder == NULL)
    folder = find_folder ();
  return folder;
}

void
ic_sandbox_set_folder (const char *path)
{
  IC_LOCKED (&lock);

  folder = path;
}
