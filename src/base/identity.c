/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/identity.h"

char *
ic_get_cookies (SoupCookieJar *jar, const IcUrl *url)
{
  if (jar == NULL || url->host == NULL)
    return NULL;

  g_autoptr (GUri) uri = g_uri_build (SOUP_HTTP_URI_FLAGS, url->scheme, NULL, url->host, url->port,
                                      url->path, NULL, NULL);

  return soup_cookie_jar_get_cookies (jar, uri, TRUE);
}

/* Left to libsoup, the password would be cached in the session and used for other requests. */
char *
ic_get_basic_authorization (const IcUrl *url)
{
  if (url->userinfo == NULL)
    return NULL;

  g_autofree char *pair = g_strconcat (url->userinfo, strchr (url->userinfo, ':') ? "" : ":", NULL);
  g_autoptr (GBytes) plain = ic_url_unescape (pair, strlen (pair));
  g_autofree char *encoded =
      g_base64_encode (g_bytes_get_data (plain, NULL), g_bytes_get_size (plain));

  return g_strconcat ("Basic ", encoded, NULL);
}

static void
set_unless_given (IcHeaders *headers, const char *name, const char *value)
{
  if (value != NULL && ic_headers_get (headers, name) == NULL)
    ic_headers_set (headers, name, value);
}

static char *
get_referer_origin (const IcHeaders *headers)
{
  const char *referer = ic_headers_get (headers, "Referer");
  g_autoptr (IcUrl) url = referer ? ic_url_parse (referer, NULL) : NULL;

  return url != NULL && url->origin != NULL ? g_strconcat (url->origin, "/", NULL) : NULL;
}

static void
add_what_is_sent (IcHeaders *headers, const IcUrl *url, SoupSession *session)
{
  g_autofree char *authorization = ic_get_basic_authorization (url);
  g_autofree char *referer_origin = get_referer_origin (headers);

  set_unless_given (headers, "Authorization", authorization);
  set_unless_given (headers, "Accept-Language", soup_session_get_accept_language (session));
  set_unless_given (headers, IC_REFERER_ORIGIN, referer_origin);
  /* libsoup lets the session's agent replace a message's own. */
  if (soup_session_get_user_agent (session) != NULL)
    ic_headers_set (headers, "User-Agent", soup_session_get_user_agent (session));
}

static char *
digest_account (const IcHeaders *own, const char *userinfo)
{
  if (own->len == 0 && userinfo == NULL)
    return g_strdup ("");

  g_autofree char *headers = ic_headers_to_string (own);
  g_autofree char *text = g_strconcat (headers, "\n", userinfo, NULL);

  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);
}

IcIdentity *
ic_identity_new (const IcHeaders *headers, const IcUrl *url, SoupSession *session)
{
  IcIdentity *self = g_atomic_rc_box_new0 (IcIdentity);
  g_autofree char *cookies =
      url ? ic_get_cookies (
                (SoupCookieJar *) soup_session_get_feature (session, SOUP_TYPE_COOKIE_JAR), url)
          : NULL;

  self->has_own_cookie = ic_headers_get (headers, "Cookie") != NULL;
  self->own = ic_headers_copy (headers);
  set_unless_given (self->own, "Cookie", cookies);
  self->sent = ic_headers_copy (self->own);
  if (url != NULL)
    add_what_is_sent (self->sent, url, session);
  self->account = digest_account (self->own, url ? url->userinfo : NULL);
  return self;
}

IcIdentity *
ic_identity_ref (IcIdentity *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_identity (gpointer data)
{
  IcIdentity *self = data;

  g_array_unref (self->own);
  g_array_unref (self->sent);
  g_free (self->account);
}

void
ic_identity_unref (IcIdentity *self)
{
  g_atomic_rc_box_release_full (self, clear_identity);
}
