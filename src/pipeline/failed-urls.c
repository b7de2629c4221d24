/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/failed-urls.h"

#define MAX_FAILURES 1024

typedef struct
{
  GError *error;
  gint64 time;
} Failure;

static void
free_failure (gpointer data)
{
  g_autofree Failure *failure = data;

  g_error_free (failure->error);
}

IcBoundedTable *
ic_failed_urls_new (void)
{
  return ic_bounded_table_new (MAX_FAILURES, free_failure);
}

/* Another signature or other credentials may well succeed, so both are part of the name. */
static char *
get_name (ImgCacheJob *job)
{
  g_autofree char *headers = ic_headers_to_string (job->identity);

  return g_strconcat (job->keys.source, "\n", job->url->text, "\n", headers, NULL);
}

void
ic_failed_urls_note (ImgCacheJob *job, const GError *error)
{
  if (ic_job_is_local (job) || job->url == NULL || ic_active_source_is_revoked (job->active))
    return;

  g_autofree char *name = get_name (job);

  if (error == NULL)
    ic_bounded_table_remove (job->manager->failed_urls, name);
  else
    ic_bounded_table_set (
        job->manager->failed_urls, name,
        g_memdup2 (&(Failure){ g_error_copy (error), g_get_monotonic_time () }, sizeof (Failure)));
}

const GError *
ic_failed_urls_find (ImgCacheJob *job)
{
  if (ic_job_is_local (job) || (job->request->flags & IMG_CACHE_REQUEST_FLAGS_RETRY_FAILED))
    return NULL;

  g_autofree char *name = get_name (job);
  const Failure *failure = ic_bounded_table_get (job->manager->failed_urls, name);

  return failure != NULL && g_get_monotonic_time () - failure->time <
                                job->manager->failure_lifetime * G_TIME_SPAN_SECOND
             ? failure->error
             : NULL;
}

void
ic_failed_urls_forget (ImgCacheManager *manager, const char *key)
{
  g_autofree char *prefix = key ? g_strconcat (key, "\n", NULL) : g_strdup ("");

  ic_bounded_table_remove_prefix (manager->failed_urls, prefix);
}
