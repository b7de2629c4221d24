/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The queues in which loads wait, and what closes them: a pause, or a later stage that has
 * fallen behind. */

#pragma once

#include "pipeline/queue.h"
#include "pipeline/settings.h"

#define IC_MAX_PER_HOST 6

typedef struct IcThrottle IcThrottle;

/* What the downloads from one host can learn from each other. Times are monotonic, or 0. */
typedef struct
{
  gint64 last_success;
  gint64 last_connect_timeout;
} IcHostNews;

IcThrottle *ic_throttle_new (IcMailbox *mailbox, ImgCacheDiskCache *disk_cache);
void ic_throttle_unref (IcThrottle *self);

void ic_throttle_set_limits (IcThrottle *self,
                             SoupSession *session,
                             guint max_downloads,
                             ImgCacheQueueOrder order);
void ic_throttle_set_paused (IcThrottle *self, gboolean is_paused);

IcQueue *ic_throttle_get_network_queue (IcThrottle *self);
IcQueue *ic_throttle_get_file_queue (IcThrottle *self);  /* its hosts are folders */
IcQueue *ic_throttle_get_local_queue (IcThrottle *self); /* for what cannot block */

/* Valid until the next call. */
IcHostNews *ic_throttle_get_host_news (IcThrottle *self, const char *host);

/* Sources that wait for a decode count against a bound, past which no more are fetched. */
void ic_throttle_count_undecoded (IcThrottle *self, gint64 change);
gboolean ic_throttle_has_decode_backlog (IcThrottle *self);
