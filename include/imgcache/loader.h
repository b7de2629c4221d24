/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/fetch.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_LOADER (img_cache_loader_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_DERIVABLE_TYPE (ImgCacheLoader, img_cache_loader, IMG_CACHE, LOADER, GObject)

/**
 * ImgCacheLoaderClass:
 * @parent_class: the parent class
 * @can_load: says whether the loader takes a request
 * @load: starts to load, and answers through the fetch
 *
 * The virtual functions of a loader.
 *
 * Since: 1.0
 */
struct _ImgCacheLoaderClass
{
  GObjectClass parent_class;

  gboolean (*can_load) (ImgCacheLoader *self, ImgCacheRequest *request);
  void (*load) (ImgCacheLoader *self, ImgCacheFetch *fetch);

  /*< private >*/
  gpointer padding[8];
};

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_loader_can_load (ImgCacheLoader *self, ImgCacheRequest *request);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_loader_load (ImgCacheLoader *self, ImgCacheFetch *fetch);

G_END_DECLS
