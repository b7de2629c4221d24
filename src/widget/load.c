/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "widget/load.h"

#include "base/error-private.h"
#include "pipeline/job-private.h"
#include "visibility/scale.h"
#include "widget/network.h"
#include "widget/painter.h"

#include <math.h>

/* How long a size must hold before a small change is loaded. */
#define SETTLE_MS 150

/* How long a paintable in a stock widget waits to be drawn, before it loads the whole picture. */
#define FIRST_DRAW_MS 50

static gboolean
is_set (const char *url)
{
  return url != NULL && url[0] != '\0';
}

const char *
ic_loading_get_url (ImgCachePaintable *self)
{
  return self->loading.first_error && is_set (self->fallback_url) ? self->fallback_url : self->url;
}

ImgCacheTransformer *
ic_loading_get_transformer (ImgCachePaintable *self)
{
  return self->transformer ? self->transformer : self->request ? self->request->transformer : NULL;
}

gboolean
ic_loading_has_fixed_space (ImgCachePaintable *self)
{
  return self->view == NULL && self->request != NULL &&
         (self->request->width > 0 || self->request->height > 0);
}

static gboolean
is_same_origin (const char *first, const char *second)
{
  g_autoptr (IcUrl) a = ic_url_parse (first, NULL);
  g_autoptr (IcUrl) b = ic_url_parse (second, NULL);

  return a != NULL && b != NULL && g_str_equal (a->scheme, b->scheme) &&
         g_strcmp0 (a->origin, b->origin) == 0;
}

static int
get_priority (ImgCachePaintable *self)
{
  int priority = self->request ? self->request->priority : G_PRIORITY_DEFAULT;

  return self->loading.zone == IC_ZONE_VISIBLE
             ? priority
             : MIN (priority, G_MAXINT - G_PRIORITY_LOW) + G_PRIORITY_LOW;
}

static ImgCacheRequest *
build_request (ImgCachePaintable *self, const char *url, const IcSpace *space)
{
  ImgCacheRequest *request =
      self->request ? img_cache_request_copy (self->request) : img_cache_request_new (NULL);

  ic_set_string (&request->url, url);
  request->width = space->width;
  request->height = space->height;
  request->scale = space->scale;
  request->content_fit = self->content_fit;
  request->priority = get_priority (self);
  g_set_object (&request->transformer, ic_loading_get_transformer (self));
  request->enlarge = request->transformer != NULL;

  /* Fitted whole into the box, a wide source would give a circle that is too small. */
  if (space->width > 0 && space->height > 0 && request->content_fit != GTK_CONTENT_FIT_SCALE_DOWN &&
      ic_transformer_get_outline (request->transformer).is_circle)
    {
      request->width = request->height = MIN (space->width, space->height);
      request->content_fit = GTK_CONTENT_FIT_COVER;
    }

  /* The template's key and credentials belong to the main URL. */
  if (url != self->url)
    g_clear_pointer (&request->cache_key, g_free);
  if (url != self->url && !is_same_origin (url, self->url))
    g_array_set_size (request->headers, 0);
  return request;
}

static void
drop_job (ImgCachePaintable *self, ImgCacheJob **place)
{
  g_autoptr (ImgCacheJob) job = g_steal_pointer (place);

  if (job == NULL)
    return;

  g_signal_handlers_disconnect_by_data (job, self);
  img_cache_job_cancel (job);
}

static void
drop_jobs (ImgCachePaintable *self)
{
  ic_clear_source (&self->loading.timer);
  drop_job (self, &self->loading.job);
  drop_job (self, &self->loading.preview_job);
}

static void
report_activity (ImgCachePaintable *self)
{
  if (self->watch != NULL)
    ic_watch_set_activity (self->watch, self->state == IMG_CACHE_STATE_LOADING,
                           self->shows_picture);
}

/* Handlers see the new state only once all of it is set, and may then restart the load. */
static void
settle (ImgCachePaintable *self, ImgCacheResult *result, GError *error)
{
  guint round = self->loading.round;
  gboolean was_loaded = self->state == IMG_CACHE_STATE_LOADED;

  drop_jobs (self);
  self->loading.is_reload = FALSE;
  g_object_freeze_notify (G_OBJECT (self));
  ic_paintable_set_state (self, result ? IMG_CACHE_STATE_LOADED : IMG_CACHE_STATE_FAILED, result,
                          error);
  if (result != NULL)
    ic_presenter_show (self, result, was_loaded ? IC_SHOW_RESIZED : IC_SHOW_RESULT);
  else
    ic_presenter_hide (self, FALSE);
  report_activity (self);
  g_object_thaw_notify (G_OBJECT (self));

  if (round == self->loading.round && !was_loaded)
    ic_paintable_announce (self);
}

