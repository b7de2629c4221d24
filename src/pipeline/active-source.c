/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/active-source.h"

IcActiveSource *
ic_active_source_join (GHashTable *table, const IcKeys *keys)
{
  IcActiveSource *self = g_hash_table_lookup (table, keys->edition);

  if (self != NULL)
    return g_rc_box_acquire (self);

  self = g_rc_box_new0 (IcActiveSource);
  self->table = table;
  self->key = g_strdup (keys->source);
  self->edition = g_strdup (keys->edition);
  g_hash_table_insert (table, self->edition, self);
  return self;
}

static void
clear_active_source (gpointer data)
{
  IcActiveSource *self = data;

  if (self->table != NULL)
    g_hash_table_remove (self->table, self->edition);
  g_clear_pointer (&self->latest, ic_source_unref);
  g_free (self->key);
  g_free (self->edition);
}

void
ic_active_source_leave (IcActiveSource *self)
{
  g_rc_box_release_full (self, clear_active_source);
}

void
ic_active_source_set_latest (IcActiveSource *self, IcSource *source)
{
  G_GNUC_UNUSED g_autoptr (IcSource) old = self->latest;

  self->latest = source ? ic_source_ref (source) : NULL;
}

static gboolean
revoke_if_named (gpointer edition, gpointer value, gpointer key)
{
  IcActiveSource *self = value;

  if (key == NULL || g_str_equal (self->key, key))
    self->table = NULL;
  return ic_active_source_is_revoked (self);
}

void
ic_active_sources_revoke (GHashTable *table, const char *key)
{
  g_hash_table_foreach_remove (table, revoke_if_named, (gpointer) key);
}
