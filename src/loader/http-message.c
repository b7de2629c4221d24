/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "loader/http-message.h"

#include "base/namespace.h"

/* A file can change twice in one second, so a date tells versions apart only once it is this many
 * seconds old (RFC 9110, 8.8.2.2). */
#define MIN_STRONG_AGE 60

/* Names the end of a chain of redirects. The query is left out, since signatures change. */
static char *
hash_target (const IcRoute *route)
{
  g_autofree char *place = g_strconcat (route->url->origin, route->url->path, NULL);

  return route->n_redirects > 0 ? g_compute_checksum_for_string (G_CHECKSUM_SHA256, place, -1)
                                : NULL;
}

/* Another resource can have the same ETag or date by chance. */
static gboolean
is_about (const IcFreshness *freshness, const IcRoute *route)
{
  g_autofree char *target = hash_target (route);

  return freshness != NULL && g_strcmp0 (freshness->fields[IC_FIELD_TARGET], target) == 0;
}

const char *
ic_http_get_range_validator (const IcFreshness *freshness)
{
  const char *etag = freshness->fields[IC_FIELD_ETAG];
  const char *modified = freshness->fields[IC_FIELD_LAST_MODIFIED];
  gint64 modified_time = ic_parse_http_date (modified);

  if (etag != NULL)
    return g_ascii_strncasecmp (etag, "W/", 2) == 0 ? NULL : etag;
  return modified_time != IC_ABSENT &&
                 ic_parse_http_date (freshness->fields[IC_FIELD_DATE]) - modified_time >=
                     MIN_STRONG_AGE
             ? modified
             : NULL;
}

static void
set_if_given (SoupMessageHeaders *headers, const char *name, const char *value)
{
  if (value != NULL)
    soup_message_headers_replace (headers, name, value);
}

static void
add_conditions (SoupMessageHeaders *headers, const IcTransfer *transfer, const IcRoute *route)
{
  if (transfer->body != NULL && is_about (transfer->freshness, route))
    {
      soup_message_headers_set_range (headers, transfer->body->len, -1);
      soup_message_headers_replace (headers, "If-Range",
                                    ic_http_get_range_validator (transfer->freshness));
      soup_message_headers_replace (headers, "Accept-Encoding", "identity");
    }
  else if (is_about (transfer->stored, route))
    {
      set_if_given (headers, "If-None-Match", transfer->stored->fields[IC_FIELD_ETAG]);
      set_if_given (headers, "If-Modified-Since", transfer->stored->fields[IC_FIELD_LAST_MODIFIED]);
    }
}

static char *
build_user_agent (void)
{
  g_autofree char *name = ic_namespace_get_default ();

  return g_strconcat (g_strcanon (name, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS ".-_", '-'),
                      " ImgCache/" PACKAGE_VERSION, NULL);
}

static void
add_route_headers (SoupMessage *message, const IcRoute *route)
{
  for (guint i = 0; i < route->headers->len; i++)
    {
      const IcHeader *header = &g_array_index (route->headers, IcHeader, i);

      soup_message_headers_replace (soup_message_get_request_headers (message), header->name,
                                    header->value);
    }

  /* These features would replace or remove the header. */
  if (!route->is_left_to_jar)
    soup_message_disable_feature (message, SOUP_TYPE_COOKIE_JAR);
  if (ic_headers_get (route->headers, "Authorization") != NULL)
    soup_message_add_flags (message, SOUP_MESSAGE_DO_NOT_USE_AUTH_CACHE);
}

/* libsoup sends a message again if a kept connection turns out to be closed. Should it find another
 * kept one at once, the first attempt's late error tears the second down, and libsoup crashes. */
static void
on_restarted (SoupMessage *message)
{
  soup_message_add_flags (message, SOUP_MESSAGE_NEW_CONNECTION);
}

SoupMessage *
ic_http_build_message (const IcTransfer *transfer, const IcRoute *route)
{
  const IcUrl *url = route->url;
  /* Built and not parsed, since GUri would refuse a stray % and rewrite what is signed. */
  g_autoptr (GUri) uri = g_uri_build (SOUP_HTTP_URI_FLAGS, url->scheme, NULL, url->host, url->port,
                                      url->path, url->query, NULL);
  g_autofree char *user_agent =
      ic_headers_get (route->headers, "User-Agent") ? NULL : build_user_agent ();
  SoupMessage *message = soup_message_new_from_uri (SOUP_METHOD_GET, uri);
  SoupMessageHeaders *headers = soup_message_get_request_headers (message);

  g_signal_connect (message, "restarted", G_CALLBACK (on_restarted), NULL);
  soup_message_add_flags (message, SOUP_MESSAGE_NO_REDIRECT);
  soup_message_disable_feature (message, SOUP_TYPE_CACHE);
  soup_message_disable_feature (message, SOUP_TYPE_CONTENT_SNIFFER);
  set_if_given (headers, "User-Agent", user_agent);
  set_if_given (headers, "Accept", transfer->accept);
  add_route_headers (message, route);
  add_conditions (headers, transfer, route);
  return message;
}

gboolean
ic_http_is_conditional (SoupMessage *message)
{
  SoupMessageHeaders *headers = soup_message_get_request_headers (message);

  return soup_message_headers_get_one (headers, "If-None-Match") != NULL ||
         soup_message_headers_get_one (headers, "If-Modified-Since") != NULL;
}

IcFreshness *
ic_http_read_freshness (SoupMessage *message, const IcTransfer *transfer, const IcRoute *route)
{
  SoupMessageHeaders *headers = soup_message_get_response_headers (message);
  IcFreshness *freshness = ic_freshness_new (route->request_time, g_get_real_time ());
  char **fields = freshness->fields;

  for (int i = 0; i < IC_N_REPLY_FIELDS; i++)
    {
      gboolean is_list = i == IC_FIELD_CACHE_CONTROL || i == IC_FIELD_VARY || i == IC_FIELD_AGE;
      const char *value = (is_list ? soup_message_headers_get_list
                                   : soup_message_headers_get_one) (headers, ic_field_get_name (i));

      fields[i] = value ? g_strdelimit (g_strdup (value), "\r\n", ' ') : NULL;
    }
  if (fields[IC_FIELD_VARY] != NULL)
    fields[IC_FIELD_VARY_DIGEST] =
        ic_headers_digest (transfer->identity->own, fields[IC_FIELD_VARY]);
  fields[IC_FIELD_TARGET] = hash_target (route);
  freshness->valid_until = MIN (freshness->valid_until, route->valid_until);
  return ic_freshness_seal (freshness);
}

gint64
ic_http_read_retry_after (SoupMessage *message)
{
  const char *value =
      soup_message_headers_get_one (soup_message_get_response_headers (message), "Retry-After");
  gint64 date = ic_parse_http_date (value);

  return date == IC_ABSENT ? ic_parse_seconds (value)
                           : MAX (date - g_get_real_time () / G_TIME_SPAN_SECOND, 0);
}