static void
show_preview (ImgCachePaintable *self, ImgCacheResult *result)
{
  drop_job (self, &self->loading.preview_job);
  g_object_freeze_notify (G_OBJECT (self));
  ic_presenter_show (self, result, IC_SHOW_PREVIEW);
  self->loading.has_preview = TRUE;
  report_activity (self);
  g_object_thaw_notify (G_OBJECT (self));
}

static void
on_network_back (gpointer self)
{
  ic_loading_restart (self, IC_RESTART_SAME_URL);
}

static void
fail (ImgCachePaintable *self, const GError *error)
{
  IcLoading *loading = &self->loading;

  if (ic_error_is_unreachable (error))
    ic_network_wait (on_network_back, self);

  if (loading->first_error == NULL && is_set (self->fallback_url) &&
      !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    loading->first_error = g_error_copy (error);
  else
    settle (self, NULL, g_error_copy (loading->first_error ? loading->first_error : error));
}

static void
on_finished (ImgCachePaintable *paintable, ImgCacheJob *finished)
{
  g_autoptr (ImgCachePaintable) self = g_object_ref (paintable);
  g_autoptr (ImgCacheJob) job = g_steal_pointer (&self->loading.job);
  const GError *error = img_cache_job_get_error (job);

  g_signal_handlers_disconnect_by_data (job, self);
  if (error == NULL)
    settle (self, img_cache_job_get_result (job), NULL);
  else if (self->loading.is_cache_only)
    self->loading.missed_cache = TRUE;
  /* If another size cannot be had, the one that is shown stays. */
  else if (self->state != IMG_CACHE_STATE_LOADED)
    fail (self, error);
  ic_loading_update (self);
}

static void
on_preview (ImgCachePaintable *paintable, ImgCacheResult *result)
{
  g_autoptr (ImgCachePaintable) self = g_object_ref (paintable);

  if (self->state == IMG_CACHE_STATE_LOADING)
    show_preview (self, result);
}

static void
on_preview_finished (ImgCachePaintable *self, ImgCacheJob *job)
{
  if (img_cache_job_get_result (job) != NULL)
    on_preview (self, img_cache_job_get_result (job));
}

static void
on_progress (ImgCachePaintable *self, guint64 received, guint64 total)
{
  if (self->state == IMG_CACHE_STATE_LOADING && total > 0)
    ic_paintable_set_progress (self, MIN ((double) received / (double) total, 1));
}

/* NULL if a handler of the manager's signals restarted the load meanwhile. */
static ImgCacheJob *
start_job (ImgCachePaintable *self, ImgCacheRequest *request, GCallback on_end)
{
  guint round = self->loading.round;
  ImgCacheJob *job = img_cache_manager_start (img_cache_paintable_get_manager (self), request);

  g_signal_connect_swapped (job, "finished", on_end, self);
  if (round != self->loading.round)
    drop_job (self, &job);
  return job;
}

static void
start_preview (ImgCachePaintable *self)
{
  if (!is_set (self->preview_url) || self->loading.has_preview ||
      self->loading.preview_job != NULL || self->loading.zone != IC_ZONE_VISIBLE ||
      self->state != IMG_CACHE_STATE_LOADING || self->loading.job == NULL)
    return;

  g_autoptr (ImgCacheRequest) request =
      build_request (self, self->preview_url, &self->loading.asked);

  request->priority = MAX (request->priority, G_MININT + 1) - 1;
  request->flags |= IMG_CACHE_REQUEST_FLAGS_FIRST_FRAME_ONLY;

  ImgCacheJob *job = start_job (self, request, G_CALLBACK (on_preview_finished));

  if (job != NULL)
    self->loading.preview_job = job;
}

static ImgCacheRequest *
build_main_request (ImgCachePaintable *self)
{
  ImgCacheRequest *request = build_request (self, ic_loading_get_url (self), &self->loading.space);

  if (request->cache_policy == IMG_CACHE_CACHE_POLICY_CACHE_ONLY)
    return request;

  if (self->state == IMG_CACHE_STATE_LOADED)
    request->cache_policy = IMG_CACHE_CACHE_POLICY_PREFER_CACHE;
  else if (self->loading.is_reload)
    {
      request->flags |= IMG_CACHE_REQUEST_FLAGS_RETRY_FAILED;
      request->trust_immutable = request->cache_policy != IMG_CACHE_CACHE_POLICY_RELOAD &&
                                 request->cache_policy != IMG_CACHE_CACHE_POLICY_REFRESH;
      if (request->trust_immutable)
        request->cache_policy = IMG_CACHE_CACHE_POLICY_REFRESH;
    }
  return request;
}

/* Returns whether no job is needed any more. */
static gboolean
take_from_memory (ImgCachePaintable *self, ImgCacheRequest *request)
{
  guint round = self->loading.round;
  gboolean is_stale;
  g_autoptr (ImgCacheResult) result =
      ic_manager_peek (img_cache_paintable_get_manager (self), request, &is_stale);

  if (round != self->loading.round)
    return TRUE;

  self->loading.asked = self->loading.space;
  if (result != NULL && !is_stale)
    settle (self, result, NULL);
  else if (result != NULL && self->state == IMG_CACHE_STATE_LOADING)
    show_preview (self, result);
  return round != self->loading.round || (result != NULL && !is_stale);
}

static void
load (ImgCachePaintable *self)
{
  IcLoading *loading = &self->loading;

  if (self->transform_error != NULL)
    {
      settle (self, NULL, g_error_copy (self->transform_error));
      return;
    }

  g_autoptr (ImgCacheRequest) request = build_main_request (self);

  ic_network_start_watching ();
  loading->is_cache_only = loading->zone == IC_ZONE_AHEAD && ic_network_is_metered () &&
                           !img_cache_paintable_get_manager (self)->metered_look_ahead;
  if ((loading->is_cache_only && loading->missed_cache) || take_from_memory (self, request))
    return;
  if (loading->is_cache_only)
    request->cache_policy = IMG_CACHE_CACHE_POLICY_CACHE_ONLY;

  ImgCacheJob *job = start_job (self, request, G_CALLBACK (on_finished));

  if (job == NULL)
    return;

  loading->job = job;
  g_signal_connect_swapped (job, "preview", G_CALLBACK (on_preview), self);
  g_signal_connect_swapped (job, "progress", G_CALLBACK (on_progress), self);
}

static IcFit
predict_fit (ImgCachePaintable *self, const IcSpace *space)
{
  g_autoptr (ImgCacheRequest) request = build_request (self, ic_loading_get_url (self), space);
  IcTarget target = ic_request_get_target (request, G_MAXUINT64);

  target.enlarge |= ic_url_is_template (request->url) ||
                    g_strcmp0 (img_cache_result_get_mime_type (self->result), "image/svg+xml") == 0;
  return ic_fit (MAX (img_cache_result_get_source_width (self->result), 1),
                 MAX (img_cache_result_get_source_height (self->result), 1), &target);
}

static IcResize
decide_resize (ImgCachePaintable *self)
{
  if (ic_space_equal (&self->loading.asked, &self->loading.space))
    return IC_RESIZE_NEVER;

  IcFit have = predict_fit (self, &self->loading.asked);
  IcFit need = predict_fit (self, &self->loading.space);

  return ic_sizing_decide (&have, &need,
                           ic_loading_get_transformer (self) != NULL ||
                               self->loading.asked.scale != self->loading.space.scale);
}

static gboolean
on_size_settled (gpointer data)
{
  g_autoptr (ImgCachePaintable) self = g_object_ref (data);

  ic_clear_source (&self->loading.timer);
  if (self->loading.zone == IC_ZONE_VISIBLE && self->loading.job == NULL &&
      decide_resize (self) != IC_RESIZE_NEVER)
    load (self);
  return G_SOURCE_REMOVE;
}

static void
follow_size (ImgCachePaintable *self)
{
  IcResize resize = decide_resize (self);

  if (resize == IC_RESIZE_NOW)
    load (self);
  else if (resize == IC_RESIZE_WHEN_SETTLED && self->loading.timer == NULL)
    self->loading.timer = ic_timeout_new (NULL, SETTLE_MS, on_size_settled, self);
}

static void
let_go (ImgCachePaintable *self)
{
  self->loading.has_preview = FALSE;
  g_object_freeze_notify (G_OBJECT (self));
  if (self->state == IMG_CACHE_STATE_LOADED)
    ic_paintable_set_state (self, IMG_CACHE_STATE_LOADING, NULL, NULL);
  ic_presenter_hide (self, TRUE);
  g_object_thaw_notify (G_OBJECT (self));
}

void
ic_loading_update (ImgCachePaintable *paintable)
{
  g_autoptr (ImgCachePaintable) self = g_object_ref (paintable);
  IcLoading *loading = &self->loading;

  if (self->is_disposed)
    return;

  if (loading->zone > IC_ZONE_NEAR)
    drop_jobs (self);
  if (loading->zone == IC_ZONE_FAR && self->shows_picture)
    let_go (self);

  if (loading->job != NULL)
    img_cache_job_set_priority (loading->job, get_priority (self));
  else if (self->state == IMG_CACHE_STATE_LOADING && loading->zone <= IC_ZONE_AHEAD &&
           loading->space.scale > 0)
    load (self);
  else if (self->state == IMG_CACHE_STATE_LOADED && loading->zone == IC_ZONE_VISIBLE)
    follow_size (self);

  if (loading->job != NULL)
    ic_job_set_gives_way (loading->job, loading->zone != IC_ZONE_VISIBLE);
  start_preview (self);
  report_activity (self);
}

void
ic_loading_set_space (ImgCachePaintable *self, const IcSpace *space)
{
  if (!ic_space_equal (&self->loading.space, space))
    ic_clear_source (&self->loading.timer);
  self->loading.space = *space;
}

void
ic_loading_set_zone (ImgCachePaintable *self, IcZone zone)
{
  self->loading.zone = zone;
  ic_presenter_update_playback (self);
  ic_loading_update (self);
  ic_presenter_update_stand_in (self);
}

static gboolean
on_drawn_or_late (gpointer data)
{
  ImgCachePaintable *self = data;

  ic_clear_source (&self->loading.timer);
  if (self->loading.space.scale == 0)
    self->loading.space.scale = 1;
  ic_loading_update (self);
  return G_SOURCE_REMOVE;
}

static void
update_later (ImgCachePaintable *self, guint milliseconds)
{
  ic_clear_source (&self->loading.timer);
  self->loading.timer = ic_timeout_new (NULL, milliseconds, on_drawn_or_late, self);
}

void
ic_loading_note_scale (gpointer paintable)
{
  ImgCachePaintable *self = paintable;

  if (self->loading.space.scale == 0 || ic_loading_has_fixed_space (self))
    return;

  self->loading.space.scale = ic_scale_get (self->view);
  if (self->view == NULL)
    update_later (self, 0);
  else if (self->watch != NULL)
    ic_watch_refresh (self->watch);
}

void
ic_loading_note_drawn_size (ImgCachePaintable *self, double width, double height)
{
  IcSpace *space = &self->loading.space;

  /* It only grows, since several widgets may draw it at different sizes. */
  if (ic_loading_has_fixed_space (self) || (width <= space->width && height <= space->height))
    return;

  *space = (IcSpace){ MAX ((int) ceil (width), space->width),
                      MAX ((int) ceil (height), space->height), ic_scale_get (NULL) };
  update_later (self, 0);
}

void
ic_loading_stop (ImgCachePaintable *self)
{
  self->loading.round++;
  self->loading.missed_cache = FALSE;
  self->loading.has_preview = FALSE;
  drop_jobs (self);
  g_clear_error (&self->loading.first_error);
  ic_network_stop_waiting (self);
}

static void
guess_space (ImgCachePaintable *self)
{
  IcSpace *space = &self->loading.space;
  int width = 0;
  int height = 0;

  if (ic_loading_has_fixed_space (self))
    *space = (IcSpace){ self->request->width, self->request->height, self->request->scale };

  if (self->view != NULL && space->scale == 0)
    gtk_widget_get_size_request (self->view, &width, &height);
  if (width > 0 && height > 0)
    *space = (IcSpace){ width, height, ic_scale_get (self->view) };
}

static void
begin (ImgCachePaintable *self)
{
  guess_space (self);
  if (self->loading.space.scale > 0 && self->transform_error == NULL)
    {
      g_autoptr (ImgCacheRequest) request = build_main_request (self);

      if (take_from_memory (self, request))
        return;
    }

  /* A stock widget's paintable waits, since more of its properties may be about to be set. */
  if (self->view == NULL)
    update_later (self, self->loading.space.scale > 0 ? 0 : FIRST_DRAW_MS);
  else
    ic_watch_refresh (self->watch);
}

void
ic_loading_restart (ImgCachePaintable *paintable, IcRestart why)
{
  g_autoptr (ImgCachePaintable) self = g_object_ref (paintable);

  if (self->is_disposed)
    return;

  ic_loading_stop (self);

  guint round = self->loading.round;
  gboolean has_url = is_set (self->url);

  self->loading.is_reload = why == IC_RESTART_RELOAD;
  g_object_freeze_notify (G_OBJECT (self));
  ic_paintable_set_state (self, has_url ? IMG_CACHE_STATE_LOADING : IMG_CACHE_STATE_EMPTY, NULL,
                          NULL);
  if (why == IC_RESTART_NEW_URL)
    ic_playback_rewind (&self->playback);
  if (!has_url || (why == IC_RESTART_NEW_URL && !self->keep_previous))
    ic_presenter_hide (self, FALSE);
  else
    ic_presenter_update_stand_in (self);
  report_activity (self);
  g_object_thaw_notify (G_OBJECT (self));

  if (has_url && round == self->loading.round)
    begin (self);
}

void
ic_loading_cancel (ImgCachePaintable *self)
{
  if (self->state != IMG_CACHE_STATE_LOADING)
    return;

  ic_loading_stop (self);
  g_object_freeze_notify (G_OBJECT (self));
  ic_paintable_set_state (self, IMG_CACHE_STATE_EMPTY, NULL, NULL);
  ic_presenter_hide (self, FALSE);
  report_activity (self);
  g_object_thaw_notify (G_OBJECT (self));
}
