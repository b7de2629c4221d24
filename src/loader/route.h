/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where a transfer stands in its chain of redirects. No I/O. */

#pragma once

#include "base/url.h"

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
