/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/version.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_ANIMATION (img_cache_animation_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_DERIVABLE_TYPE (ImgCacheAnimation, img_cache_animation, IMG_CACHE, ANIMATION, GObject)

/**
 * ImgCacheAnimationClass:
 * @parent_class: the parent class
 * @get_n_frames: gives the number of frames
 * @get_n_plays: gives the number of plays; endless by default
 * @get_frame_duration: gives a frame's duration in milliseconds
 * @decode_frame: decodes a frame; several threads may call it at once
 * @decode_frame_async: by default, calls @decode_frame on a worker
 * @decode_frame_finish: finishes @decode_frame_async
 *
 * The virtual functions of an animation.
 *
 * Since: 1.0
 */
struct _ImgCacheAnimationClass
{
  GObjectClass parent_class;

  guint (*get_n_frames) (ImgCacheAnimation *self);
  guint (*get_n_plays) (ImgCacheAnimation *self);
  guint (*get_frame_duration) (ImgCacheAnimation *self, guint index);
  GdkTexture *(*decode_frame) (ImgCacheAnimation *self,
                               guint index,
                               GCancellable *cancellable,
                               GError **error);
  void (*decode_frame_async) (ImgCacheAnimation *self,
                              guint index,
                              GCancellable *cancellable,
                              GAsyncReadyCallback callback,
                              gpointer user_data);
  GdkTexture *(*decode_frame_finish) (ImgCacheAnimation *self,
                                      GAsyncResult *result,
                                      GError **error);

  /*< private >*/
  gpointer padding[8];
};

IMG_CACHE_AVAILABLE_IN_1_0
guint img_cache_animation_get_n_frames (ImgCacheAnimation *self);

IMG_CACHE_AVAILABLE_IN_1_0
guint img_cache_animation_get_n_plays (ImgCacheAnimation *self);

IMG_CACHE_AVAILABLE_IN_1_0
guint img_cache_animation_get_frame_duration (ImgCacheAnimation *self, guint index);

IMG_CACHE_AVAILABLE_IN_1_0
GdkTexture *img_cache_animation_decode_frame (ImgCacheAnimation *self,
                                              guint index,
                                              GCancellable *cancellable,
                                              GError **error) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_animation_decode_frame_async (ImgCacheAnimation *self,
                                             guint index,
                                             GCancellable *cancellable,
                                             GAsyncReadyCallback callback,
                                             gpointer user_data);

IMG_CACHE_AVAILABLE_IN_1_0
GdkTexture *img_cache_animation_decode_frame_finish (ImgCacheAnimation *self,
                                                     GAsyncResult *result,
                                                     GError **error) G_GNUC_WARN_UNUSED_RESULT;

G_END_DECLS
