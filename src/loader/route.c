/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "loader/route.h"

#include "base/util.h"

#define MAX_REDIRECTS 20

static char *
build_authorization (const char *userinfo)
{
  g_autofree char *pair = g_strconcat (userinfo, strchr (userinfo, ':') ? "" : ":", NULL);
  g_autoptr (GBytes) plain = ic_url_unescape (pair, strlen (pair));
  g_autofree char *encoded =
      g_base64_encode (g_bytes_get_data (plain, NULL), g_bytes_get_size (plain));

  return g_strconcat ("Basic ", encoded, NULL);
}

gboolean
ic_route_init (IcRoute *self, const char *url, GError **error)
{
  *self = (IcRoute){ .url = ic_url_parse (url, error), .valid_until = G_MAXINT64 };
  /* Left to libsoup, the password would be cached in the session and used for other requests. */
  if (self->url != NULL && self->url->userinfo != NULL)
    self->authorization = build_authorization (self->url->userinfo);
  return self->url != NULL;
}

void
ic_route_clear (IcRoute *self)
{
  g_clear_pointer (&self->url, ic_url_free);
  g_clear_pointer (&self->authorization, g_free);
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

  self->left_origin |= !g_str_equal (target->origin, self->url->origin);
  ic_url_free (self->url);
  self->url = g_steal_pointer (&target);
  return TRUE;
}
