/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Hands out a limited number of slots by priority, with a limit for each host too.
 * Every operation takes logarithmic time, but for a change of the order or the limits. */

#pragma once

#include "base/mailbox.h"
#include "base/util.h"

typedef struct IcQueue IcQueue;
typedef struct IcQueueEntry IcQueueEntry;

typedef struct
{
  guint total;
  guint per_host;
  guint per_multiplexed_host;
  ImgCacheQueueOrder order;
} IcQueueRules;

/* Slots are handed out only while @is_open says so; call ic_queue_wake() when that changes. */
IcQueue *ic_queue_new (IcMailbox *mailbox, gboolean (*is_open) (gpointer data), gpointer data);

/* Every entry must have been released. */
void ic_queue_free (IcQueue *self);
void ic_queue_set_rules (IcQueue *self, const IcQueueRules *rules);
void ic_queue_wake (IcQueue *self);

/* Starts none of the host's entries for that long, or for longer if it is paused already. */
void ic_queue_pause_host (IcQueue *self, const char *host_name, guint milliseconds);

/* @start is called from the main loop once the entry has a slot. @serial gives its age. */
IcQueueEntry *ic_queue_add (IcQueue *self,
                            const char *host_name,
                            int priority,
                            guint64 serial,
                            IcFunc start,
                            gpointer data);
void ic_queue_entry_set_priority (IcQueueEntry *self, int priority);

/* Whether a more urgent entry waits for the slot that this one has. */
gboolean ic_queue_entry_is_in_the_way (IcQueueEntry *self);

/* The host speaks HTTP/2, where transfers share one connection. */
void ic_queue_entry_mark_multiplexed (IcQueueEntry *self);

/* Gives back the slot, or the place in the queue. */
void ic_queue_entry_release (IcQueueEntry *self);
