/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "widget/ticker.h"

#define FRAME_MS 16

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  IcTicker *self = data;

  self->tick = 0;
  self->func (self->data, gdk_frame_clock_get_frame_time (clock));
  return G_SOURCE_REMOVE;
}

static gboolean
on_timer (gpointer data)
{
  IcTicker *self = data;

  ic_clear_source (&self->timer);
  if (self->widget != NULL)
    ic_ticker_schedule (self, 0);
  else
    self->func (self->data, g_get_monotonic_time ());
  return G_SOURCE_REMOVE;
}

void
ic_ticker_schedule (IcTicker *self, gint64 when)
{
  gint64 wait_ms = (when - g_get_monotonic_time ()) / G_TIME_SPAN_MILLISECOND;
  gboolean wants_tick = when >= 0 && self->widget != NULL && wait_ms <= 0;

  ic_clear_source (&self->timer);
  if (self->tick != 0 && !wants_tick)
    {
      gtk_widget_remove_tick_callback (self->widget, self->tick);
      self->tick = 0;
    }

  if (wants_tick && self->tick == 0)
    self->tick = gtk_widget_add_tick_callback (self->widget, on_tick, self, NULL);
  else if (!wants_tick && when >= 0)
    self->timer = ic_timeout_new (NULL, when == 0 ? FRAME_MS : CLAMP (wait_ms + 1, 1, G_MAXINT),
                                  on_timer, self);
}
