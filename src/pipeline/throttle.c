/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/throttle.h"

#include "cache/disk-cache-private.h"
#include "pipeline/bounded-table.h"

#define MAX_LOCAL_LOADS 4
#define MAX_KNOWN_HOSTS 256
#define MAX_UNDECODED_BYTES (64 * IC_MIB)

struct IcThrottle
{
  ImgCacheDiskCache *disk_cache;
  IcQueue *network_queue;
  IcQueue *file_queue;
  IcQueue *local_queue;
  IcBoundedTable *hosts;
  guint64 undecoded_bytes;
  gboolean is_paused;
  gboolean waits_for_disk;
};

gboolean
ic_throttle_has_decode_backlog (IcThrottle *self)
{
  return self->undecoded_bytes >= MAX_UNDECODED_BYTES;
}

void
ic_throttle_count_undecoded (IcThrottle *self, gint64 change)
{
  self->undecoded_bytes += change;
  ic_queue_wake (self->network_queue);
  ic_queue_wake (self->file_queue);
  ic_queue_wake (self->local_queue);
}

static gboolean
may_load_locally (gpointer self)
{
  return !ic_throttle_has_decode_backlog (self);
}

static void
on_disk_caught_up (GObject *object, GAsyncResult *result, gpointer data)
{
  IcThrottle *self = data;

  self->waits_for_disk = FALSE;
  ic_queue_wake (self->network_queue);
  ic_throttle_unref (self);
}

static gboolean
may_download (gpointer data)
{
  IcThrottle *self = data;
  IcDiskWriter *writer = ic_disk_cache_get_writer (self->disk_cache);
  gboolean disk_is_behind = ic_disk_writer_get_pending_bytes (writer) >= IC_MAX_PENDING_BYTES;

  if (disk_is_behind && !self->waits_for_disk)
    {
      g_autoptr (GTask) task = g_task_new (NULL, NULL, on_disk_caught_up, g_rc_box_acquire (self));

      self->waits_for_disk = TRUE;
      ic_disk_writer_flush (writer, task);
    }
  return !self->is_paused && !disk_is_behind && !ic_throttle_has_decode_backlog (self);
}

IcThrottle *
ic_throttle_new (IcMailbox *mailbox, ImgCacheDiskCache *disk_cache)
{
  IcThrottle *self = g_rc_box_new0 (IcThrottle);

  self->disk_cache = g_object_ref (disk_cache);
  self->network_queue = ic_queue_new (mailbox, may_download, self);
  self->file_queue = ic_queue_new (mailbox, may_load_locally, self);
  self->local_queue = ic_queue_new (mailbox, may_load_locally, self);
  self->hosts = ic_bounded_table_new (MAX_KNOWN_HOSTS, g_free);
  return self;
}

static void
clear_throttle (gpointer data)
{
  IcThrottle *self = data;

  ic_queue_free (self->network_queue);
  ic_queue_free (self->file_queue);
  ic_queue_free (self->local_queue);
  ic_bounded_table_free (self->hosts);
  g_object_unref (self->disk_cache);
}

void
ic_throttle_unref (IcThrottle *self)
{
  g_rc_box_release_full (self, clear_throttle);
}

void
ic_throttle_set_limits (IcThrottle *self,
                        SoupSession *session,
                        guint max_downloads,
                        ImgCacheQueueOrder order)
{
  /* Past the session's own limits, a message would wait in libsoup, where priorities are lost. */
  guint total = MIN (max_downloads, soup_session_get_max_conns (session));
  guint per_host = MIN (IC_MAX_PER_HOST, soup_session_get_max_conns_per_host (session));

  ic_queue_set_rules (
      self->network_queue,
      &(IcQueueRules){ total, per_host, MAX (IC_MAX_PER_HOST, total / 4 * 3), order });
  ic_queue_set_rules (self->file_queue, &(IcQueueRules){ 2 * MAX_LOCAL_LOADS, MAX_LOCAL_LOADS,
                                                         MAX_LOCAL_LOADS, order });
  ic_queue_set_rules (self->local_queue,
                      &(IcQueueRules){ MAX_LOCAL_LOADS, MAX_LOCAL_LOADS, MAX_LOCAL_LOADS, order });
}

void
ic_throttle_set_paused (IcThrottle *self, gboolean is_paused)
{
  self->is_paused = is_paused;
  ic_queue_wake (self->network_queue);
}

IcQueue *
ic_throttle_get_network_queue (IcThrottle *self)
{
  return self->network_queue;
}

IcQueue *
ic_throttle_get_file_queue (IcThrottle *self)
{
  return self->file_queue;
}

IcQueue *
ic_throttle_get_local_queue (IcThrottle *self)
{
  return self->local_queue;
}

IcHostNews *
ic_throttle_get_host_news (IcThrottle *self, const char *host)
{
  IcHostNews *news = ic_bounded_table_get (self->hosts, host);

  if (news == NULL)
    {
      news = g_new0 (IcHostNews, 1);
      ic_bounded_table_set (self->hosts, host, news);
    }
  return news;
}
