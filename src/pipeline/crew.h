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
} IcCrew;

void ic_crew_init (IcCrew *self, IcFunc on_change, gpointer data);
void ic_crew_clear (IcCrew *self);
void ic_crew_add (IcCrew *self, ImgCacheJob *job);

/* Both do nothing for a job that is in no crew. */
void ic_crew_leave (ImgCacheJob *job);
void ic_crew_reorder (ImgCacheJob *job);

/* The most urgent job, or NULL. */
ImgCacheJob *ic_crew_peek (IcCrew *self);

/* Takes out the most urgent job and gives a reference to it. From then on nothing is announced. */
ImgCacheJob *ic_crew_dismiss_next (IcCrew *self);

/* References to all jobs, for calls that may change the crew. */
GPtrArray *ic_crew_list (IcCrew *self);
