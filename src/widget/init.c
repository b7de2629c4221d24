/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/util.h"

/**
 * img_cache_init:
 *
 * Makes the library's types known to `GtkBuilder`.
 *
 * Call it once, before a `.ui` file that names one of them is loaded. Nothing else needs
 * it, and it needs no display.
 *
 * Since: 1.0
 */
void
img_cache_init (void)
{
  g_type_ensure (IMG_CACHE_TYPE_VIEW);
  g_type_ensure (IMG_CACHE_TYPE_PAINTABLE);
  g_type_ensure (IMG_CACHE_TYPE_REQUEST);
  g_type_ensure (IMG_CACHE_TYPE_MANAGER);
  g_type_ensure (IMG_CACHE_TYPE_MEMORY_CACHE);
  g_type_ensure (IMG_CACHE_TYPE_DISK_CACHE);
  g_type_ensure (IMG_CACHE_TYPE_PREFETCHER);
}

/**
 * img_cache_get_version:
 *
 * Gets the version of the library that is running, which may be later than that of the
 * headers.
 *
 * Returns: the version, such as “1.0.0”
 *
 * Since: 1.0
 */
const char *
img_cache_get_version (void)
{
  return PACKAGE_VERSION;
}
