/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Builds the messages of a transfer, and reads their replies' headers. No I/O. */

#pragma once

#include "loader/transfer.h"

/* Where a transfer stands in its chain of redirects. */
typedef struct
{
  IcUrl *url;
  guint n_redirects;
  gboolean left_origin; /* from then on, the request's own headers stay behind */
  char *authorization;  /* from the first URL's user and password */
  gint64 valid_until;   /* the shortest lifetime of the redirects so far */
  gint64 request_time;
} IcRoute;

gboolean ic_route_init (IcRoute *self, const char *url, GError **error);
void ic_route_clear (IcRoute *self);

/* Moves on to a redirect's target, unless that is not safe. */
gboolean ic_route_follow (IcRoute *self, const char *location, GError **error);

SoupMessage *ic_http_build_message (const IcTransfer *transfer, const IcRoute *route);
gboolean ic_http_is_conditional (SoupMessage *message);
IcFreshness *
ic_http_read_freshness (SoupMessage *message, const IcTransfer *transfer, const IcRoute *route);

/* The strong validator for an If-Range header, or NULL. */
const char *ic_http_get_range_validator (const IcFreshness *freshness);

/* In seconds from now, or IC_ABSENT. */
gint64 ic_http_read_retry_after (SoupMessage *message);
