/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#if !defined(IMG_CACHE_INSIDE) && !defined(IMG_CACHE_COMPILATION)
#error "Only <imgcache/imgcache.h> can be included directly."
#endif

#include <imgcache/result.h>

G_BEGIN_DECLS

#define IMG_CACHE_TYPE_DECODER (img_cache_decoder_get_type ())

IMG_CACHE_AVAILABLE_IN_1_0
G_DECLARE_DERIVABLE_TYPE (ImgCacheDecoder, img_cache_decoder, IMG_CACHE, DECODER, GObject)

/**
 * ImgCacheDecoderClass:
 * @parent_class: the parent class
 * @can_decode: says whether the bytes are in this format
 * @decode: decodes them; several workers may call it at once
 *
 * The virtual functions of a decoder.
 *
 * Since: 1.0
 */
struct _ImgCacheDecoderClass
{
  GObjectClass parent_class;

  gboolean (*can_decode) (ImgCacheDecoder *self, GBytes *bytes);
  ImgCacheResult *(*decode) (ImgCacheDecoder *self,
                             GBytes *bytes,
                             int width,
                             int height,
                             GCancellable *cancellable,
                             GError **error);

  /*< private >*/
  gpointer padding[8];
};

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_decoder_can_decode (ImgCacheDecoder *self, GBytes *bytes);

IMG_CACHE_AVAILABLE_IN_1_0
ImgCacheResult *img_cache_decoder_decode (ImgCacheDecoder *self,
                                          GBytes *bytes,
                                          int width,
                                          int height,
                                          GCancellable *cancellable,
                                          GError **error) G_GNUC_WARN_UNUSED_RESULT;

IMG_CACHE_AVAILABLE_IN_1_0
gboolean img_cache_decoder_get_main_thread (ImgCacheDecoder *self);

IMG_CACHE_AVAILABLE_IN_1_0
void img_cache_decoder_set_main_thread (ImgCacheDecoder *self, gboolean main_thread);

G_END_DECLS
