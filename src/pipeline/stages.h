/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The way of one request. stages.c holds it from top to bottom. */

#pragma once

#include "pipeline/active-source.h"
#include "pipeline/caches.h"
#include "pipeline/failed-urls.h"
#include "pipeline/job-group.h"
#include "pipeline/throttle.h"

typedef struct
{
  void (*prepare_store) (ImgCacheManager *manager, ImgCacheStore *store);
  void (*job_finished) (ImgCacheManager *manager, ImgCacheJob *job);
} IcPipelineListener;

/* What all the jobs of one manager go through. Each holds the manager until it has finished. */
typedef struct
{
  ImgCacheManager *manager;
  const IcPipelineListener *listener;
  IcSettings settings;
  IcCaches *caches;
  IcThrottle *throttle;
  IcFailedUrls *failed_urls;
  IcHolds *holds;
  GHashTable *active_sources;
  GQueue jobs;
  guint64 next_serial;
  gboolean is_closed;
} IcPipeline;

/* @plan is not prepared yet. @hold is the asking widget's, or NULL. */
ImgCacheJob *ic_stages_start (IcPipeline *pipeline, IcPlan *plan, IcHold *hold);

/* Only the first stages, with no job: what memory holds for @plan. */
IcPeek ic_stages_peek (IcPipeline *pipeline, IcPlan *plan);

/* Cancels every job, and those that are started later. */
void ic_stages_close (IcPipeline *pipeline);
