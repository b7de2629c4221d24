/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/request.h>
#include <imgcache/result.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_STORE (img_cache_store_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_FINAL_TYPE (ImgCacheStore, img_cache_store, IMG_CACHE, STORE, GObject)

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_store_skip (ImgCacheStore *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_store_add_metadata (ImgCacheStore *self, const char *name, GVariant *value);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheRequest *img_cache_store_get_request (ImgCacheStore *self);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheResult *img_cache_store_get_result (ImgCacheStore *self);

IMG_CACHE_AVAILABLE_IN_1_0
GBytes *img_cache_store_get_bytes (ImgCacheStore *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_store_set_bytes (ImgCacheStore *self, GBytes *bytes);

G_END_DECLS
