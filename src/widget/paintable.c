/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "visibility/scale.h"
#include "widget/load.h"
#include "widget/painter.h"

#include <math.h>

/**
 * ImgCachePaintable:
 *
 * A remote picture for stock widgets, such as `GtkPicture`, `GtkImage` and `AdwAvatar`.
 *
 * It has the loading properties of [class@View]. It cannot know whether it is on screen,
 * so it loads at once; in a long list, use a view.
 *
 * It loads at the size in its [property@Paintable:request] if that has one. Else it takes
 * the largest size that it is drawn at, and the whole picture if it is not drawn.
 *
 * ```c
 * g_autoptr (ImgCachePaintable) paintable = img_cache_paintable_new_for_url (url);
 *
 * gtk_image_set_from_paintable (image, GDK_PAINTABLE (paintable));
 * ```
 *
 * Since: 1.0
 */

static void paintable_iface_init (GdkPaintableInterface *iface);

G_DEFINE_FINAL_TYPE_WITH_CODE (ImgCachePaintable,
                               img_cache_paintable,
                               G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (GDK_TYPE_PAINTABLE, paintable_iface_init))

enum
{
  SIGNAL_LOADED,
  SIGNAL_FAILED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

void
ic_paintable_announce (ImgCachePaintable *self)
{
  if (self->result != NULL)
    g_signal_emit (self, signals[SIGNAL_LOADED], 0, self->result);
  else if (self->error != NULL)
    g_signal_emit (self, signals[SIGNAL_FAILED], 0, self->error);
}

static void
img_cache_paintable_snapshot (GdkPaintable *paintable,
                              GdkSnapshot *snapshot,
                              double width,
                              double height)
{
  ImgCachePaintable *self = IMG_CACHE_PAINTABLE (paintable);

  if (self->view == NULL && !self->is_disposed)
    ic_loading_note_drawn_size (self, width, height);
  ic_presenter_snapshot (self, GTK_SNAPSHOT (snapshot), width, height);
}

static int
img_cache_paintable_get_intrinsic_width (GdkPaintable *paintable)
{
  return (int) ceilf (ic_presenter_get_natural_size (IMG_CACHE_PAINTABLE (paintable)).width);
}

static int
img_cache_paintable_get_intrinsic_height (GdkPaintable *paintable)
{
  return (int) ceilf (ic_presenter_get_natural_size (IMG_CACHE_PAINTABLE (paintable)).height);
}

static void
paintable_iface_init (GdkPaintableInterface *iface)
{
  iface->snapshot = img_cache_paintable_snapshot;
  iface->get_intrinsic_width = img_cache_paintable_get_intrinsic_width;
  iface->get_intrinsic_height = img_cache_paintable_get_intrinsic_height;
}

static void
img_cache_paintable_dispose (GObject *object)
{
  ImgCachePaintable *self = IMG_CACHE_PAINTABLE (object);

  self->is_disposed = TRUE;
  ic_loading_stop (self);
  ic_presenter_stop (self);
  ic_scale_unwatch (self);
  g_clear_pointer (&self->watch, ic_watch_free);
  self->state = IMG_CACHE_STATE_EMPTY;
  self->view = NULL;
  self->ticker.widget = NULL;
  g_clear_object (&self->result);
  g_clear_object (&self->manager);
  g_clear_object (&self->request);
  g_clear_object (&self->transformer);
  g_clear_object (&self->placeholder);
  g_clear_object (&self->error_paintable);

  G_OBJECT_CLASS (img_cache_paintable_parent_class)->dispose (object);
}

static void
img_cache_paintable_finalize (GObject *object)
{
  ImgCachePaintable *self = IMG_CACHE_PAINTABLE (object);

  g_free (self->url);
  g_free (self->fallback_url);
  g_free (self->preview_url);
  g_free (self->transform);
  g_free (self->blurhash);
  g_free (self->thumbhash);
  g_clear_error (&self->error);
  g_clear_error (&self->transform_error);

  G_OBJECT_CLASS (img_cache_paintable_parent_class)->finalize (object);
}

static void
img_cache_paintable_class_init (ImgCachePaintableClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->dispose = img_cache_paintable_dispose;
  object_class->finalize = img_cache_paintable_finalize;
  ic_paintable_install_properties (object_class);

  /**
   * ImgCachePaintable::loaded:
   * @self: the paintable
   * @result: the picture
   *
   * Emitted when the state becomes `LOADED`; for a memory hit, inside the setter.
   *
   * Since: 1.0
   */
  signals[SIGNAL_LOADED] = ic_signal_new (klass, "loaded", IMG_CACHE_TYPE_RESULT);

  /**
   * ImgCachePaintable::failed:
   * @self: the paintable
   * @error: the cause
   *
   * Emitted when the state becomes `FAILED`. A load that was replaced or cancelled does
   * not fail.
   *
   * Since: 1.0
   */
  signals[SIGNAL_FAILED] = ic_signal_new (klass, "failed", G_TYPE_ERROR);
}

static void
img_cache_paintable_init (ImgCachePaintable *self)
{
  self->content_fit = GTK_CONTENT_FIT_CONTAIN;
  self->transition_duration = 200;
  self->playing = TRUE;
  ic_presenter_init (self);
  ic_scale_watch (ic_loading_note_scale, self);
}

/**
 * img_cache_paintable_new:
 *
 * Creates an empty paintable.
 *
 * Returns: (transfer full): the paintable
 *
 * Since: 1.0
 */
ImgCachePaintable *
img_cache_paintable_new (void)
{
  return g_object_new (IMG_CACHE_TYPE_PAINTABLE, NULL);
}

/**
 * img_cache_paintable_new_for_url:
 * @url: (nullable): the picture's URL
 *
 * Creates a paintable that loads a picture.
 *
 * Returns: (transfer full): the paintable
 *
 * Since: 1.0
 */
ImgCachePaintable *
img_cache_paintable_new_for_url (const char *url)
{
  return g_object_new (IMG_CACHE_TYPE_PAINTABLE, "url", url, NULL);
}

/**
 * img_cache_paintable_reload:
 * @self: the paintable
 *
 * Loads again, like [method@View.reload].
 *
 * Since: 1.0
 */
void
img_cache_paintable_reload (ImgCachePaintable *self)
{
  g_return_if_fail (IMG_CACHE_IS_PAINTABLE (self));

  ic_loading_restart (self, IC_RESTART_RELOAD);
}

/**
 * img_cache_paintable_cancel:
 * @self: the paintable
 *
 * Stops loading, like [method@View.cancel].
 *
 * Since: 1.0
 */
void
img_cache_paintable_cancel (ImgCachePaintable *self)
{
  g_return_if_fail (IMG_CACHE_IS_PAINTABLE (self));

  ic_loading_cancel (self);
}
