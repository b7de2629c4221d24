/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/memory-entry.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_MEMORY_CACHE (img_cache_memory_cache_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_DERIVABLE_TYPE (
    ImgCacheMemoryCache, img_cache_memory_cache, IMG_CACHE, MEMORY_CACHE, GObject)

/**
 * ImgCacheMemoryCacheClass::insert_entry:
 * @self: the memory cache
 * @entry: the entry
 *
 * Keeps an entry, replacing the one with the same key and variant.
 *
 * Since: 1.0
 */

/**
 * ImgCacheMemoryCacheClass::lookup_entry:
 * @self: the memory cache
 * @key: the key of the source
 * @variant: (nullable): the variant
 *
 * Finds an entry.
 *
 * Returns: (transfer full) (nullable): the entry
 *
 * Since: 1.0
 */

/**
 * ImgCacheMemoryCacheClass:
 * @parent_class: the parent class
 * @insert_entry: keeps an entry
 * @lookup_entry: finds an entry
 * @remove: drops every variant of a key
 * @clear: drops everything
 *
 * The storage of a memory cache. A manager calls these on its main context.
 *
 * Since: 1.0
 */
struct _ImgCacheMemoryCacheClass
{
  GObjectClass parent_class;

  void (*insert_entry) (ImgCacheMemoryCache *self, ImgCacheMemoryEntry *entry);
  ImgCacheMemoryEntry *(*lookup_entry) (ImgCacheMemoryCache *self,
                                        const char *key,
                                        const char *variant);
  void (*remove) (ImgCacheMemoryCache *self, const char *key);
  void (*clear) (ImgCacheMemoryCache *self);

  /*< private >*/
  gpointer padding[8];
};

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheMemoryCache *img_cache_memory_cache_new (void) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
void
img_cache_memory_cache_insert (ImgCacheMemoryCache *self, const char *key, GdkTexture *texture);

IMG_CACHE_AVAILABLE_IN_1_0
GdkTexture *img_cache_memory_cache_lookup (ImgCacheMemoryCache *self,
                                           const char *key) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_memory_cache_remove (ImgCacheMemoryCache *self, const char *key);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_memory_cache_clear (ImgCacheMemoryCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
guint64 img_cache_memory_cache_get_capacity (ImgCacheMemoryCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_memory_cache_set_capacity (ImgCacheMemoryCache *self, guint64 capacity);

IMG_CACHE_AVAILABLE_IN_1_0
guint64 img_cache_memory_cache_get_preferred_usage (ImgCacheMemoryCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_memory_cache_set_preferred_usage (ImgCacheMemoryCache *self,
                                                 guint64 preferred_usage);

IMG_CACHE_AVAILABLE_IN_1_0
guint img_cache_memory_cache_get_count_limit (ImgCacheMemoryCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_memory_cache_set_count_limit (ImgCacheMemoryCache *self, guint count_limit);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_memory_cache_get_weak_refs (ImgCacheMemoryCache *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_memory_cache_set_weak_refs (ImgCacheMemoryCache *self, gboolean weak_refs);

IMG_CACHE_AVAILABLE_IN_1_0
guint64 img_cache_memory_cache_get_usage (ImgCacheMemoryCache *self);

G_END_DECLS
