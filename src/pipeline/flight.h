/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the running jobs of one source have in common. It lives as long as they do. */

#pragma once

#include "pipeline/copies.h"
#include "pipeline/keys.h"

typedef struct
{
  GHashTable *table; /* the manager's; NULL once the flight is revoked */
  char *key;
  char *edition;
  guint n_jobs;
  guint n_crewed; /* those of them that are in a download or a decode */
  GSList *downloads;
  GSList *decodes;
  IcSource *latest; /* the last download, which the disk cache may not have yet */
  guint64 version;  /* of the source that replaced the stored one, or 0 */
} IcFlight;

IcFlight *ic_flight_join (GHashTable *table, const IcKeys *keys);
void ic_flight_leave (IcFlight *self);
void ic_flight_set_latest (IcFlight *self, IcSource *source);

/* The jobs that run now for @key, or all if it is NULL, may no longer change the caches,
 * and no new job joins them. */
void ic_flights_revoke (GHashTable *table, const char *key);

static inline gboolean
ic_flight_is_revoked (const IcFlight *self)
{
  return self->table == NULL;
}
