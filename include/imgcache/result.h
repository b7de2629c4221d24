/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/animation.h>
#include <imgcache/enums.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_RESULT (img_cache_result_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_FINAL_TYPE (ImgCacheResult, img_cache_result, IMG_CACHE, RESULT, GObject)

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheResult *img_cache_result_new (GdkTexture *texture,
                                      int source_width,
                                      int source_height,
                                      const char *mime_type,
                                      ImgCacheAnimation *animation) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
GdkTexture *img_cache_result_get_texture (ImgCacheResult *self);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheOrigin img_cache_result_get_origin (ImgCacheResult *self);

IMG_CACHE_AVAILABLE_IN_1_0
const char *img_cache_result_get_mime_type (ImgCacheResult *self);

IMG_CACHE_AVAILABLE_IN_1_0
int img_cache_result_get_source_width (ImgCacheResult *self);

IMG_CACHE_AVAILABLE_IN_1_0
int img_cache_result_get_source_height (ImgCacheResult *self);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheAnimation *img_cache_result_get_animation (ImgCacheResult *self);

IMG_CACHE_AVAILABLE_IN_1_1
gboolean img_cache_result_get_damaged (ImgCacheResult *self);

G_END_DECLS
