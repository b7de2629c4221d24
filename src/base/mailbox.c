/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/mailbox.h"

#include "base/lock.h"

#include <gdk/gdk.h>

/* After this long, one dispatch lets the loop's other sources have a turn. */
#define SLICE_MICROSECONDS 400

/* GTK draws at a lower priority than ours. After this long without a break, the mailbox pauses
 * until the loop has got down to that priority, or for as long again if it does not. */
#define BURST_MICROSECONDS 8000

struct IcMailbox
{
  GSource source;
  GMainContext *context;
  guint users;
  GQueue letters;
  gint64 burst_start; /* 0 between bursts */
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
resume (gpointer source)
{
  if (!g_source_is_destroyed (source))
    g_source_set_ready_time (source, 0);
  return G_SOURCE_REMOVE;
}

static void
pause_for_redraw (IcMailbox *self)
{
  g_autoptr (GSource) idle = g_idle_source_new ();
  IC_LOCKED (&lock);

  self->burst_start = 0;
  if (self->letters.length == 0)
    return;

  g_source_set_ready_time (&self->source, g_get_monotonic_time () + BURST_MICROSECONDS);
  g_source_set_priority (idle, GDK_PRIORITY_REDRAW);
  g_source_set_callback (idle, resume, g_source_ref (&self->source),
                         (GDestroyNotify) g_source_unref);
  g_source_attach (idle, self->context);
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer data)
{
  IcMailbox *self = (IcMailbox *) source;
  gint64 end = g_get_monotonic_time () + SLICE_MICROSECONDS;
  /* As in a GTask's callback, what a call starts belongs to this context too. */
  g_autoptr (GMainContext) context = g_main_context_ref (self->context);
  G_GNUC_UNUSED g_autoptr (GMainContextPusher) pusher = g_main_context_pusher_new (context);

  if (self->burst_start == 0)
    self->burst_start = g_get_monotonic_time ();

  do
    {
      g_autofree Letter *letter = take_letter (self);

      if (letter == NULL)
        {
          self->burst_start = 0;
          return G_SOURCE_CONTINUE;
        }
      letter->func (letter->data);
      ic_mailbox_unref (self);
    }
  while (g_get_monotonic_time () < end);

  if (self->burst_start != 0 && g_get_monotonic_time () - self->burst_start > BURST_MICROSECONDS)
    pause_for_redraw (self);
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
