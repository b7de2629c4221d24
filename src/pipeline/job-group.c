/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/job-group.h"

static int
compare_members (gconstpointer first, gconstpointer second, gpointer data)
{
  const IcGroupMember *a = first;
  const IcGroupMember *b = second;

  return a->priority != b->priority ? IC_COMPARE (a->priority, b->priority)
                                    : IC_COMPARE (a->serial, b->serial);
}

static void
announce (IcJobGroup *self)
{
  if (self->on_change != NULL)
    self->on_change (self->data);
}

void
ic_job_group_init (IcJobGroup *self, IcFunc on_change, gpointer data)
{
  *self = (IcJobGroup){ g_sequence_new (NULL), on_change, data };
}

void
ic_job_group_clear (IcJobGroup *self)
{
  g_clear_pointer (&self->members, g_sequence_free);
}

void
ic_job_group_add (IcJobGroup *self, IcGroupMember *member)
{
  member->group = self;
  member->place = g_sequence_insert_sorted (self->members, member, compare_members, NULL);
  announce (self);
}

void
ic_job_group_leave (IcGroupMember *member)
{
  if (member->group == NULL)
    return;

  g_clear_pointer (&member->place, g_sequence_remove);
  announce (g_steal_pointer (&member->group));
}

void
ic_job_group_reorder (IcGroupMember *member)
{
  if (member->group == NULL)
    return;

  g_sequence_sort_changed (member->place, compare_members, NULL);
  announce (member->group);
}

IcGroupMember *
ic_job_group_peek (IcJobGroup *self)
{
  return g_sequence_is_empty (self->members)
             ? NULL
             : g_sequence_get (g_sequence_get_begin_iter (self->members));
}

ImgCacheJob *
ic_job_group_dismiss_next (IcJobGroup *self)
{
  IcGroupMember *member = ic_job_group_peek (self);

  self->on_change = NULL;
  if (member == NULL)
    return NULL;

  ic_job_group_leave (member);
  return g_object_ref (member->job);
}

static void
hold_member (gpointer member, gpointer held)
{
  g_object_ref (((IcGroupMember *) member)->job);
  g_ptr_array_add (held, member);
}

static void
release_member (gpointer member)
{
  g_object_unref (((IcGroupMember *) member)->job);
}

void
ic_job_group_foreach (IcJobGroup *self, GFunc func, gpointer data)
{
  g_autoptr (GPtrArray) held = g_ptr_array_new_with_free_func (release_member);

  g_sequence_foreach (self->members, hold_member, held);
  for (guint i = 0; i < held->len; i++)
    {
      const IcGroupMember *member = held->pdata[i];

      if (member->group == self)
        func (member->job, data);
    }
}
