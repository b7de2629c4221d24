/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where a transfer stands in its chain of redirects, and what it tells each hop. No I/O. */

#pragma once

#include "base/identity.h"

typedef struct
{
  IcIdentity *identity;
  SoupCookieJar *session_jar; /* or NULL */
  SoupCookieJar *own_jar;     /* for the cookies that hops set past the session's jar, or NULL */
  guint n_redirects;
  gboolean left_origin; /* from then on, most of the request's headers stay behind */
  char *authorization;  /* from a password in a Location, while its origin lasts */

  /* Of the current hop. */
  IcUrl *url;
  IcHeaders *headers;      /* all but the library's defaults */
  gboolean is_left_to_jar; /* the session's jar sends and takes its cookies */
  gint64 request_time;
} IcRoute;

/* @self must be cleared even if this fails. */
gboolean ic_route_init (
    IcRoute *self, const char *url, IcIdentity *identity, SoupSession *session, GError **error);
void ic_route_clear (IcRoute *self);

/* Keeps the cookies that a redirect sets, for the following hops. */
void ic_route_take_cookies (IcRoute *self, SoupMessage *message);

/* Moves on to a redirect's target, unless that is not safe. */
gboolean ic_route_follow (IcRoute *self, const char *location, GError **error);

/* The header of the identity that decides what the current hop gets as @name, or NULL if none does. */
const char *ic_route_trace_header (const IcRoute *self, const char *name);

/* Whether the session's jar has a say in the current hop's cookies. */
gboolean ic_route_reads_jar (const IcRoute *self);
