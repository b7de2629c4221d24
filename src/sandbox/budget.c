/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/budget.h"

#include "base/lock.h"
#include "base/util.h"

/* A decode that needs more runs alone. */
#define BUDGET (256 * IC_MIB)

static IcLock lock = IC_LOCK_INIT;
static IcCond freed = IC_COND_INIT;
static guint64 used;

gboolean
ic_budget_claim (guint64 *claimed, guint64 bytes, GCancellable *cancellable)
{
  IC_LOCKED (&lock);

  bytes = MIN (bytes, BUDGET - *claimed);
  /* A decode that waited while it held a claim could wait for another that does the same. */
  while (*claimed == 0 && used + bytes > BUDGET)
    {
      if (g_cancellable_is_cancelled (cancellable))
        return FALSE;
      ic_cond_wait_for (&freed, &lock, 20 * G_TIME_SPAN_MILLISECOND);
    }
  used += bytes;
  *claimed += bytes;
  return TRUE;
}

void
ic_budget_release (guint64 *claimed)
{
  if (*claimed == 0)
    return;

  IC_LOCKED (&lock);

  used -= *claimed;
  *claimed = 0;
  pthread_cond_broadcast (&freed);
}
