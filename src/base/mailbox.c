/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/mailbox.h"

#include "base/lock.h"

/* After this long, one dispatch lets the loop's other sources have a turn. */
#define SLICE_MICROSECONDS 400

struct IcMailbox
{
  GSource source;
  GMainContext *context;
  guint users;
  GQueue letters;
};

typedef struct
{
  IcFunc func;
  gpointer data;
} Letter;

static IcLock lock = IC_LOCK_INIT;
static GSList *mailboxes;

static Letter *
take_letter (IcMailbox *self)
{
  IC_LOCKED (&lock);
  Letter *letter = g_queue_pop_head (&self->letters);

  if (letter == NULL && self->users > 0)
    g_source_set_ready_time (&self->source, -1);
  return letter;
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer data)
{
  IcMailbox *self = (IcMailbox *) source;
  gint64 end = g_get_monotonic_time () + SLICE_MICROSECONDS;
  /* As in a GTask's callback, what a call starts belongs to this context too. */
  g_autoptr (GMainContext) context = g_main_context_ref (self->context);
  G_GNUC_UNUSED g_autoptr (GMainContextPusher) pusher = g_main_context_pusher_new (context);

  do
    {
      g_autofree Letter *letter = take_letter (self);

      if (letter == NULL)
        break;
      letter->func (letter->data);
      ic_mailbox_unref (self);
    }
  while (g_get_monotonic_time () < end);

  return G_SOURCE_CONTINUE;
}

IcMailbox *
ic_mailbox_ref_thread_default (void)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  g_autoptr (GMainContext) context = g_main_context_ref_thread_default ();
  IC_LOCKED (&lock);
  IcMailbox *self;

  for (GSList *l = mailboxes; l != NULL; l = l->next)
    {
      self = l->data;
      if (self->context == context)
        {
          self->users++;
          return self;
        }
    }

  self = (IcMailbox *) g_source_new (&funcs, sizeof (IcMailbox));
  self->context = g_steal_pointer (&context);
  self->users = 1;
  g_source_set_static_name (&self->source, "[imgcache] mailbox");
  /* A signal handler may run a nested main loop that waits for another load. */
  g_source_set_can_recurse (&self->source, TRUE);
  g_source_attach (&self->source, self->context);
  mailboxes = g_slist_prepend (mailboxes, self);
  return self;
}

IcMailbox *
ic_mailbox_ref (IcMailbox *self)
{
  IC_LOCKED (&lock);

  self->users++;
  return self;
}

void
ic_mailbox_unref (IcMailbox *self)
{
  IC_LOCKED (&lock);

  if (--self->users > 0)
    return;

  GMainContext *context = self->context;

  mailboxes = g_slist_remove (mailboxes, self);
  g_source_destroy (&self->source);
  g_source_unref (&self->source);
  g_main_context_unref (context);
}

GMainContext *
ic_mailbox_get_context (IcMailbox *self)
{
  return self->context;
}

void
ic_mailbox_post (IcMailbox *self, IcFunc func, gpointer data)
{
  Letter *letter = g_new (Letter, 1);
  IC_LOCKED (&lock);

  *letter = (Letter){ func, data };
  self->users++;
  g_queue_push_tail (&self->letters, letter);
  if (self->letters.length == 1)
    g_source_set_ready_time (&self->source, 0);
}
