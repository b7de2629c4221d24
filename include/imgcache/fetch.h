/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/request.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_FETCH (img_cache_fetch_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_FINAL_TYPE (ImgCacheFetch, img_cache_fetch, IMG_CACHE, FETCH, GObject)

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_fetch_report_progress (ImgCacheFetch *self, guint64 received, guint64 total);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_fetch_complete (ImgCacheFetch *self, GBytes *bytes);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_fetch_fail (ImgCacheFetch *self, const GError *error);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheRequest *img_cache_fetch_get_request (ImgCacheFetch *self);

IMG_CACHE_AVAILABLE_IN_1_0
GCancellable *img_cache_fetch_get_cancellable (ImgCacheFetch *self);

G_END_DECLS
