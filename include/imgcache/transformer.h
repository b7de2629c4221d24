/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/enums.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_TRANSFORMER (img_cache_transformer_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_DERIVABLE_TYPE (
    ImgCacheTransformer, img_cache_transformer, IMG_CACHE, TRANSFORMER, GObject)

/**
 * ImgCacheTransformerClass:
 * @parent_class: the parent class
 * @get_key: names the transformer and its settings
 * @transform: makes the new picture
 *
 * The virtual functions of a transformer.
 *
 * Since: 1.0
 */
struct _ImgCacheTransformerClass
{
  GObjectClass parent_class;

  char *(*get_key) (ImgCacheTransformer *self);
  GdkTexture *(*transform) (ImgCacheTransformer *self,
                            GdkTexture *texture,
                            double scale,
                            GCancellable *cancellable,
                            GError **error);

  /*< private >*/
  gpointer padding[8];
};

IMG_CACHE_AVAILABLE_IN_1_0
char *img_cache_transformer_get_key (ImgCacheTransformer *self) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
GdkTexture *img_cache_transformer_transform (ImgCacheTransformer *self,
                                             GdkTexture *texture,
                                             double scale,
                                             GCancellable *cancellable,
                                             GError **error) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_transformer_get_main_thread (ImgCacheTransformer *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_transformer_set_main_thread (ImgCacheTransformer *self, gboolean main_thread);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_parse (const char *text,
                                                  GError **error) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_new_pipeline (ImgCacheTransformer **steps,
                                                         gsize n_steps) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_new_resize (int width,
                                                       int height,
                                                       GtkContentFit fit) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_new_round (double radius) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *
img_cache_transformer_new_round_corners (double top_left,
                                         double top_right,
                                         double bottom_right,
                                         double bottom_left) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_new_circle (void) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *
img_cache_transformer_new_border (double width, const GdkRGBA *color) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_new_blur (double sigma) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *
img_cache_transformer_new_crop (int x, int y, int width, int height) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *
img_cache_transformer_new_flip (ImgCacheFlip direction) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_new_rotate (double degrees) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *
img_cache_transformer_new_tint (const GdkRGBA *color) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *img_cache_transformer_new_grayscale (void) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheTransformer *
img_cache_transformer_new_color_matrix (const double *matrix) G_GNUC_WARN_UNUSED_RESULT;

G_END_DECLS
