/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The library's worker threads: bounded lanes that run tasks by priority, then in order. */

#pragma once

#include "base/mailbox.h"

#include <gio/gio.h>

typedef enum
{
  IC_LANE_DECODE, /* one thread per core */
  IC_LANE_FRAME,  /* the same, for frames of animations, which a long decode cannot hold up */
  IC_LANE_READ,   /* cache reads, which a long decode cannot block */
  IC_LANE_FILE,   /* local files, each of which may block for good: it grows as they need */
  IC_LANE_LOCAL,  /* other short work */
  IC_LANE_WRITE,  /* one thread, so changes reach the disk in order */
  IC_LANE_TRIM,   /* scans of a cache folder */
  IC_N_LANES,
} IcLane;

typedef struct IcTask IcTask;

/* To be called before the library starts a thread, or has GLib start one. */
void ic_prepare_for_threads (void);

/* Calls @run on a worker, then @done through @mailbox. The task that is
 * returned stays valid until @done is called. */
IcTask *ic_task_start (
    IcLane which, int priority, IcFunc run, IcMailbox *mailbox, IcFunc done, gpointer data);
void ic_task_set_priority (IcTask *self, int priority);

/* Skips @run if it has not begun. @done is called all the same. */
void ic_task_skip (IcTask *self);

/* Like g_task_run_in_thread(), for a @func that returns its result instead of setting it.
 * NULL with no error is a result too. The task ends, and is released, on its own context. */
typedef gpointer (*IcWorkFunc) (gpointer object,
                                gpointer data,
                                GCancellable *cancellable,
                                GError **error);
void ic_task_run_async (GTask *task, IcLane lane, IcWorkFunc func, GDestroyNotify free_result);

/* For a change that cannot be undone once it is queued. If @task is cancelled already, ends it
 * and returns FALSE; else a later cancel has no effect on it. */
gboolean ic_async_commit (GTask *task);

#define ic_async_is_from(result, object, tag)                                                      \
  (g_task_is_valid (result, object) && g_task_get_source_tag (G_TASK (result)) == (tag))
#define ic_async_new(object, cancellable, callback, user_data, tag)                                \
  ic_async_new_named (object, cancellable, callback, user_data, tag, #tag)
GTask *ic_async_new_named (gpointer object,
                           GCancellable *cancellable,
                           GAsyncReadyCallback callback,
                           gpointer user_data,
                           gpointer tag,
                           const char *name);
