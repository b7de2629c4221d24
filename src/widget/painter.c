/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "widget/painter.h"

#include "base/url.h"
#include "codec/hashes.h"
#include "pixels/texture.h"
#include "widget/load.h"

#include <math.h>

static void
schedule_tick (gpointer data)
{
  ImgCachePaintable *self = data;
  /* In a stock widget, being drawn is the only sign of being seen. */
  gboolean is_seen = self->view ? self->loading.zone == IC_ZONE_VISIBLE : self->was_drawn;

  ic_ticker_schedule (&self->ticker, !is_seen ? -1
                                     : self->scene.fade_length > 0
                                         ? 0
                                         : ic_playback_get_due (&self->playback));
}

static void
on_tick (gpointer data, gint64 now)
{
  g_autoptr (ImgCachePaintable) self = g_object_ref (data);
  g_autoptr (GdkTexture) frame = ic_playback_advance (&self->playback, now);
  IcLayer layer = self->scene.current;

  if (frame != NULL || self->scene.fade_length > 0)
    self->was_drawn = FALSE;
  layer.paintable = GDK_PAINTABLE (frame);
  if (frame != NULL)
    ic_scene_replace (&self->scene, &layer);
  ic_scene_advance (&self->scene, now);
  schedule_tick (self);
}

void
ic_presenter_init (ImgCachePaintable *self)
{
  self->scene.owner = GDK_PAINTABLE (self);
  self->playback = (IcPlayback){ .on_frame_ready = schedule_tick, .data = self };
  self->ticker = (IcTicker){ .func = on_tick, .data = self };
}

void
ic_presenter_stop (ImgCachePaintable *self)
{
  ic_playback_rewind (&self->playback);
  ic_scene_clear (&self->scene);
  ic_ticker_schedule (&self->ticker, -1);
  g_clear_object (&self->hash.paintable);
}

void
ic_presenter_update_playback (ImgCachePaintable *self)
{
  gboolean is_visible = self->loading.zone == IC_ZONE_VISIBLE;

  ic_playback_set_running (&self->playback, self->playing && is_visible);
  if (!is_visible)
    ic_scene_advance (&self->scene, G_MAXINT64);
  schedule_tick (self);
}

static guint
get_fade_length (ImgCachePaintable *self)
{
  GtkSettings *settings = self->view                   ? gtk_widget_get_settings (self->view)
                          : gdk_display_get_default () ? gtk_settings_get_default ()
                                                       : NULL;
  gboolean animates = FALSE;

  if (settings != NULL && (self->view ? self->loading.zone == IC_ZONE_VISIBLE : self->was_drawn))
    g_object_get (settings, "gtk-enable-animations", &animates, NULL);
  return animates ? self->transition_duration : 0;
}

static graphene_size_t
get_texture_size (GdkTexture *texture, double scale)
{
  return GRAPHENE_SIZE_INIT (gdk_texture_get_width (texture) / scale,
                             gdk_texture_get_height (texture) / scale);
}

static graphene_size_t
compute_natural_size (ImgCachePaintable *self, ImgCacheResult *result)
{
  const char *url = ic_loading_get_url (self);
  double density = ic_url_is_template (url) ? self->loading.asked.scale : ic_url_get_density (url);
  graphene_size_t size = GRAPHENE_SIZE_INIT (img_cache_result_get_source_width (result) / density,
                                             img_cache_result_get_source_height (result) / density);
  graphene_size_t shown =
      get_texture_size (img_cache_result_get_texture (result), self->loading.asked.scale);

  /* An app's decoder need not state the source's size. */
  if (size.width <= 0 || size.height <= 0)
    return shown;
  if (self->view != NULL)
    return size;

  /* A stock widget draws in the shape that it is told, so that must be the rendition's. */
  if (ic_loading_has_fixed_space (self))
    return shown;
  if (fabsf (shown.width * size.height / size.width - shown.height) > 2)
    {
      float zoom = MIN (size.width / shown.width, size.height / shown.height);

      graphene_size_init (&size, shown.width * zoom, shown.height * zoom);
    }
  return size;
}

static void
set_natural_size (ImgCachePaintable *self, graphene_size_t size)
{
  if (graphene_size_equal (&self->natural_size, &size))
    return;

  self->natural_size = size;
  gdk_paintable_invalidate_size (GDK_PAINTABLE (self));
}

static IcLayer
build_layer (ImgCachePaintable *self, ImgCacheResult *result)
{
  GdkTexture *texture = img_cache_result_get_texture (result);
  IcLayer layer = { .paintable = GDK_PAINTABLE (texture),
                    .fit = self->content_fit,
                    .size = get_texture_size (texture, self->loading.asked.scale) };

  /* A transformed picture was fitted before it was shaped: cropping it again would cut a circle. */
  if (ic_loading_get_transformer (self) != NULL)
    layer.fit = layer.fit == GTK_CONTENT_FIT_SCALE_DOWN ? layer.fit : GTK_CONTENT_FIT_CONTAIN;
  else if (layer.fit == GTK_CONTENT_FIT_SCALE_DOWN)
    layer.size = compute_natural_size (self, result);
  return layer;
}

