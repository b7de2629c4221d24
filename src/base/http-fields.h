/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Readers for the HTTP header values that decide freshness. Pure functions. */

#pragma once

#include <glib.h>

#define IC_ABSENT (-1)

typedef struct
{
  /* In seconds, or IC_ABSENT. */
  gint64 max_age;
  gint64 stale_while_revalidate;
  gint64 stale_if_error;

  gboolean no_store;
  gboolean no_cache;
  gboolean must_revalidate;
  gboolean must_understand;
  gboolean immutable;
} IcCacheControl;

/* Each takes NULL for a header that was not sent. */
IcCacheControl ic_parse_cache_control (const char *value);

/* The first member of a list as a number of seconds, or IC_ABSENT. */
gint64 ic_parse_seconds (const char *value);

/* Seconds since 1970, or IC_ABSENT. Strict, since a malformed Expires means "expired". */
gint64 ic_parse_http_date (const char *value);
gboolean ic_vary_has_star (const char *value);
