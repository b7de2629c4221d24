/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the running jobs of one source have in common. It lives as long as they do. */

#pragma once

#include "pipeline/keys.h"
#include "pipeline/source.h"

typedef struct
{
  GHashTable *table; /* the manager's; NULL once it is revoked */
  char *key;
  char *edition;
  guint n_reading; /* the jobs that still look on disk, and may be about to join the others */
  GSList *downloads;
  GSList *decodes;
  IcSource *latest;        /* the last download, which the disk cache may not have yet */
  guint64 version;         /* of the source that replaced the stored one, or 0 */
  guint64 doubted_version; /* of the last download that may have been cut, or 0 */
} IcActiveSource;

IcActiveSource *ic_active_source_join (GHashTable *table, const IcKeys *keys);
void ic_active_source_leave (IcActiveSource *self);
void ic_active_source_set_latest (IcActiveSource *self, IcSource *source);

/* The jobs that run now for @key, or all if it is NULL, may no longer change the caches,
 * and no new job joins them. */
void ic_active_sources_revoke (GHashTable *table, const char *key);

static inline gboolean
ic_active_source_is_revoked (const IcActiveSource *self)
{
  return self->table == NULL;
}
