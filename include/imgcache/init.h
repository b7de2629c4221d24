/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/version.h>

G_BEGIN_DECLS

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_init (void);

IMG_CACHE_AVAILABLE_IN_1_0
const char *img_cache_get_version (void);

G_END_DECLS
