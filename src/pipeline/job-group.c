/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/job-group.h"

#include "pipeline/job-private.h"

static int
compare_jobs (gconstpointer first, gconstpointer second, gpointer data)
{
  const ImgCacheJob *a = first;
  const ImgCacheJob *b = second;

  return a->priority != b->priority ? IC_COMPARE (a->priority, b->priority)
                                    : IC_COMPARE (a->serial, b->serial);
}

static void
announce (IcJobGroup *self)
{
  if (self->on_change != NULL)
    self->on_change (self->data);
}

void
ic_job_group_init (IcJobGroup *self, IcFunc on_change, gpointer data)
{
  *self = (IcJobGroup){ g_sequence_new (NULL), on_change, data };
}

void
ic_job_group_clear (IcJobGroup *self)
{
  g_clear_pointer (&self->jobs, g_sequence_free);
}

void
ic_job_group_add (IcJobGroup *self, ImgCacheJob *job)
{
  job->group = self;
  job->active->n_grouped++;
  job->seat = g_sequence_insert_sorted (self->jobs, job, compare_jobs, NULL);
  announce (self);
}

void
ic_job_group_leave (ImgCacheJob *job)
{
  if (job->group == NULL)
    return;

  job->active->n_grouped--;
  g_clear_pointer (&job->seat, g_sequence_remove);
  announce (g_steal_pointer (&job->group));
}

void
ic_job_group_reorder (ImgCacheJob *job)
{
  if (job->group == NULL)
    return;

  g_sequence_sort_changed (job->seat, compare_jobs, NULL);
  announce (job->group);
}

ImgCacheJob *
ic_job_group_peek (IcJobGroup *self)
{
  return g_sequence_is_empty (self->jobs) ? NULL
                                          : g_sequence_get (g_sequence_get_begin_iter (self->jobs));
}

ImgCacheJob *
ic_job_group_dismiss_next (IcJobGroup *self)
{
  ImgCacheJob *job = ic_job_group_peek (self);

  self->on_change = NULL;
  if (job == NULL)
    return NULL;

  ic_job_group_leave (job);
  return g_object_ref (job);
}

GPtrArray *
ic_job_group_list (IcJobGroup *self)
{
  GPtrArray *jobs = g_ptr_array_new_with_free_func (g_object_unref);

  for (GSequenceIter *it = g_sequence_get_begin_iter (self->jobs); !g_sequence_iter_is_end (it);
       it = g_sequence_iter_next (it))
    g_ptr_array_add (jobs, g_object_ref (g_sequence_get (it)));
  return jobs;
}
