/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "visibility/watch.h"
#include "widget/playback.h"
#include "widget/scene.h"
#include "widget/sizing.h"
#include "widget/ticker.h"

/* The part of a paintable that loading.c keeps. */
typedef struct
{
  IcZone zone;
  IcSpace space; /* what the picture is wanted for */
  IcSpace asked; /* what the running job, or the result, is for */
  ImgCacheJob *job;
  ImgCacheJob *preview_job;
  GSource *timer;
  guint round;         /* counts restarts, so that a handler's restart is noticed */
  GError *first_error; /* set while the fallback is in use */
  gboolean is_reload;
  gboolean is_cache_only; /* the job is a look-ahead on a metered network */
  gboolean missed_cache;  /* such a job found nothing */
  gboolean has_preview;   /* one was shown, or is on its way */
} IcLoading;

struct _ImgCachePaintable
{
  GObject parent_instance;

  char *url;
  char *fallback_url;
  char *preview_url;
  ImgCacheManager *manager;
  ImgCacheRequest *request;
  ImgCacheTransformer *transformer;
  char *transform;
  GtkContentFit content_fit;
  GdkPaintable *placeholder;
  char *blurhash;
  char *thumbhash;
  GdkPaintable *error_paintable;
  guint transition_duration;
  gboolean keep_previous;
  gboolean show_progress;
  gboolean playing;
  ImgCacheState state;
  double progress;
  ImgCacheResult *result;
  GError *error;

  GError *transform_error;
  IcLoading loading;

  GtkWidget *view; /* NULL for a paintable in a stock widget */
  IcWatch *watch;  /* while the view is in a window */
  IcScene scene;
  IcPlayback playback;
  IcTicker ticker;
  IcLayer hash; /* decoded when it is first shown */
  graphene_size_t natural_size;
  gboolean shows_picture; /* and no stand-in */
  gboolean was_drawn;     /* since the last tick */
  gboolean is_disposed;
};

void ic_paintable_install_properties (GObjectClass *object_class);

/* Sets the four read-only properties. Takes @error. */
void ic_paintable_set_state (ImgCachePaintable *self,
                             ImgCacheState state,
                             ImgCacheResult *result,
                             GError *error);
void ic_paintable_set_progress (ImgCachePaintable *self, double progress);
void ic_paintable_set_shows_picture (ImgCachePaintable *self, gboolean shows_picture);

/* Emits `loaded` or `failed`, as the state says. */
void ic_paintable_announce (ImgCachePaintable *self);
