/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/prepare.h"

#define CHECK_SIZE 64

static gboolean
check_scheme (ImgCacheManager *manager, const char *scheme, GError **error)
{
  for (char **allowed = manager->allowed_schemes; allowed != NULL && *allowed != NULL; allowed++)
    if (g_ascii_strcasecmp (*allowed, scheme) == 0)
      return TRUE;

  return manager->allowed_schemes == NULL ||
         ic_fail (error, IMG_CACHE_LOAD_ERROR_UNSUPPORTED_SCHEME,
                  _("The URL scheme “%s” is not allowed"), scheme);
}

/* The session's cookies count as the request's own, for Vary and for sharing a download. */
static IcHeaders *
build_identity (ImgCacheJob *job)
{
  IcHeaders *identity = ic_headers_copy (job->request->headers);
  SoupSessionFeature *jar = soup_session_get_feature (job->manager->session, SOUP_TYPE_COOKIE_JAR);
  const IcUrl *url = job->url;

  if (jar != NULL && url != NULL && url->host != NULL &&
      ic_headers_get (identity, "Cookie") == NULL)
    {
      g_autoptr (GUri) uri = g_uri_build (SOUP_HTTP_URI_FLAGS, url->scheme, NULL, url->host,
                                          url->port, url->path, NULL, NULL);
      g_autofree char *cookies = soup_cookie_jar_get_cookies (SOUP_COOKIE_JAR (jar), uri, TRUE);

      ic_headers_set (identity, "Cookie", cookies);
    }
  return identity;
}

IcDecodeOptions
ic_manager_get_check_options (ImgCacheManager *manager)
{
  return (IcDecodeOptions){ .target = { CHECK_SIZE, CHECK_SIZE, GTK_CONTENT_FIT_CONTAIN, FALSE, 1,
                                        ic_limit (manager->max_decoded_bytes) },
                            .max_pixels = ic_limit (manager->max_pixels),
                            .first_frame_only = TRUE };
}

gboolean
ic_job_prepare (ImgCacheJob *job, GError **error)
{
  ImgCacheRequest *request = job->request;

  job->options = ic_manager_get_check_options (job->manager);
  if (job->goal != IC_JOB_SOURCE)
    {
      job->options.target = ic_request_get_target (request, job->options.target.max_bytes);
      job->options.first_frame_only =
          (request->flags & IMG_CACHE_REQUEST_FLAGS_FIRST_FRAME_ONLY) != 0;
    }

  if (!ic_headers_validate (request->headers, error) ||
      !ic_keys_init (&job->keys, request, job->options.target.max_bytes, error))
    return FALSE;

  /* A picture that the app stored under a key needs no URL. */
  if (request->url != NULL || request->cache_key == NULL)
    {
      job->url = ic_url_parse (request->url, error);
      if (job->url == NULL || !check_scheme (job->manager, job->url->scheme, error))
        return FALSE;
    }
  job->identity = build_identity (job);
  return TRUE;
}

void
ic_job_find_loader (ImgCacheJob *job)
{
  GPtrArray *loaders = job->manager->loaders;

  for (guint i = 0; job->url != NULL && job->loader == NULL && i < loaders->len; i++)
    {
      ImgCacheLoader *loader = loaders->pdata[i];

      if (img_cache_loader_can_load (loader, job->request))
        job->loader = g_object_ref (loader);
    }
}

gboolean
ic_job_check_loader (ImgCacheJob *job, GError **error)
{
  if (job->url == NULL || job->request->cache_policy == IMG_CACHE_CACHE_POLICY_CACHE_ONLY)
    return ic_fail (error, IMG_CACHE_LOAD_ERROR_NOT_CACHED, _("The picture is not in the cache"));
  return job->loader != NULL ||
         ic_fail (error, IMG_CACHE_LOAD_ERROR_UNSUPPORTED_SCHEME,
                  _("The URL scheme “%s” is not supported"), job->url->scheme);
}
