/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* At a 407, libsoup takes the password from the proxy's URL, and then by mistake makes that URL the
 * message's own. It also sends a password that was refused again and again. */

#include "loader/http-proxy.h"

static gboolean
was_refused (SoupMessage *message)
{
  const char *sent = soup_message_headers_get_one (soup_message_get_request_headers (message),
                                                   "Proxy-Authorization");

  /* Other schemes take several rounds. */
  return sent != NULL && g_str_has_prefix (sent, "Basic ");
}

static void
restore_uri (SoupMessage *message, GParamSpec *pspec, GUri *uri)
{
  if (soup_message_get_status (message) == SOUP_STATUS_PROXY_UNAUTHORIZED)
    soup_message_set_uri (message, uri);
}

static void
give_up_if_refused (SoupMessage *message, GParamSpec *pspec, SoupSession *session)
{
  if (soup_message_get_status (message) == SOUP_STATUS_PROXY_UNAUTHORIZED && was_refused (message))
    g_signal_handlers_disconnect_by_data (
        message, soup_session_get_feature (session, SOUP_TYPE_AUTH_MANAGER));
}

static void
free_uri (gpointer uri, GClosure *closure)
{
  g_uri_unref (uri);
}

static void
guard_message (SoupSession *session, SoupMessage *message)
{
  g_signal_connect (message, "notify::uri", G_CALLBACK (give_up_if_refused), session);
  g_signal_connect_data (message, "notify::uri", G_CALLBACK (restore_uri),
                         g_uri_ref (soup_message_get_uri (message)), free_uri, 0);
}

/* The flag that keeps the session's passwords from replacing a request's own also keeps libsoup 3.8
 * from answering the proxy. It is lifted for that one round. */
static void
lift_flag (SoupMessage *message)
{
  if (soup_message_get_status (message) == SOUP_STATUS_PROXY_UNAUTHORIZED)
    soup_message_remove_flags (message, SOUP_MESSAGE_DO_NOT_USE_AUTH_CACHE);
}

static void
restore_authorization (SoupMessage *message, const char *authorization)
{
  soup_message_add_flags (message, SOUP_MESSAGE_DO_NOT_USE_AUTH_CACHE);
  soup_message_headers_replace (soup_message_get_request_headers (message), "Authorization",
                                authorization);
}

static void
free_text (gpointer text, GClosure *closure)
{
  g_free (text);
}

static void
guard_authorization (SoupMessage *message)
{
  const char *authorization =
      soup_message_headers_get_one (soup_message_get_request_headers (message), "Authorization");

  if (authorization == NULL)
    return;

  g_signal_connect (message, "got-headers", G_CALLBACK (lift_flag), NULL);
  g_signal_connect_data (message, "starting", G_CALLBACK (restore_authorization),
                         g_strdup (authorization), free_text, G_CONNECT_AFTER);
}

static void
on_request_queued (SoupSession *session, SoupMessage *message)
{
  if (soup_message_get_method (message) == SOUP_METHOD_CONNECT)
    guard_message (session, message);
}

void
ic_http_guard_proxy_login (SoupSession *session, SoupMessage *message)
{
  if (g_signal_handler_find (session, G_SIGNAL_MATCH_FUNC, 0, 0, NULL, on_request_queued, NULL) ==
      0)
    g_signal_connect (session, "request-queued", G_CALLBACK (on_request_queued), NULL);
  guard_message (session, message);
  guard_authorization (message);
}
