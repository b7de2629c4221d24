/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/caches.h"

#include "cache/disk-cache-private.h"
#include "cache/memory-entry-private.h"
#include "pipeline/store-private.h"
#include "pixels/texture.h"

static ImgCacheCachePolicy
get_policy (const ImgCacheRequest *request, const IcFreshness *freshness)
{
  return request->trust_immutable && freshness->control.immutable ? IMG_CACHE_CACHE_POLICY_DEFAULT
                                                                  : request->cache_policy;
}

IcUse
ic_caches_judge (ImgCacheJob *job, const IcFreshness *freshness)
{
  return ic_freshness_decide (freshness, get_policy (job->request, freshness), job->identity,
                              g_get_real_time ());
}

static IcRendition *
read_variant (ImgCacheJob *job, const char *variant)
{
  ImgCacheMemoryCache *cache = job->manager->memory_cache;
  g_autoptr (ImgCacheMemoryEntry) entry =
      IMG_CACHE_MEMORY_CACHE_GET_CLASS (cache)->lookup_entry (cache, job->keys.source, variant);

  if (entry == NULL || ic_caches_judge (job, entry->freshness) == IC_USE_NEVER)
    return NULL;

  IcRendition *rendition = ic_rendition_new (entry->result, entry->version, entry->freshness);

  rendition->is_in_memory = TRUE;
  rendition->is_on_disk = TRUE;
  return rendition;
}

static GArray *
list_sizes (ImgCacheJob *job)
{
  return ic_size_index_list (job->manager->sizes, &job->keys, job->manager->decoders->len > 0);
}

IcRendition *
ic_caches_read_memory (ImgCacheJob *job)
{
  if (!ic_job_uses_memory (job))
    return NULL;

  IcRendition *rendition = read_variant (job, ic_keys_get_memory_variant (&job->keys));
  g_autoptr (GArray) sizes = rendition ? NULL : list_sizes (job);

  for (guint i = 0; rendition == NULL && sizes != NULL && i < sizes->len; i++)
    if (g_array_index (sizes, IcSize, i).has_same_pixels)
      rendition = read_variant (job, g_array_index (sizes, IcSize, i).variant);
  return rendition;
}

static gboolean
may_show (ImgCacheJob *job, const IcRendition *rendition)
{
  return rendition != NULL && (ic_caches_judge (job, rendition->freshness) == IC_USE_NOW ||
                               ic_freshness_allows_stale (rendition->freshness));
}

IcPeek
ic_caches_peek (ImgCacheJob *job)
{
  g_autoptr (IcRendition) same = ic_caches_read_memory (job);

  if (may_show (job, same))
    return (IcPeek){ ic_caches_judge (job, same->freshness) == IC_USE_NOW ? IC_PEEK_HIT
                                                                          : IC_PEEK_STALE,
                     g_object_ref (same->result) };

  g_autoptr (GArray) sizes = ic_job_uses_memory (job) ? list_sizes (job) : NULL;

  for (guint i = 0; sizes != NULL && i < sizes->len; i++)
    {
      const IcSize *size = &g_array_index (sizes, IcSize, i);
      g_autoptr (IcRendition) other = read_variant (job, size->variant);

      if (may_show (job, other))
        return (IcPeek){ IC_PEEK_OTHER_SIZE, g_object_ref (other->result), size->fit };
    }
  return (IcPeek){ IC_PEEK_NOTHING };
}

/* The worker reads only those fields of the job that no longer change. */
typedef struct
{
  ImgCacheJob *job;
  ImgCacheDiskCache *cache;
  gboolean wants_rendition;
  void (*done) (ImgCacheJob *job, IcRendition *rendition, IcSource *source);
  IcRendition *rendition;
  IcSource *source;
} DiskRead;

static GBytes *
read_entry (DiskRead *read, const char *variant, GVariant **metadata)
{
  g_autoptr (GError) error = NULL;
  GBytes *bytes =
      ic_disk_cache_read (read->cache, read->job->keys.source, variant, metadata, NULL, &error);

  if (error != NULL)
    ic_disk_writer_report (ic_disk_cache_get_writer (read->cache), error);
  return bytes;
}

