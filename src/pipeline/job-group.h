/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The jobs that share one download or one decode, the most urgent first. */

#pragma once

#include "base/mailbox.h"
#include "base/util.h"

typedef struct
{
  GSequence *jobs;
  IcFunc on_change; /* after a job joined, left or changed its priority */
  gpointer data;
} IcJobGroup;

void ic_job_group_init (IcJobGroup *self, IcFunc on_change, gpointer data);
void ic_job_group_clear (IcJobGroup *self);
void ic_job_group_add (IcJobGroup *self, ImgCacheJob *job);

/* Both do nothing for a job that is in no group. */
void ic_job_group_leave (ImgCacheJob *job);
void ic_job_group_reorder (ImgCacheJob *job);

/* The most urgent job, or NULL. */
ImgCacheJob *ic_job_group_peek (IcJobGroup *self);

/* Takes out the most urgent job and gives a reference to it. From then on nothing is announced. */
ImgCacheJob *ic_job_group_dismiss_next (IcJobGroup *self);

/* References to all jobs, for calls that may change the group. */
GPtrArray *ic_job_group_list (IcJobGroup *self);
