/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What follows a redirect, and how long each hop may be trusted. */

#include "lib/harness.h"

static TestServer *
add_server (void)
{
  return keep (server_new (), (GDestroyNotify) server_free);
}

/* After the URL come pairs of a header's name and value, and NULL. */
static ImgCacheJob *
load_with (Fixture *f, const char *url, ...)
{
  g_autoptr (ImgCacheRequest) request = img_cache_request_new (url);
  va_list args;

  va_start (args, url);
  for (const char *name = va_arg (args, const char *); name != NULL;
       name = va_arg (args, const char *))
    img_cache_request_set_header (request, name, va_arg (args, const char *));
  va_end (args);
  return finish (start_request (f, request));
}

static SoupCookieJar *
use_jar (Fixture *f)
{
  SoupCookieJar *jar = KEEP_OBJECT (soup_cookie_jar_new ());

  soup_session_add_feature (img_cache_manager_get_session (f->manager), SOUP_SESSION_FEATURE (jar));
  return jar;
}

TEST (redirects, what_a_browser_sends_follows_to_another_origin)
{
  Route *abroad = server_add (add_server (), SOLID (RED));
  Route *at_home = server_add_redirect (f->server, abroad->url);

  load_with (f, server_add_redirect (f->server, at_home->url)->url, "User-Agent", "Reader/1",
             "Accept", "image/png", "Accept-Language", "de", "Referer",
             "https://u:p@Reader.example:8443/book/1?page=2", "Origin", "https://reader.example",
             NULL);
  g_assert_cmpstr (route_get_sent (at_home, 0, "Referer"), ==,
                   "https://u:p@Reader.example:8443/book/1?page=2");
  g_assert_cmpstr (route_get_sent (abroad, 0, "Referer"), ==, "https://reader.example:8443/");
  g_assert_cmpstr (route_get_sent (abroad, 0, "User-Agent"), ==, "Reader/1");
  g_assert_cmpstr (route_get_sent (abroad, 0, "Accept"), ==, "image/png");
  g_assert_cmpstr (route_get_sent (abroad, 0, "Accept-Language"), ==, "de");
  g_assert_null (route_get_sent (abroad, 0, "Origin"));
}

TEST (redirects, referer_that_has_no_origin_stays_behind)
{
  Route *abroad = server_add (add_server (), SOLID (RED));

  load_with (f, server_add_redirect (f->server, abroad->url)->url, "Referer", "app:secret", NULL);
  g_assert_null (route_get_sent (abroad, 0, "Referer"));
}

TEST (redirects, password_in_a_location_goes_to_that_origin_only)
{
  Route *last = server_add (f->server, SOLID (RED));
  Route *guarded = server_add_redirect (add_server (), last->url);

  LOAD (f,
        server_add_redirect (f->server, FORMAT ("http://u:p@%s", guarded->url + strlen ("http://")))
            ->url,
        NULL);
  g_assert_cmpstr (route_get_sent (guarded, 0, "Authorization"), ==, "Basic dTpw");
  g_assert_null (route_get_sent (last, 0, "Authorization"));
}

TEST (redirects, cookie_of_a_hop_is_sent_where_it_applies_and_then_forgotten)
{
  Route *outside = server_add_at (f->server, "/outside", SOLID (RED));
  Route *inside =
      route_set (server_add_at (f->server, "/in/side", TEXT ("")), "Location", outside->url);
  Route *first =
      route_set (server_add_redirect (f->server, inside->url), "Set-Cookie", "k=1; Path=/in");

  inside->status = 302;
  assert_loaded (LOAD (f, first->url, NULL), NETWORK, RED);
  g_assert_cmpstr (route_get_sent (inside, 0, "Cookie"), ==, "k=1");
  g_assert_null (route_get_sent (outside, 0, "Cookie"));
  LOAD (f, inside->url, NULL);
  g_assert_null (route_get_sent (inside, 1, "Cookie"));
}

TEST (redirects, cookie_of_a_hop_joins_the_requests_own_and_stays_out_of_the_jar)
{
  SoupCookieJar *jar = use_jar (f);
  Route *abroad = server_add (add_server (), SOLID (RED));
  Route *at_home = server_add_redirect (f->server, abroad->url);

  load_with (f,
             route_set (server_add_redirect (f->server, at_home->url), "Set-Cookie", "k=new")->url,
             "Cookie", "k=old; kept=1", NULL);
  g_assert_cmpstr (route_get_sent (at_home, 0, "Cookie"), ==, "kept=1; k=new");
  /* Cookies are for a host, on any port. */
  g_assert_cmpstr (route_get_sent (abroad, 0, "Cookie"), ==, "k=new");
  g_assert_null (soup_cookie_jar_all_cookies (jar));
}

TEST (redirects, cookie_of_a_hop_stays_in_the_apps_jar)
{
  Route *target = server_add (f->server, SOLID (RED));

  use_jar (f);
  LOAD (f, route_set (server_add_redirect (f->server, target->url), "Set-Cookie", "k=1")->url,
        NULL);
  LOAD (f, target->url, NULL);
  g_assert_cmpstr (route_get_sent (target, 0, "Cookie"), ==, "k=1");
  g_assert_cmpstr (route_get_sent (target, 1, "Cookie"), ==, "k=1");
}
