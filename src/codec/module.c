/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/module.h"

#include <dlfcn.h>

const IcModule *
ic_module_load (const char *folder)
{
  g_autofree char *path = g_build_filename (folder, IC_MODULE_FILE, NULL);
  void *handle = dlopen (path, RTLD_LAZY | RTLD_LOCAL);
  const IcModule *module = handle ? dlsym (handle, IC_MODULE_SYMBOL) : NULL;

  return module != NULL && g_str_equal (module->version, IC_BUILD_VERSION) ? module : NULL;
}