void
ic_presenter_show (ImgCachePaintable *self, ImgCacheResult *result, IcShow how)
{
  IcLayer layer = build_layer (self, result);
  gboolean follows_preview =
      how == IC_SHOW_PREVIEW && self->loading.has_preview && self->shows_picture;

  if (how == IC_SHOW_RESIZED || follows_preview || layer.paintable == self->scene.current.paintable)
    ic_scene_replace (&self->scene, &layer);
  else
    ic_scene_show (&self->scene, &layer,
                   img_cache_result_get_origin (result) == IMG_CACHE_ORIGIN_MEMORY
                       ? 0
                       : get_fade_length (self));

  ic_playback_set_animation (
      &self->playback, how == IC_SHOW_PREVIEW ? NULL : img_cache_result_get_animation (result));
  if (how == IC_SHOW_RESULT || (how == IC_SHOW_PREVIEW && self->natural_size.width <= 0))
    set_natural_size (self, compute_natural_size (self, result));
  ic_paintable_set_shows_picture (self, TRUE);
  ic_presenter_update_playback (self);
}

void
ic_presenter_hide (ImgCachePaintable *self, gboolean keep_size)
{
  ic_playback_set_animation (&self->playback, NULL);
  if (!keep_size)
    set_natural_size (self, GRAPHENE_SIZE_INIT_ZERO);
  ic_paintable_set_shows_picture (self, FALSE);
  ic_presenter_update_stand_in (self);
  schedule_tick (self);
}

static void
decode_hash (ImgCachePaintable *self)
{
  IcBitmap *thumb = self->thumbhash ? ic_thumbhash_decode (self->thumbhash) : NULL;
  IcBitmap *bitmap = thumb ? thumb : self->blurhash ? ic_blurhash_decode (self->blurhash) : NULL;

  /* A BlurHash has no shape of its own. */
  self->hash.fit = thumb == NULL                                     ? GTK_CONTENT_FIT_FILL
                   : self->content_fit == GTK_CONTENT_FIT_SCALE_DOWN ? GTK_CONTENT_FIT_CONTAIN
                                                                     : self->content_fit;
  self->hash.paintable = bitmap ? GDK_PAINTABLE (ic_texture_from_bitmap (bitmap)) : NULL;
}

static GdkPaintable *
get_stand_in (ImgCachePaintable *self)
{
  return self->state == IMG_CACHE_STATE_FAILED && self->error_paintable ? self->error_paintable
                                                                        : self->placeholder;
}

void
ic_presenter_update_stand_in (ImgCachePaintable *self)
{
  IcLayer layer = { .paintable = get_stand_in (self), .fit = self->content_fit };

  if (self->shows_picture || self->is_disposed)
    return;

  /* An icon is drawn for one size. */
  if (GTK_IS_ICON_PAINTABLE (layer.paintable))
    layer.fit = GTK_CONTENT_FIT_SCALE_DOWN;

  if (self->loading.zone != IC_ZONE_VISIBLE)
    g_clear_object (&self->hash.paintable);
  else if (layer.paintable == NULL && self->hash.paintable == NULL)
    decode_hash (self);

  if (layer.paintable == NULL && self->hash.paintable != NULL)
    {
      layer = self->hash;
      layer.outline = ic_transformer_get_outline (ic_loading_get_transformer (self));
    }

  gboolean is_new = layer.paintable != self->scene.current.paintable;

  if (is_new || layer.paintable != NULL)
    ic_scene_show (&self->scene, &layer, 0);
  if (is_new && self->natural_size.width <= 0)
    gdk_paintable_invalidate_size (GDK_PAINTABLE (self));
}

graphene_size_t
ic_presenter_get_natural_size (ImgCachePaintable *self)
{
  GdkPaintable *stand_in = get_stand_in (self);

  if (self->natural_size.width > 0 || stand_in == NULL)
    return self->natural_size;
  return GRAPHENE_SIZE_INIT (gdk_paintable_get_intrinsic_width (stand_in),
                             gdk_paintable_get_intrinsic_height (stand_in));
}

static GdkRGBA
get_foreground (GtkWidget *view)
{
  GdkRGBA colour = { 0.5F, 0.5F, 0.5F, 1 };

  if (view == NULL)
    return colour;

  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
#if GTK_CHECK_VERSION(4, 10, 0)
  gtk_widget_get_color (view, &colour);
#else
  gtk_style_context_get_color (gtk_widget_get_style_context (view), &colour);
#endif
  G_GNUC_END_IGNORE_DEPRECATIONS
  return colour;
}

void
ic_presenter_snapshot (ImgCachePaintable *self, GtkSnapshot *snapshot, double width, double height)
{
  double scale = MAX (self->loading.space.scale, 1);
  IcSceneStyle style = { ic_sizing_round_up (width, height, scale), scale,
                         get_foreground (self->view) };

  ic_scene_snapshot (&self->scene, snapshot, &style);
  if (self->show_progress && self->state == IMG_CACHE_STATE_LOADING)
    ic_scene_snapshot_progress (snapshot, &style, self->progress);

  if (self->view == NULL && !self->was_drawn)
    {
      self->was_drawn = TRUE;
      schedule_tick (self);
    }
}
