/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Calls back once at a given time: on a widget's frame clock, or from a timer if there is none.
 * Until shortly before, it sleeps, so that a slow animation does not run the frame clock. */

#pragma once

#include "base/util.h"

typedef struct
{
  GtkWidget *widget;
  void (*func) (gpointer data, gint64 now);
  gpointer data;
  GSource *timer;
  guint tick;
} IcTicker;

/* Replaces the earlier time. @when is monotonic; 0 is the next frame, and -1 never. */
void ic_ticker_schedule (IcTicker *self, gint64 when);
