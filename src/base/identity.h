/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Who asks for a picture, as far as a server can tell. It is shared, and never changes. */

#pragma once

#include "base/headers.h"
#include "base/url.h"

#include <libsoup/soup.h>

/* Stands among the headers for what another origin gets to see of Referer. It is never sent. */
#define IC_REFERER_ORIGIN ":referer"

typedef struct
{
  IcHeaders *own;          /* the request's headers and the session's cookies */
  IcHeaders *sent;         /* those, the session's agent and language, and the URL's password */
  gboolean has_own_cookie; /* which takes the place of the session's */
  char *account; /* a digest of the own headers and the URL's password; "" if there are none */
} IcIdentity;

/* @url may be NULL. */
IcIdentity *ic_identity_new (const IcHeaders *headers, const IcUrl *url, SoupSession *session);
IcIdentity *ic_identity_ref (IcIdentity *self);
void ic_identity_unref (IcIdentity *self);

/* The values of Cookie and Authorization for @url, or NULL. @jar may be NULL. */
char *ic_get_cookies (SoupCookieJar *jar, const IcUrl *url);
char *ic_get_basic_authorization (const IcUrl *url);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcIdentity, ic_identity_unref)
