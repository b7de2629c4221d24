/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/manager.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_PREFETCHER (img_cache_prefetcher_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_FINAL_TYPE (ImgCachePrefetcher, img_cache_prefetcher, IMG_CACHE, PREFETCHER, GObject)

IMG_CACHE_AVAILABLE_IN_1_0
ImgCachePrefetcher *img_cache_prefetcher_new (ImgCacheManager *manager) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_prefetcher_prefetch (ImgCachePrefetcher *self, const char *const *urls);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_prefetcher_prefetch_requests (ImgCachePrefetcher *self,
                                             ImgCacheRequest **requests,
                                             gsize n_requests);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_prefetcher_cancel (ImgCachePrefetcher *self);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheManager *img_cache_prefetcher_get_manager (ImgCachePrefetcher *self);

IMG_CACHE_AVAILABLE_IN_1_0
guint img_cache_prefetcher_get_max_concurrent (ImgCachePrefetcher *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_prefetcher_set_max_concurrent (ImgCachePrefetcher *self, guint max_concurrent);

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_prefetcher_get_fill_memory (ImgCachePrefetcher *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_prefetcher_set_fill_memory (ImgCachePrefetcher *self, gboolean fill_memory);

G_END_DECLS
