/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/version.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_MEMORY_ENTRY (img_cache_memory_entry_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_FINAL_TYPE (ImgCacheMemoryEntry, img_cache_memory_entry, IMG_CACHE, MEMORY_ENTRY, GObject)

IMG_CACHE_AVAILABLE_IN_1_0
const char *img_cache_memory_entry_get_key (ImgCacheMemoryEntry *self);

IMG_CACHE_AVAILABLE_IN_1_0
const char *img_cache_memory_entry_get_variant (ImgCacheMemoryEntry *self);

IMG_CACHE_AVAILABLE_IN_1_0
GdkTexture *img_cache_memory_entry_get_texture (ImgCacheMemoryEntry *self);

IMG_CACHE_AVAILABLE_IN_1_0
guint64 img_cache_memory_entry_get_cost (ImgCacheMemoryEntry *self);

G_END_DECLS
