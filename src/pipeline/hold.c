/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/hold.h"

struct IcHolds
{
  GHashTable *by_key; /* key → GPtrArray of IcHold */
};

struct IcHold
{
  IcHolds *holds;
  char *key;
  char *edition;
  IcSource *source; /* NULL once it is revoked */
};

IcHolds *
ic_holds_new (void)
{
  IcHolds *self = g_rc_box_new (IcHolds);

  self->by_key =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  return self;
}

static void
clear_holds (gpointer self)
{
  g_hash_table_unref (((IcHolds *) self)->by_key);
}

void
ic_holds_unref (IcHolds *self)
{
  g_rc_box_release_full (self, clear_holds);
}

static gboolean
may_use (const IcPlan *plan, const IcSource *source)
{
  return plan->asker != IC_ASKER_APP &&
         plan->request->cache_policy != IMG_CACHE_CACHE_POLICY_RELOAD &&
         ic_freshness_compare_account (source->freshness, plan->identity) == IC_ACCOUNT_SAME &&
         ic_freshness_matches (source->freshness, plan->identity);
}

IcSource *
ic_holds_open (IcHolds *self, IcHold *hold, const IcPlan *plan)
{
  return hold != NULL && hold->holds == self && hold->source != NULL &&
                 g_str_equal (hold->edition, plan->keys.edition) && may_use (plan, hold->source)
             ? hold->source
             : NULL;
}

IcHold *
ic_holds_find (IcHolds *self, const IcPlan *plan, guint64 version)
{
  const GPtrArray *holds = g_hash_table_lookup (self->by_key, plan->keys.source);

  for (guint i = 0; holds != NULL && i < holds->len; i++)
    {
      const IcSource *source = ic_holds_open (self, holds->pdata[i], plan);

      if (source != NULL && source->version == version)
        return g_rc_box_acquire (holds->pdata[i]);
    }
  return NULL;
}

IcHold *
ic_holds_add (IcHolds *self, const IcPlan *plan, IcSource *source)
{
  IcHold *hold = ic_holds_find (self, plan, source->version);

  if (hold != NULL || !may_use (plan, source))
    return hold;

  hold = g_rc_box_new (IcHold);
  *hold = (IcHold){ g_rc_box_acquire (self), g_strdup (plan->keys.source),
                    g_strdup (plan->keys.edition), ic_source_ref (source) };
  if (!g_hash_table_contains (self->by_key, hold->key))
    g_hash_table_insert (self->by_key, g_strdup (hold->key), g_ptr_array_new ());
  g_ptr_array_add (g_hash_table_lookup (self->by_key, hold->key), hold);
  return hold;
}

static gboolean
revoke_if_named (gpointer key, gpointer value, gpointer name)
{
  const GPtrArray *holds = value;

  if (name != NULL && !g_str_equal (key, name))
    return FALSE;

  for (guint i = 0; i < holds->len; i++)
    g_clear_pointer (&((IcHold *) holds->pdata[i])->source, ic_source_unref);
  return TRUE;
}

void
ic_holds_revoke (IcHolds *self, const char *key)
{
  g_hash_table_foreach_remove (self->by_key, revoke_if_named, (gpointer) key);
}

static void
clear_hold (gpointer data)
{
  IcHold *self = data;
  GPtrArray *holds = g_hash_table_lookup (self->holds->by_key, self->key);

  if (holds != NULL && g_ptr_array_remove_fast (holds, self) && holds->len == 0)
    g_hash_table_remove (self->holds->by_key, self->key);
  g_clear_pointer (&self->source, ic_source_unref);
  ic_holds_unref (self->holds);
  g_free (self->key);
  g_free (self->edition);
}

void
ic_hold_set (IcHold **place, IcHold *hold)
{
  IcHold *old = *place;

  *place = hold ? g_rc_box_acquire (hold) : NULL;
  if (old != NULL)
    g_rc_box_release_full (old, clear_hold);
}
