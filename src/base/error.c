/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/util.h"

/**
 * img_cache_load_error_quark:
 *
 * Gets the error domain of [error@LoadError].
 *
 * Returns: the domain
 *
 * Since: 1.0
 */
GQuark
img_cache_load_error_quark (void)
{
  return g_quark_from_static_string ("img-cache-load-error-quark");
}

gboolean
ic_fail (GError **error, ImgCacheLoadError code, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_propagate_error (error, g_error_new_valist (IMG_CACHE_LOAD_ERROR, code, format, args));
  va_end (args);
  return FALSE;
}
