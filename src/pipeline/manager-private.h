/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "pipeline/bounded-table.h"
#include "pipeline/keys.h"
#include "pipeline/peek.h"
#include "pipeline/queue.h"
#include "pipeline/size-index.h"

#define IC_DEFAULT_MAX_DOWNLOADS 16
#define IC_DEFAULT_TIMEOUT 15
#define IC_DEFAULT_MAX_RETRIES 2
#define IC_DEFAULT_FAILURE_LIFETIME 60
#define IC_DEFAULT_MAX_BYTES (64 * IC_MIB)
#define IC_DEFAULT_MAX_PIXELS ((guint64) 16384 * 16384)

struct _ImgCacheManager
{
  GObject parent_instance;

  char *namespace;
  ImgCacheMemoryCache *memory_cache;
  ImgCacheDiskCache *disk_cache;
  SoupSession *session;
  guint max_downloads;
  ImgCacheQueueOrder queue_order;
  gboolean paused;
  guint timeout;
  guint max_retries;
  guint failure_lifetime;
  guint64 max_bytes;
  guint64 max_pixels;
  guint64 max_decoded_bytes;
  char **allowed_schemes;
  gboolean metered_look_ahead;

  IcMailbox *mailbox;
  GPtrArray *loaders;  /* the newest first, then the built-in ones */
  GPtrArray *decoders; /* the newest first; replaced and never changed, since workers read it */
  IcQueue *network_queue;
  IcQueue *local_queue;
  GQueue jobs; /* holds each job until it has finished */
  guint64 next_serial;
  GHashTable *active_sources;
  GList *stores; /* the store calls that are still checking their picture, the newest first */
  IcBoundedTable *failed_urls;
  IcBoundedTable *versions; /* which version of a source the memory cache holds renditions of */
  IcSizeIndex *sizes;
  guint64 undecoded_bytes;
  gboolean waits_for_disk;
  gboolean is_disposed;
};

typedef enum
{
  IC_JOB_PICTURE,
  IC_JOB_SOURCE,  /* only the bytes; they are decoded just to check them before they are stored */
  IC_JOB_REFRESH, /* the manager's own, for stale-while-revalidate; no signal tells of it */
} IcJobGoal;

void ic_manager_install_properties (GObjectClass *object_class);

/* Follows a change in the limit or the order of downloads. */
void ic_manager_update_queues (ImgCacheManager *self);

ImgCacheJob *ic_manager_start (ImgCacheManager *self, ImgCacheRequest *request, IcJobGoal goal);
void ic_manager_end_job (ImgCacheManager *self, ImgCacheJob *job);
void ic_manager_emit_prepare_store (ImgCacheManager *self, ImgCacheStore *store);

/* Like img_cache_manager_lookup(), but it also gives a copy that may only be shown meanwhile. */
IcPeek ic_manager_peek (ImgCacheManager *self, ImgCacheRequest *request);

/* Whether the singleton has been made. Making it fixes its namespace. */
gboolean ic_manager_has_default (void);

/* Sources that wait for a decode count against a bound, past which no more are fetched. */
void ic_manager_count_undecoded (ImgCacheManager *self, gint64 change);
gboolean ic_manager_has_decode_backlog (ImgCacheManager *self);

/* A limit as it applies: 0 means none. */
static inline guint64
ic_limit (guint64 value)
{
  return value > 0 ? value : G_MAXUINT64;
}
