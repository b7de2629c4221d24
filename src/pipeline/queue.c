/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/queue.h"

struct IcQueue
{
  IcMailbox *mailbox; /* NULL once it is freed and only a posted call holds it */
  gboolean (*is_open) (gpointer data);
  gpointer data;
  IcQueueRules rules;
  GHashTable *hosts;
  GSequence *ready; /* the hosts that have an entry waiting and a slot free */
  guint n_running;
  gboolean is_awake;
};

typedef struct
{
  IcQueue *queue;
  char *name;
  GSequence *waiting;
  GSequenceIter *place;
  guint n_running;
  gboolean is_multiplexed;
  GSource *pause;
} Host;

struct IcQueueEntry
{
  Host *host;
  int priority;
  guint64 serial;
  GSequenceIter *place; /* NULL while it runs */
  IcFunc start;
  gpointer data;
};

static gpointer
get_first (GSequence *sequence)
{
  return g_sequence_get (g_sequence_get_begin_iter (sequence));
}

static int
compare_entries (gconstpointer first, gconstpointer second, gpointer queue)
{
  const IcQueueEntry *a = first;
  const IcQueueEntry *b = second;
  int direction = ((IcQueue *) queue)->rules.order == IMG_CACHE_QUEUE_ORDER_LIFO ? -1 : 1;

  return a->priority != b->priority ? IC_COMPARE (a->priority, b->priority)
                                    : direction * IC_COMPARE (a->serial, b->serial);
}

static int
compare_hosts (gconstpointer a, gconstpointer b, gpointer queue)
{
  return compare_entries (get_first (((const Host *) a)->waiting),
                          get_first (((const Host *) b)->waiting), queue);
}

static void
free_host (gpointer data)
{
  g_autofree Host *host = data;

  ic_clear_source (&host->pause);
  g_free (host->name);
  g_sequence_free (host->waiting);
}

static guint
count_free (guint limit, guint n_running)
{
  return limit - MIN (n_running, limit);
}

static guint
count_free_slots (const Host *host)
{
  const IcQueueRules *rules = &host->queue->rules;

  if (host->pause != NULL)
    return 0;
  return count_free (host->is_multiplexed ? rules->per_multiplexed_host : rules->per_host,
                     host->n_running);
}

/* Puts a host where it now belongs. One with no entries and no pause is forgotten. */
static void
place_host (Host *host)
{
  IcQueue *self = host->queue;

  g_clear_pointer (&host->place, g_sequence_remove);
  if (!g_sequence_is_empty (host->waiting) && count_free_slots (host) > 0)
    host->place = g_sequence_insert_sorted (self->ready, host, compare_hosts, self);
  if (g_sequence_is_empty (host->waiting) && host->n_running == 0 && host->pause == NULL)
    g_hash_table_remove (self->hosts, host->name);
  ic_queue_wake (self);
}

static void
clear_queue (gpointer data)
{
  IcQueue *self = data;

  g_hash_table_unref (self->hosts);
  g_sequence_free (self->ready);
}

static gboolean
has_work (IcQueue *self)
{
  return self->mailbox != NULL && self->n_running < self->rules.total &&
         !g_sequence_is_empty (self->ready);
}

/* One entry for each call, so that the mailbox can let the main loop breathe in between. */
static void
start_next (gpointer data)
{
  IcQueue *self = data;

  self->is_awake = FALSE;
  if (has_work (self) && self->is_open (self->data))
    {
      Host *host = get_first (self->ready);
      IcQueueEntry *entry = get_first (host->waiting);

      g_clear_pointer (&entry->place, g_sequence_remove);
      host->n_running++;
      self->n_running++;
      place_host (host);
      entry->start (entry->data);
    }
  g_rc_box_release_full (self, clear_queue);
}

void
ic_queue_wake (IcQueue *self)
{
  if (self->is_awake || !has_work (self))
    return;

  self->is_awake = TRUE;
  ic_mailbox_post (self->mailbox, start_next, g_rc_box_acquire (self));
}

IcQueue *
ic_queue_new (IcMailbox *mailbox, gboolean (*is_open) (gpointer data), gpointer data)
{
  IcQueue *self = g_rc_box_new0 (IcQueue);

  self->mailbox = ic_mailbox_ref (mailbox);
  self->is_open = is_open;
  self->data = data;
  self->hosts = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_host);
  self->ready = g_sequence_new (NULL);
  return self;
}