static void
read_on_worker (gpointer data)
{
  DiskRead *read = data;
  g_autoptr (GVariant) rendition_metadata = NULL;
  g_autoptr (GVariant) source_metadata = NULL;
  g_autoptr (GBytes) pixels =
      read->wants_rendition
          ? read_entry (read, read->job->keys.rendition_variant, &rendition_metadata)
          : NULL;

  read->rendition = pixels ? ic_rendition_from_disk (pixels, rendition_metadata) : NULL;
  if (read->rendition != NULL &&
      ic_caches_judge (read->job, read->rendition->freshness) >= IC_USE_AND_REFRESH)
    return;

  g_autoptr (GBytes) bytes = read_entry (read, read->job->keys.source_variant, &source_metadata);

  read->source = bytes ? ic_source_from_disk (bytes, source_metadata) : NULL;
}

static void
on_disk_read (gpointer data)
{
  g_autofree DiskRead *read = data;
  g_autoptr (ImgCacheJob) job = read->job;
  g_autoptr (IcRendition) rendition = read->rendition;
  g_autoptr (IcSource) source = read->source;

  g_object_unref (read->cache);
  job->task = NULL;
  if (job->has_ended)
    return;

  job->disk_time += g_get_monotonic_time () - job->stage_start_time;
  read->done (job,
              rendition && ic_caches_judge (job, rendition->freshness) != IC_USE_NEVER ? rendition
                                                                                       : NULL,
              source && ic_caches_judge (job, source->freshness) != IC_USE_NEVER ? source : NULL);
}

void
ic_caches_read_disk (ImgCacheJob *job,
                     void (*done) (ImgCacheJob *job, IcRendition *rendition, IcSource *source))
{
  DiskRead *read = g_new (DiskRead, 1);

  *read = (DiskRead){ .job = g_object_ref (job),
                      .cache = g_object_ref (job->manager->disk_cache),
                      .wants_rendition = job->goal != IC_JOB_SOURCE && job->rendition == NULL,
                      .done = done };
  job->stage_start_time = g_get_monotonic_time ();
  job->task = ic_task_start (IC_LANE_READ, job->priority, read_on_worker, job->manager->mailbox,
                             on_disk_read, read);
}

void
ic_caches_drop (ImgCacheJob *job)
{
  if (ic_active_source_is_revoked (job->active))
    return;

  ic_active_source_set_latest (job->active, NULL);
  img_cache_memory_cache_remove (job->manager->memory_cache, job->keys.source);
  if (ic_job_uses_disk (job))
    ic_disk_writer_remove (ic_disk_cache_get_writer (job->manager->disk_cache), job->keys.source,
                           NULL);
}

void
ic_caches_confirm (ImgCacheJob *job, const IcFreshness *stored, const IcFreshness *reply)
{
  g_autoptr (IcFreshness) renewed = ic_freshness_update (stored, reply, job->identity);
  /* Most copies that must be confirmed each time would be written again for nothing. */
  gboolean is_news = g_strcmp0 (stored->fields[IC_FIELD_CACHE_CONTROL],
                                renewed->fields[IC_FIELD_CACHE_CONTROL]) != 0 ||
                     ic_freshness_decide (renewed, IMG_CACHE_CACHE_POLICY_DEFAULT, job->identity,
                                          g_get_real_time ()) != IC_USE_IF_CONFIRMED;

  if (!renewed->storable)
    ic_caches_drop (job);
  if (!is_news)
    return;

  if (job->rendition != NULL)
    ic_rendition_renew (job->rendition, renewed);
  if (job->source != NULL)
    {
      ic_freshness_unref (job->source->freshness);
      job->source->freshness = ic_freshness_ref (renewed);
      if (job->source->origin == IMG_CACHE_ORIGIN_DISK && job->source->unwritten == NULL)
        job->source->unwritten = g_bytes_ref (job->source->bytes);
    }
}

/* The sizes of a URL template are different sources, so there a new one replaces nothing. */
static void
note_version (ImgCacheManager *manager, const IcKeys *keys, guint64 version)
{
  const guint64 *known = ic_bounded_table_get (manager->versions, keys->edition);

  if (known ? *known != version : keys->source_variant == NULL)
    img_cache_memory_cache_remove (manager->memory_cache, keys->source);
  ic_bounded_table_set (manager->versions, keys->edition, g_memdup2 (&version, sizeof version));
}

