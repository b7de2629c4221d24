/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "loader/route.h"

#include "base/util.h"

#define MAX_REDIRECTS 20

/* What a browser sends to any origin: the name there, and the name in an identity. */
static const char *const public_headers[][2] = {
  { "Accept", "Accept" },
  { "Accept-Language", "Accept-Language" },
  { "Referer", IC_REFERER_ORIGIN },
  { "User-Agent", "User-Agent" },
};

static gboolean
has_cookie_named_as (char **cookies, const char *cookie)
{
  gsize length = strcspn (cookie, "=");

  for (; *cookies != NULL; cookies++)
    if (strcspn (*cookies, "=") == length && strncmp (*cookies, cookie, length) == 0)
      return TRUE;
  return FALSE;
}

/* Both are values of a Cookie header. @older may be NULL. */
static char *
merge_cookies (const char *older, const char *newer)
{
  g_auto (GStrv) olds = g_strsplit (older ? older : "", ";", -1);
  g_auto (GStrv) news = g_strsplit (newer, "; ", -1);
  GString *merged = g_string_new (NULL);

  for (char **old = olds; *old != NULL; old++)
    if (g_strstrip (*old)[0] != '\0' && !has_cookie_named_as (news, *old))
      g_string_append_printf (merged, "%s; ", *old);
  return g_string_free (g_string_append (merged, newer), FALSE);
}

static gboolean
sends_own_cookie (const IcRoute *self)
{
  return self->identity->has_own_cookie && !self->left_origin;
}

gboolean
ic_route_reads_jar (const IcRoute *self)
{
  return self->session_jar != NULL && !sends_own_cookie (self);
}

const char *
ic_route_trace_header (const IcRoute *self, const char *name)
{
  for (gsize i = 0; self->left_origin && i < G_N_ELEMENTS (public_headers); i++)
    if (g_ascii_strcasecmp (name, public_headers[i][0]) == 0)
      return public_headers[i][1];
  return self->left_origin ? NULL : name;
}

static void
add_cookies (IcRoute *self)
{
  g_autofree char *from_hops = ic_get_cookies (self->own_jar, self->url);
  g_autofree char *others = sends_own_cookie (self)
                                ? g_strdup (ic_headers_get (self->identity->sent, "Cookie"))
                                : ic_get_cookies (self->session_jar, self->url);
  g_autofree char *merged = from_hops ? merge_cookies (others, from_hops) : NULL;

  ic_headers_set (self->headers, "Cookie", merged ? merged : others);
  self->is_left_to_jar = ic_route_reads_jar (self) && from_hops == NULL;
}

static void
choose_headers (IcRoute *self)
{
  const IcHeaders *sent = self->identity->sent;

  g_clear_pointer (&self->headers, g_array_unref);
  self->headers = self->left_origin ? ic_headers_new () : ic_headers_copy (sent);
  ic_headers_set (self->headers, IC_REFERER_ORIGIN, NULL);
  for (gsize i = 0; self->left_origin && i < G_N_ELEMENTS (public_headers); i++)
    ic_headers_set (self->headers, public_headers[i][0],
                    ic_headers_get (sent, public_headers[i][1]));
  if (self->authorization != NULL &&
      (self->left_origin || ic_headers_get (self->identity->own, "Authorization") == NULL))
    ic_headers_set (self->headers, "Authorization", self->authorization);
  add_cookies (self);
}

gboolean
ic_route_init (
    IcRoute *self, const char *url, IcIdentity *identity, SoupSession *session, GError **error)
{
  *self = (IcRoute){ .identity = ic_identity_ref (identity), .url = ic_url_parse (url, error) };
  g_set_object (&self->session_jar,
                (SoupCookieJar *) soup_session_get_feature (session, SOUP_TYPE_COOKIE_JAR));
  if (self->url != NULL)
    choose_headers (self);
  return self->url != NULL;
}

void
ic_route_clear (IcRoute *self)
{
  g_clear_pointer (&self->identity, ic_identity_unref);
  g_clear_object (&self->session_jar);
  g_clear_object (&self->own_jar);
  g_clear_pointer (&self->authorization, g_free);
  g_clear_pointer (&self->url, ic_url_free);
  g_clear_pointer (&self->headers, g_array_unref);
}

void
ic_route_take_cookies (IcRoute *self, SoupMessage *message)
{
  g_autoptr (GSList) cookies = self->is_left_to_jar ? NULL : soup_cookies_from_response (message);

  if (cookies != NULL && self->own_jar == NULL)
    self->own_jar = soup_cookie_jar_new ();
  for (GSList *l = cookies; l != NULL; l = l->next)
    soup_cookie_jar_add_cookie_full (self->own_jar, l->data, soup_message_get_uri (message), NULL);
}

gboolean
ic_route_follow (IcRoute *self, const char *location, GError **error)
{
  g_autoptr (IcUrl) target = ic_url_resolve (self->url, location, error);

  if (target == NULL)
    return FALSE;
  if (++self->n_redirects > MAX_REDIRECTS)
    return ic_fail (error, IMG_CACHE_LOAD_ERROR_FAILED,
                    _("The server redirected more than %d times"), MAX_REDIRECTS);
  if (!g_str_equal (target->scheme, "https") && !g_str_equal (target->scheme, self->url->scheme))
    return ic_fail (error, IMG_CACHE_LOAD_ERROR_UNSUPPORTED_SCHEME,
                    _("A redirect from “%s” to “%s” is not allowed"), self->url->scheme,
                       target->scheme);

  gboolean changes_origin = !g_str_equal (target->origin, self->url->origin);

  if (changes_origin || target->userinfo != NULL)
    {
      g_free (self->authorization);
      self->authorization = ic_get_basic_authorization (target);
    }
  self->left_origin |= changes_origin;
  ic_url_free (self->url);
  self->url = g_steal_pointer (&target);
  choose_headers (self);
  return TRUE;
}
