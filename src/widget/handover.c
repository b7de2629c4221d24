/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "widget/handover.h"

#include "pipeline/job.h"
#include "visibility/surveyor.h"

#define POLL_MS 2

/* A window that is covered gets no frames. */
#define MAX_WAIT (2 * G_TIME_SPAN_SECOND)

typedef struct
{
  ImgCacheJob *job;
  guint grace_ms;   /* until it has been added to the time */
  gint64 frames_by; /* the frames that were asked for by then may bring a successor */
} Orphan;

static GQueue orphans;
static GSource *timer;

static gboolean
must_stay (Orphan *orphan, gint64 now)
{
  if (orphan->grace_ms > 0)
    orphan->frames_by = now + orphan->grace_ms * G_TIME_SPAN_MILLISECOND;
  orphan->grace_ms = 0;

  return now - orphan->frames_by < MAX_WAIT &&
         (now < orphan->frames_by || ic_surveyor_is_due (orphan->frames_by) ||
          ic_job_is_followed (orphan->job));
}

static gboolean
on_timer (gpointer data)
{
  gint64 now = g_get_monotonic_time ();

  ic_clear_source (&timer);
  for (guint n = orphans.length; n > 0 && orphans.length > 0; n--)
    {
      g_autofree Orphan *orphan = g_queue_pop_head (&orphans);
      g_autoptr (ImgCacheJob) job = orphan->job;

      if (!must_stay (orphan, now))
        {
          img_cache_job_cancel (job);
          continue;
        }

      g_object_ref (job);
      g_queue_push_tail (&orphans, g_steal_pointer (&orphan));
      ic_job_set_gives_way (job, TRUE);
      img_cache_job_set_priority (job, G_MAXINT);
    }

  if (orphans.length > 0 && timer == NULL)
    timer = ic_timeout_new (NULL, POLL_MS, on_timer, NULL);
  return G_SOURCE_REMOVE;
}

void
ic_handover_add (ImgCacheJob *job, guint grace_ms)
{
  Orphan orphan = { g_object_ref (job), grace_ms, g_get_monotonic_time () };

  g_queue_push_tail (&orphans, g_memdup2 (&orphan, sizeof orphan));
  if (timer == NULL)
    timer = ic_timeout_new (NULL, 0, on_timer, NULL);
}
