/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* prepare → memory → disk → choose → fetch → decode → deliver
 *
 * Each stage ends by calling a later one, by waiting for something that will, or by ending the
 * job. */

#include "pipeline/stages.h"

#include "base/error-private.h"
#include "base/result-private.h"
#include "pipeline/caches.h"
#include "pipeline/decode.h"
#include "pipeline/download.h"
#include "pipeline/failed-urls.h"
#include "pipeline/prepare.h"
#include "pipeline/retry.h"

static void read_disk (gpointer job);
static void on_disk_read (ImgCacheJob *job, IcRendition *rendition, IcSource *source);
static void choose_copy (ImgCacheJob *job);
static void revalidate (ImgCacheJob *job);
static void fetch_source (ImgCacheJob *job);
static void
on_fetch_progress (ImgCacheJob *job, guint64 received, guint64 total, const GByteArray *body);
static void on_fetched (ImgCacheJob *job, const IcDownloadOutcome *outcome);
static void recover (ImgCacheJob *job, const GError *error, guint status);
static void use_copy (ImgCacheJob *job);
static void on_decoded (ImgCacheJob *job, IcRendition *rendition, const IcRenderOutcome *outcome);
static void deliver (ImgCacheJob *job);

static IcFreshness *
get_freshness (ImgCacheJob *job)
{
  return job->rendition ? job->rendition->freshness : job->source ? job->source->freshness : NULL;
}

static void
hold_source (ImgCacheJob *job, IcSource *source)
{
  g_clear_pointer (&job->source, ic_source_unref);
  job->source = source ? ic_source_ref (source) : NULL;
}

static void
hold_rendition (ImgCacheJob *job, IcRendition *rendition)
{
  g_clear_pointer (&job->rendition, ic_rendition_unref);
  job->rendition = rendition ? ic_rendition_ref (rendition) : NULL;
}

static void
skip_disk (gpointer data)
{
  g_autoptr (ImgCacheJob) job = data;

  if (!job->has_ended)
    on_disk_read (job, NULL, NULL);
}

IcPeek
ic_stages_peek (ImgCacheJob *job)
{
  return ic_job_prepare (job, NULL) ? ic_caches_peek (job) : (IcPeek){ IC_PEEK_NOTHING };
}

void
ic_stages_begin (ImgCacheJob *job)
{
  GError *error = NULL;

  if (!ic_job_prepare (job, &error))
    {
      ic_job_end (job, NULL, error);
      return;
    }

  job->rendition = ic_caches_read_memory (job);
  if (job->rendition != NULL && ic_caches_judge (job, job->rendition->freshness) == IC_USE_NOW)
    {
      ic_job_end (job, job->rendition->result, NULL);
      return;
    }

  ic_job_find_loader (job);
  if (job->has_ended)
    return;

  job->active = ic_active_source_join (job->manager->active_sources, &job->keys);
  if (ic_job_uses_disk (job) && job->request->cache_policy != IMG_CACHE_CACHE_POLICY_RELOAD)
    read_disk (job);
  /* From the main loop, so that no signal comes before the caller could connect to it. */
  else
    ic_mailbox_post (job->manager->mailbox, skip_disk, g_object_ref (job));
}

static void
read_disk (gpointer job)
{
  ic_caches_read_disk (job, on_disk_read);
}

static void
on_disk_read (ImgCacheJob *job, IcRendition *rendition, IcSource *source)
{
  IcSource *latest = job->active->latest;
  g_autoptr (IcRendition) shared = rendition ? ic_caches_read_memory (job) : NULL;

  g_clear_pointer (&job->entry, ic_queue_entry_release);

  /* Jobs that read one rendition at the same time end up with one texture. */
  if (shared != NULL && shared->version == rendition->version)
    {
      g_object_unref (rendition->result);
      rendition->result = ic_result_with_origin (shared->result, IMG_CACHE_ORIGIN_DISK);
    }
  if (rendition != NULL)
    hold_rendition (job, rendition);

  /* A download that ended a moment ago is written only once it has decoded. */
  if (latest != NULL && ic_caches_judge (job, latest->freshness) != IC_USE_NEVER &&
      (source == NULL || source->freshness->response_time < latest->freshness->response_time))
    source = latest;

  /* Reading is much faster than decoding, so with a backlog the source is read again later. */
  if (source != NULL && source != latest && job->rendition == NULL && job->goal != IC_JOB_SOURCE &&
      !job->was_admitted && ic_manager_has_decode_backlog (job->manager))
    {
      job->was_admitted = TRUE;
      job->entry = ic_queue_add (job->manager->local_queue, "disk", job->priority, job->serial,
                                 read_disk, job);
      return;
    }

  hold_source (job, source);
  choose_copy (job);
}

