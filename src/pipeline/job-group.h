/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The jobs that wait for one piece of work, the most urgent first: a disk lookup, a download or a
 * decode. The work sees each job only as a member. */

#pragma once

#include "base/mailbox.h"
#include "base/util.h"

typedef struct
{
  GSequence *members;
  IcFunc on_change; /* after a member joined, left or changed its priority */
  gpointer data;
} IcJobGroup;

typedef struct
{
  ImgCacheJob *job; /* for the work to pass to its listener */
  int priority;
  guint64 serial;
  gboolean gives_way; /* its download goes back to the queue for a more urgent one */

  IcJobGroup *group; /* NULL while it waits for nothing */
  GSequenceIter *place;
} IcGroupMember;

void ic_job_group_init (IcJobGroup *self, IcFunc on_change, gpointer data);
void ic_job_group_clear (IcJobGroup *self);
void ic_job_group_add (IcJobGroup *self, IcGroupMember *member);

/* Both do nothing for a member of no group. */
void ic_job_group_leave (IcGroupMember *member);
void ic_job_group_reorder (IcGroupMember *member);

/* The most urgent member, or NULL. */
IcGroupMember *ic_job_group_peek (IcJobGroup *self);

/* Takes out the most urgent job and gives a reference to it. From then on nothing is announced. */
ImgCacheJob *ic_job_group_dismiss_next (IcJobGroup *self);

/* Calls @func for each job that is still in the group when its turn comes. */
void ic_job_group_foreach (IcJobGroup *self, GFunc func, gpointer data);
