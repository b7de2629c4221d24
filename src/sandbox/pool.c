/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/pool.h"

#include "base/lock.h"
#include "sandbox/exchange.h"

/* Another helper would first have to decode up to the frame that is wanted. */
#define MAX_WAIT_FOR_WANTED (20 * G_TIME_SPAN_MILLISECOND)

#define SWEEP_INTERVAL G_TIME_SPAN_SECOND

typedef struct
{
  IcHelper helper;
  IcHelperKind kind;
  gboolean is_taken;
  gint64 idle_since;
  GArray *forgotten;

  gboolean is_started;
  int start_code;
} Member;

static IcLock lock = IC_LOCK_INIT;
static IcCond keeper_wake = IC_COND_INIT;
static IcCond changed = IC_COND_INIT;
static GQueue members; /* the one given back last is first */
static GQueue unstarted;
static guint64 last_serial;
static gint64 idle_time = IC_HELPER_IDLE_TIME;

static void
free_member (Member *member)
{
  g_array_unref (member->forgotten);
  g_free (member);
}

static void
end_member (Member *member)
{
  ic_process_end (&member->helper.process);
  free_member (member);
}

/* Under the lock, which these two let go of for the slow part. */
static void
start_next (void)
{
  Member *member = g_queue_pop_head (&unstarted);

  ic_unlock (&lock);
  int code = ic_process_start (&member->helper.process, &member->kind);
  ic_lock (&lock);

  member->start_code = code;
  member->is_started = TRUE;
  if (code == 0)
    g_queue_push_tail (&members, member);
  pthread_cond_broadcast (&changed);
}

static gboolean
end_one_idle (void)
{
  for (GList *l = members.head; l != NULL; l = l->next)
    {
      Member *member = l->data;

      if (member->is_taken || (g_get_monotonic_time () - member->idle_since < idle_time &&
                               !ic_process_has_hung_up (&member->helper.process)))
        continue;

      g_queue_delete_link (&members, l);
      ic_unlock (&lock);
      end_member (member);
      ic_lock (&lock);
      return TRUE;
    }
  return FALSE;
}

/* This thread never exits, because a helper dies with the thread that started it. */
static gpointer
keep_pool (gpointer data)
{
  ic_lock (&lock);
  for (;;)
    if (unstarted.length > 0)
      start_next ();
    else if (members.length == 0)
      pthread_cond_wait (&keeper_wake, &lock);
    else if (!end_one_idle ())
      ic_cond_wait_for (&keeper_wake, &lock, SWEEP_INTERVAL);
  return NULL;
}

IcHelper *
ic_pool_take_new (const IcHelperKind *kind, int *code)
{
  Member *member = g_new0 (Member, 1);

  IC_LOCKED (&lock);

  if (last_serial == 0)
    {
      g_thread_unref (g_thread_new ("imgcache-helpers", keep_pool, NULL));
      /* exit() waits for the workers that decode. */
      (void) atexit (ic_exchanges_abandon);
    }

  *member = (Member){ .helper.serial = ++last_serial,
                      .kind = *kind,
                      .is_taken = TRUE,
                      .forgotten = g_array_new (FALSE, FALSE, sizeof (guint64)) };
  g_queue_push_tail (&unstarted, member);
  pthread_cond_signal (&keeper_wake);
  while (!member->is_started)
    pthread_cond_wait (&changed, &lock);

  *code = member->start_code;
  if (*code == 0)
    return &member->helper;

  free_member (member);
  return NULL;
}

static Member *
find_by_serial (guint64 serial)
{
  for (GList *l = members.head; l != NULL; l = l->next)
    if (((Member *) l->data)->helper.serial == serial)
      return l->data;
  return NULL;
}

/* One that plays no animation goes first, since a long decode would hold those up. */
static Member *
find_idle (const IcHelperKind *kind)
{
  Member *found = NULL;

  for (GList *l = members.head; l != NULL; l = l->next)
    {
      Member *member = l->data;

      if (!member->is_taken && member->kind.folder == kind->folder &&
          member->kind.is_heavy == kind->is_heavy &&
          member->kind.memory_limit == kind->memory_limit &&
          (found == NULL || (found->helper.has_sequences && !member->helper.has_sequences)))
        found = member;
    }
  return found;
}

static IcHelper *
take_idle (const IcHelperKind *kind, guint64 wanted)
{
  gint64 deadline = g_get_monotonic_time () + MAX_WAIT_FOR_WANTED;
  Member *member;

  IC_LOCKED (&lock);

  while ((member = find_by_serial (wanted)) != NULL && member->is_taken &&
         g_get_monotonic_time () < deadline)
    ic_cond_wait_for (&changed, &lock, deadline - g_get_monotonic_time ());

  if (member == NULL || member->is_taken)
    member = find_idle (kind);
  if (member == NULL)
    return NULL;

  member->is_taken = TRUE;
  return &member->helper;
}

IcHelper *
ic_pool_take (const IcHelperKind *kind, guint64 wanted, int *code)
{
  IcHelper *helper = take_idle (kind, wanted);

  return helper ? helper : ic_pool_take_new (kind, code);
}

void
ic_pool_give_back (IcHelper *helper)
{
  Member *member = (Member *) helper;

  IC_LOCKED (&lock);

  member->is_taken = FALSE;
  member->idle_since = g_get_monotonic_time ();
  g_queue_remove (&members, member);
  g_queue_push_head (&members, member);
  pthread_cond_broadcast (&changed);
}

void
ic_pool_discard (IcHelper *helper)
{
  ic_lock (&lock);
  g_queue_remove (&members, helper);
  pthread_cond_broadcast (&changed);
  ic_unlock (&lock);
  end_member ((Member *) helper);
}

void
ic_pool_forget_sequence (guint64 serial, guint64 sequence)
{
  IC_LOCKED (&lock);
  Member *member = find_by_serial (serial);

  if (member != NULL)
    g_array_append_val (member->forgotten, sequence);
}

void
ic_pool_add_forgotten (IcHelper *helper, IcOrder *order)
{
  IC_LOCKED (&lock);
  GArray *forgotten = ((Member *) helper)->forgotten;
  guint count = MIN (forgotten->len, IC_MAX_FORGOTTEN);

  for (guint i = 0; i < IC_MAX_FORGOTTEN; i++)
    order->forgotten[i] =
        i < count ? g_array_index (forgotten, guint64, forgotten->len - 1 - i) : 0;
  g_array_set_size (forgotten, forgotten->len - count);
}

void
ic_pool_set_idle_time (gint64 time)
{
  IC_LOCKED (&lock);

  idle_time = time;
  pthread_cond_signal (&keeper_wake);
}
