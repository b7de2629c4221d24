/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/failed-urls.h"

#define MAX_FAILURES 1024

static void
free_failure (gpointer data)
{
  g_autofree IcFailedUrl *failure = data;

  g_error_free (failure->error);
}

IcFailedUrls *
ic_failed_urls_new (void)
{
  return ic_bounded_table_new (MAX_FAILURES, free_failure);
}

void
ic_failed_urls_free (IcFailedUrls *self)
{
  ic_bounded_table_free (self);
}

/* Another signature or other credentials may well succeed, so both are part of the name. */
static char *
get_name (const IcPlan *plan)
{
  return g_strconcat (plan->keys.source, "\n", plan->url->text, "\n", plan->identity->account,
                      NULL);
}

void
ic_failed_urls_note (IcFailedUrls *self, const IcPlan *plan, const GError *error, guint status)
{
  if (ic_plan_is_local (plan) || plan->url == NULL)
    return;

  g_autofree char *name = get_name (plan);

  if (error == NULL)
    ic_bounded_table_remove (self, name);
  else
    ic_bounded_table_set (
        self, name,
        g_memdup2 (&(IcFailedUrl){ g_error_copy (error), status, g_get_monotonic_time () },
                   sizeof (IcFailedUrl)));
}

const IcFailedUrl *
ic_failed_urls_find (IcFailedUrls *self, const IcPlan *plan, guint lifetime)
{
  if (ic_plan_is_local (plan) || (plan->request->flags & IMG_CACHE_REQUEST_FLAGS_RETRY_FAILED))
    return NULL;

  g_autofree char *name = get_name (plan);
  const IcFailedUrl *failure = ic_bounded_table_get (self, name);

  return failure != NULL && g_get_monotonic_time () - failure->time < lifetime * G_TIME_SPAN_SECOND
             ? failure
             : NULL;
}

void
ic_failed_urls_forget (IcFailedUrls *self, const char *key)
{
  g_autofree char *prefix = key ? g_strconcat (key, "\n", NULL) : g_strdup ("");

  ic_bounded_table_remove_prefix (self, prefix);
}