void
ic_queue_free (IcQueue *self)
{
  g_clear_pointer (&self->mailbox, ic_mailbox_unref);
  g_rc_box_release_full (self, clear_queue);
}

void
ic_queue_set_rules (IcQueue *self, const IcQueueRules *rules)
{
  g_autoptr (GList) hosts = g_hash_table_get_values (self->hosts);

  self->rules = *rules;
  for (GList *l = hosts; l != NULL; l = l->next)
    {
      Host *host = l->data;

      g_clear_pointer (&host->place, g_sequence_remove);
      g_sequence_sort (host->waiting, compare_entries, self);
    }
  for (GList *l = hosts; l != NULL; l = l->next)
    place_host (l->data);
}

static Host *
find_or_add_host (IcQueue *self, const char *name)
{
  Host *host = g_hash_table_lookup (self->hosts, name);

  if (host != NULL)
    return host;

  host = g_new (Host, 1);
  *host = (Host){ .queue = self, .name = g_strdup (name), .waiting = g_sequence_new (NULL) };
  g_hash_table_insert (self->hosts, host->name, host);
  return host;
}

static gboolean
on_pause_over (gpointer data)
{
  Host *host = data;

  ic_clear_source (&host->pause);
  place_host (host);
  return G_SOURCE_REMOVE;
}

void
ic_queue_pause_host (IcQueue *self, const char *host_name, guint milliseconds)
{
  Host *host = find_or_add_host (self, host_name);

  if (host->pause != NULL && g_source_get_ready_time (host->pause) >=
                                 g_get_monotonic_time () + milliseconds * G_TIME_SPAN_MILLISECOND)
    return;

  ic_clear_source (&host->pause);
  host->pause =
      ic_timeout_new (ic_mailbox_get_context (self->mailbox), milliseconds, on_pause_over, host);
  place_host (host);
}

IcQueueEntry *
ic_queue_add (
    IcQueue *self, const char *host_name, int priority, guint64 serial, IcFunc start, gpointer data)
{
  Host *host = find_or_add_host (self, host_name);
  IcQueueEntry *entry = g_new (IcQueueEntry, 1);

  *entry = (IcQueueEntry){ host, priority, serial, NULL, start, data };
  entry->place = g_sequence_insert_sorted (host->waiting, entry, compare_entries, self);
  place_host (host);
  return entry;
}

void
ic_queue_entry_set_priority (IcQueueEntry *self, int priority)
{
  gboolean moves = self->place != NULL && self->priority != priority;

  self->priority = priority;
  if (!moves)
    return;

  g_sequence_sort_changed (self->place, compare_entries, self->host->queue);
  place_host (self->host);
}

/* Counts no further than @limit. */
static guint
count_more_urgent (const Host *host, int priority, guint limit)
{
  guint count = 0;

  for (GSequenceIter *it = g_sequence_get_begin_iter (host->waiting);
       count < limit && !g_sequence_iter_is_end (it) &&
       ((IcQueueEntry *) g_sequence_get (it))->priority < priority;
       it = g_sequence_iter_next (it))
    count++;
  return count;
}

gboolean
ic_queue_entry_is_in_the_way (IcQueueEntry *self)
{
  IcQueue *queue = self->host->queue;
  guint free_here = count_free_slots (self->host);
  guint free_in_all = count_free (queue->rules.total, queue->n_running);
  guint n_ready = 0;

  if (self->place != NULL || !queue->is_open (queue->data))
    return FALSE;
  if (self->host->pause == NULL &&
      count_more_urgent (self->host, self->priority, free_here + 1) > free_here)
    return TRUE;

  for (GSequenceIter *it = g_sequence_get_begin_iter (queue->ready);
       n_ready <= free_in_all && !g_sequence_iter_is_end (it); it = g_sequence_iter_next (it))
    {
      const Host *host = g_sequence_get (it);
      guint count = count_more_urgent (host, self->priority, count_free_slots (host));

      if (count == 0)
        break;
      n_ready += count;
    }
  return n_ready > free_in_all;
}

void
ic_queue_entry_mark_multiplexed (IcQueueEntry *self)
{
  self->host->is_multiplexed = TRUE;
  place_host (self->host);
}

void
ic_queue_entry_release (IcQueueEntry *self)
{
  if (self->place != NULL)
    g_sequence_remove (self->place);
  else
    {
      self->host->n_running--;
      self->host->queue->n_running--;
    }
  place_host (self->host);
  g_free (self);
}