void
ic_caches_insert (ImgCacheManager *manager, const IcKeys *keys, IcRendition *rendition)
{
  g_autoptr (ImgCacheMemoryEntry) entry =
      ic_memory_entry_new (keys->source, ic_keys_get_memory_variant (keys), rendition->result,
                           rendition->version, rendition->freshness);

  note_version (manager, keys, rendition->version);
  IMG_CACHE_MEMORY_CACHE_GET_CLASS (manager->memory_cache)
      ->insert_entry (manager->memory_cache, entry);
  ic_size_index_add (manager->sizes, keys, rendition->result);
  rendition->is_in_memory = TRUE;
}

/* Once for each newly loaded source: asks the app, and lets it replace the stored one. */
static void
review_source (ImgCacheJob *job, IcSource *source)
{
  g_autoptr (ImgCacheStore) store =
      ic_store_new (job->request, job->rendition->result, source->bytes);

  if (source->freshness->storable)
    ic_manager_emit_prepare_store (job->manager, store);
  else
    img_cache_store_skip (store);

  source->is_reviewed = TRUE;
  /* A rendition of the original would differ from one of the bytes that are kept. */
  source->is_unwanted = store->is_skipped || !g_bytes_equal (store->bytes, source->bytes);
  source->unwritten = store->is_skipped ? NULL : g_bytes_ref (store->bytes);
  source->metadata = store->metadata ? g_variant_ref (store->metadata) : NULL;
  source->replaces =
      source->is_unwanted ||
      (job->stored_version != 0 ? job->stored_version != source->version
                                : job->keys.source_variant == NULL ||
                                      job->request->cache_policy == IMG_CACHE_CACHE_POLICY_RELOAD);
  if (job->has_ended || ic_active_source_is_revoked (job->active))
    return;

  job->active->version = source->version;
  if (source->is_unwanted)
    ic_caches_drop (job);
  else
    note_version (job->manager, &job->keys, source->version);
}

static void
write_to_disk (ImgCacheJob *job, IcSource *source, IcRendition *rendition)
{
  IcDiskWriter *writer = ic_disk_cache_get_writer (job->manager->disk_cache);
  g_autoptr (GBytes) unwritten = source ? g_steal_pointer (&source->unwritten) : NULL;

  if (unwritten != NULL)
    {
      ic_disk_writer_write (writer, job->keys.source, job->keys.source_variant, unwritten,
                            ic_source_to_metadata (source), source->replaces, NULL);
      source->replaces = FALSE;
    }

  if (rendition != NULL && !rendition->is_on_disk && ic_rendition_earns_disk_space (rendition))
    {
      ic_disk_writer_write (
          writer, job->keys.source, job->keys.rendition_variant,
          ic_texture_peek_pixels (img_cache_result_get_texture (rendition->result)),
          ic_rendition_to_metadata (rendition), FALSE, NULL);
      rendition->is_on_disk = TRUE;
    }
}

static gboolean
may_keep (ImgCacheJob *job)
{
  return !job->has_ended && !ic_active_source_is_revoked (job->active) &&
         (ic_job_uses_memory (job) || ic_job_uses_disk (job));
}

void
ic_caches_keep (ImgCacheJob *job)
{
  g_autoptr (IcSource) source = job->source ? ic_source_ref (job->source) : NULL;

  if (may_keep (job) && source != NULL && !source->is_reviewed)
    review_source (job, source);
  if (!may_keep (job))
    return;

  IcRendition *rendition =
      job->goal == IC_JOB_SOURCE || (source != NULL && source->is_unwanted) ? NULL : job->rendition;
  guint64 version = source ? source->version : job->rendition->version;
  const IcFreshness *freshness = source ? source->freshness : job->rendition->freshness;

  /* While this job decoded, another may have brought a newer picture. */
  if (!freshness->storable || (job->active->version != 0 && job->active->version != version))
    return;

  if (rendition != NULL && !rendition->is_in_memory && ic_job_uses_memory (job))
    ic_caches_insert (job->manager, &job->keys, rendition);
  if (ic_job_uses_disk (job))
    write_to_disk (job, source, rendition);
}
