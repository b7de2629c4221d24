/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/worker.h"
#include "pipeline/active-source.h"
#include "pipeline/job-group.h"
#include "pipeline/manager-private.h"
#include "pipeline/render.h"
#include "pipeline/rendition.h"

struct _ImgCacheJob
{
  GObject parent_instance;

  ImgCacheRequest *request;
  int priority;
  ImgCacheResult *result;
  GError *error;
  guint64 bytes_received;
  gint64 disk_time;
  gint64 queue_time;
  gint64 fetch_time;
  gint64 decode_time;
  gint64 transform_time;
  gint64 total_time;

  ImgCacheManager *manager; /* until the job has finished */
  GList link;
  IcJobGoal goal;
  guint64 serial;
  gint64 start_time;
  gint64 stage_start_time;
  gboolean has_ended; /* the outcome is set, and the signal is on its way */
  gboolean has_finished;
  gboolean gives_way; /* its download goes back to the queue for a more urgent one */

  /* What the request comes to. */
  IcKeys keys;
  IcUrl *url;          /* NULL if there is only a key */
  IcHeaders *identity; /* the request's headers and the session's cookies */
  IcDecodeOptions options;
  ImgCacheLoader *loader;
  IcActiveSource *active;

  /* What it has found so far. */
  IcSource *source;
  IcRendition *rendition;
  guint64 stored_version; /* of the copy that it had before it fetched, or 0 */
  gboolean decodes_for_preview;
  gboolean was_admitted; /* it waited its turn to hold a source from disk */
  GBytes *bytes;         /* the outcome of a job for a source */

  /* What it waits for: at most one of the first three. */
  IcTask *task;
  IcQueueEntry *entry;
  IcJobGroup *group;
  GSequenceIter *seat;
  IcRender *preview;
  guint64 previewed_bytes;
};

ImgCacheJob *ic_job_new (ImgCacheManager *manager, ImgCacheRequest *request, IcJobGoal goal);

/* The one place that ends a job. Takes @error. `finished` follows from the main loop. */
void ic_job_end (ImgCacheJob *self, ImgCacheResult *result, GError *error);

/* A handler may cancel the job, so both return whether it goes on. */
gboolean ic_job_emit_progress (ImgCacheJob *self, guint64 received, guint64 total);
gboolean ic_job_emit_preview (ImgCacheJob *self, ImgCacheResult *result);

void ic_job_set_gives_way (ImgCacheJob *self, gboolean gives_way);

/* Whether another job of its source is still on its way, and may be about to join its work. */
gboolean ic_job_is_followed (ImgCacheJob *self);

gboolean ic_job_is_local (ImgCacheJob *self);
gboolean ic_job_uses_memory (ImgCacheJob *self);
gboolean ic_job_uses_disk (ImgCacheJob *self);
