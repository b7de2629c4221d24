/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/watchdog.h"

/* A transfer must keep up this many bytes a second, over a few timeouts. */
#define MIN_RATE 256
#define TIMEOUTS_PER_WINDOW 4

void
ic_watchdog_restart (IcWatchdog *self, gint64 now)
{
  *self = (IcWatchdog){ .last_sign = now, .window_start = now };
}

IcPace
ic_watchdog_check (
    IcWatchdog *self, guint n_signs_of_life, guint64 received, guint timeout, gint64 now)
{
  gint64 limit = timeout * G_TIME_SPAN_SECOND;

  if (n_signs_of_life != self->n_signs_of_life)
    self->last_sign = now;
  self->n_signs_of_life = n_signs_of_life;
  self->window_received = MIN (self->window_received, received);

  if (timeout == 0)
    return IC_PACE_FINE;
  if (now - self->last_sign >= limit)
    return IC_PACE_SILENT;
  if (now - self->window_start < TIMEOUTS_PER_WINDOW * limit)
    return IC_PACE_FINE;
  if (received - self->window_received < (guint64) MIN_RATE * TIMEOUTS_PER_WINDOW * timeout)
    return IC_PACE_TRICKLE;

  self->window_start = now;
  self->window_received = received;
  return IC_PACE_FINE;
}