/* Leaves the job with copies of one version, and with the server's latest word on them. */
static void
reconcile_copies (ImgCacheJob *job)
{
  if (job->rendition == NULL || job->source == NULL)
    return;

  gboolean source_is_newer =
      job->source->freshness->response_time > job->rendition->freshness->response_time;

  if (job->source->version == job->rendition->version && source_is_newer)
    ic_rendition_renew (job->rendition, job->source->freshness);
  else if (source_is_newer)
    hold_rendition (job, NULL);
  else if (job->source->version != job->rendition->version)
    hold_source (job, NULL);
}

static void
refresh_in_background (ImgCacheJob *job)
{
  g_autoptr (ImgCacheRequest) request = img_cache_request_copy (job->request);

  request->cache_policy = IMG_CACHE_CACHE_POLICY_REFRESH;
  request->priority = MAX (job->priority, G_PRIORITY_LOW);
  request->trust_immutable = FALSE;
  ic_set_string (&request->url, job->keys.url);
  g_object_unref (ic_manager_start (job->manager, request, IC_JOB_REFRESH));
}

static void
choose_copy (ImgCacheJob *job)
{
  reconcile_copies (job);

  IcUse use = get_freshness (job) ? ic_caches_judge (job, get_freshness (job)) : IC_USE_NEVER;

  if (use == IC_USE_AND_REFRESH && !ic_active_source_is_revoked (job->active))
    refresh_in_background (job);

  if (use >= IC_USE_AND_REFRESH)
    use_copy (job);
  else if (use == IC_USE_IF_CONFIRMED)
    revalidate (job);
  else
    fetch_source (job);
}

static void
revalidate (ImgCacheJob *job)
{
  gboolean shows_preview =
      job->goal == IC_JOB_PICTURE && ic_freshness_allows_stale (get_freshness (job));

  if (shows_preview && job->rendition == NULL)
    {
      job->decodes_for_preview = TRUE;
      ic_decode_join (job, on_decoded);
    }
  else if (!shows_preview || ic_job_emit_preview (job, job->rendition->result))
    fetch_source (job);
}

static void
fetch_source (ImgCacheJob *job)
{
  static const IcDownloadListener listener = { on_fetch_progress, on_fetched };
  GError *error = NULL;

  if (!ic_job_check_loader (job, &error))
    {
      ic_job_end (job, NULL, error);
      return;
    }

  if (ic_failed_urls_find (job) != NULL)
    {
      ic_job_end (job, NULL, g_error_copy (ic_failed_urls_find (job)));
      return;
    }

  if (get_freshness (job) != NULL)
    job->stored_version = job->rendition ? job->rendition->version : job->source->version;
  job->stage_start_time = g_get_monotonic_time ();
  ic_download_join (job, get_freshness (job), &listener);
}

static void
on_fetch_progress (ImgCacheJob *job, guint64 received, guint64 total, const GByteArray *body)
{
  /* A whole stale picture is a better preview than a part of the new one. */
  if (body != NULL && job->goal == IC_JOB_PICTURE && job->rendition == NULL &&
      (job->request->flags & IMG_CACHE_REQUEST_FLAGS_PROGRESSIVE))
    ic_decode_preview (job, body);
  if (received != job->bytes_received)
    ic_job_emit_progress (job, received, total);
}

static void
take_new_source (ImgCacheJob *job, IcSource *source)
{
  gsize size = g_bytes_get_size (source->bytes);
  g_autoptr (IcRendition) old = g_steal_pointer (&job->rendition);

  hold_source (job, source);
  /* The same bytes again, from a server that cannot answer 304, need no decode either. */
  if (old != NULL && old->version == source->version)
    {
      g_autoptr (ImgCacheResult) result = ic_result_with_origin (old->result, source->origin);

      job->rendition = ic_rendition_new (result, source->version, source->freshness);
    }
  if (ic_job_emit_progress (job, size, size))
    use_copy (job);
}

