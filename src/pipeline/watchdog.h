/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Watches a transfer for silence and for a trickle. Times are monotonic. */

#pragma once

#include <glib.h>

typedef struct
{
  guint n_signs_of_life;
  gint64 last_sign;
  gint64 window_start;
  guint64 window_received;
} IcWatchdog;

typedef enum
{
  IC_PACE_FINE,
  IC_PACE_SILENT,
  IC_PACE_TRICKLE,
} IcPace;

/* Forgets the time so far. */
void ic_watchdog_restart (IcWatchdog *self, gint64 now);

/* @timeout is in seconds; 0 is none. */
IcPace ic_watchdog_check (
    IcWatchdog *self, guint n_signs_of_life, guint64 received, guint timeout, gint64 now);