static void
on_fetched (ImgCacheJob *job, const IcDownloadOutcome *outcome)
{
  gint64 waited = g_get_monotonic_time () - job->stage_start_time;

  job->fetch_time += MIN (outcome->busy_time, waited);
  job->queue_time += waited - MIN (outcome->busy_time, waited);
  if (job->preview != NULL)
    ic_render_cancel (job->preview);

  if (outcome->source != NULL)
    take_new_source (job, outcome->source);
  else if (outcome->confirmation != NULL)
    {
      ic_caches_confirm (job, get_freshness (job), outcome->confirmation);
      use_copy (job);
    }
  /* Under one cache key, another job's signature may have expired while this one's holds. */
  else if (outcome->status >= 400 && job->request->cache_key != NULL &&
           !g_str_equal (outcome->url, job->request->url))
    fetch_source (job);
  else
    recover (job, outcome->error, outcome->status);
}

static gboolean
may_use_stale (ImgCacheJob *job, const GError *error, guint status)
{
  const IcFreshness *stale = get_freshness (job);

  if (stale == NULL || job->request->cache_policy == IMG_CACHE_CACHE_POLICY_REFRESH ||
      ic_job_is_local (job))
    return FALSE;
  if (ic_error_is_unreachable (error))
    return ic_freshness_allows_stale (stale);
  return status >= 500 && ic_freshness_allows_stale_on_error (stale, g_get_real_time ());
}

static void
recover (ImgCacheJob *job, const GError *error, guint status)
{
  if (may_use_stale (job, error, status))
    {
      use_copy (job);
      return;
    }

  if (ic_retry_is_pointless (error, status))
    ic_failed_urls_note (job, error);
  if (get_freshness (job) != NULL &&
      (status == 404 || status == 410 ||
       (ic_job_is_local (job) && g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))))
    ic_caches_drop (job);
  ic_job_end (job, NULL, g_error_copy (error));
}

static void
use_copy (ImgCacheJob *job)
{
  if (job->rendition != NULL || (job->goal == IC_JOB_SOURCE && job->source->is_reviewed))
    deliver (job);
  else
    ic_decode_join (job, on_decoded);
}

static void
on_decode_failed (ImgCacheJob *job, const GError *error)
{
  gboolean is_stored = job->source->origin == IMG_CACHE_ORIGIN_DISK;

  if (ic_error_is_in_source (error) && job->active->latest == job->source)
    ic_active_source_set_latest (job->active, NULL);

  /* A stored source that does not decode is loaded again, and stays until that succeeds. */
  if (ic_error_is_in_source (error) && is_stored && ic_job_check_loader (job, NULL))
    {
      hold_source (job, NULL);
      fetch_source (job);
      return;
    }

  if (ic_error_is_in_source (error) && !is_stored)
    ic_failed_urls_note (job, error);
  ic_job_end (job, NULL, g_error_copy (error));
}

static void
on_decoded (ImgCacheJob *job, IcRendition *rendition, const IcRenderOutcome *outcome)
{
  gboolean was_for_preview = job->decodes_for_preview;

  job->decodes_for_preview = FALSE;
  job->decode_time += outcome->decode_time;
  job->transform_time += outcome->transform_time;
  hold_rendition (job, rendition);

  /* Whatever is wrong with a stale copy, the new one may be fine. */
  if (rendition == NULL && was_for_preview && !ic_error_is_in_source (outcome->error))
    fetch_source (job);
  else if (rendition == NULL)
    on_decode_failed (job, outcome->error);
  else if (was_for_preview)
    revalidate (job);
  else
    deliver (job);
}

static void
deliver (ImgCacheJob *job)
{
  if (job->bytes_received > 0)
    ic_failed_urls_note (job, NULL);

  /* This only queues the writes, so the result still comes first. */
  ic_caches_keep (job);
  if (job->has_ended)
    return;

  if (job->goal == IC_JOB_SOURCE)
    job->bytes = g_bytes_ref (job->source->bytes);
  ic_job_end (job, job->rendition ? job->rendition->result : NULL, NULL);
}
