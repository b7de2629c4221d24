/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Keeps the tree of areas in each window, surveys it after layout, and tells the widgets. */

#include "visibility/area.h"
#include "visibility/scale.h"

/* Once layout has been quiet this long, every place is measured again, which finds a far widget
 * that moved into view while no near one moved. */
#define SETTLE_MS 200

#define MAX_UPDATES_PER_FRAME 2

struct IcWindowWatcher
{
  GtkWidget *window;
  GHashTable *areas; /* by widget */
  GPtrArray *active; /* the watches that the next update must look at, even if they are far */
  GdkFrameClock *clock;
  GSource *timer;
  gint64 last_layout;
  gint64 last_frame;
  guint n_layouts; /* in that frame */
  gboolean wants_update;
  gboolean is_settling;
  guint survey;
  guint epoch;
};

static GQuark
watcher_quark (void)
{
  return g_quark_from_static_string ("img-cache-window-watcher");
}

static void
activate (IcWatch *watch)
{
  if (!watch->is_active)
    g_ptr_array_add (watch->watcher->active, g_rc_box_acquire (watch));
  watch->is_active = TRUE;
}

/* For a watch that the survey did not find. */
static IcZone
find_distant_zone (const IcWatch *watch, guint survey)
{
  while (watch->area->watch != NULL)
    {
      if (gtk_widget_get_mapped (watch->area->widget))
        return IC_ZONE_FAR;

      watch = watch->area->watch;
      if (watch->survey == survey)
        return IC_ZONE_HIDDEN;
    }
  return gtk_widget_get_mapped (watch->widget) ? IC_ZONE_FAR : IC_ZONE_HIDDEN;
}

/* GTK moves a widget without drawing it again, which can leave it between device pixels. */
static void
follow_snap (IcWatch *watch)
{
  graphene_point_t snap = ic_scale_get_snap (watch->widget);

  if (!graphene_point_near (&snap, &watch->snap, 0.001F))
    gtk_widget_queue_draw (watch->widget);
  watch->snap = snap;
}

static void
tell (IcWatch *watch, IcZone zone)
{
  gboolean is_news = watch->zone != zone || watch->needs_call;
  g_autoptr (GtkWidget) widget = g_object_ref (watch->widget);

  if (zone == IC_ZONE_VISIBLE)
    follow_snap (watch);
  watch->zone = zone;
  watch->needs_call = FALSE;
  if (zone <= IC_ZONE_NEAR || (zone == IC_ZONE_HIDDEN && watch->holds_picture))
    activate (watch);
  if (is_news)
    watch->func (widget, zone, watch->peer);
}

static GPtrArray *
survey_window (IcWindowWatcher *self)
{
  g_autoptr (GPtrArray) previous = g_steal_pointer (&self->active);
  IcSurvey survey = { ++self->survey, self->epoch, g_ptr_array_new () };

  self->active = g_ptr_array_new_with_free_func (g_rc_box_release);
  ic_area_survey (g_hash_table_lookup (self->areas, self->window), &survey);
  for (guint i = 0; i < previous->len; i++)
    {
      IcWatch *watch = previous->pdata[i];

      watch->is_active = FALSE;
      if (watch->widget == NULL || watch->survey == survey.number)
        continue;

      watch->found = find_distant_zone (watch, survey.number);
      watch->peer = NULL;
      g_ptr_array_add (survey.found, watch);
    }

  /* An app's handlers run while the watches are told, and may destroy any widget. */
  for (guint i = 0; i < survey.found->len; i++)
    {
      IcWatch *watch = g_rc_box_acquire (survey.found->pdata[i]);

      if (watch->peer != NULL)
        g_object_ref (watch->peer);
    }
  return survey.found;
}

static void
update (IcWindowWatcher *self)
{
  g_autoptr (GPtrArray) watches = survey_window (self);
  gboolean is_busy = FALSE;

  for (guint i = 0; i < watches->len; i++)
    {
      IcWatch *watch = watches->pdata[i];

      if (watch->widget != NULL && watch->found == IC_ZONE_VISIBLE)
        tell (watch, IC_ZONE_VISIBLE);
      is_busy |= watch->widget != NULL && watch->found == IC_ZONE_VISIBLE && watch->is_busy;
    }

  for (guint i = 0; i < watches->len; i++)
    {
      IcWatch *watch = watches->pdata[i];

      if (watch->widget != NULL && watch->found != IC_ZONE_VISIBLE)
        tell (watch, watch->found == IC_ZONE_AHEAD && is_busy ? IC_ZONE_NEAR : watch->found);
      g_clear_object (&watch->peer);
      g_rc_box_release (watch);
    }
}

static void set_timer (IcWindowWatcher *self);

static void
request_layout (IcWindowWatcher *self)
{
  self->wants_update = TRUE;
  /* Not the layout phase itself: asked for during a layout, that would run twice. */
  if (self->clock != NULL)
    gdk_frame_clock_request_phase (self->clock, GDK_FRAME_CLOCK_PHASE_UPDATE);
}

static gboolean
on_timer (gpointer data)
{
  IcWindowWatcher *self = data;

  ic_clear_source (&self->timer);
  if (!gtk_widget_get_mapped (self->window))
    update (self);
  else if (g_get_monotonic_time () - self->last_layout < SETTLE_MS * G_TIME_SPAN_MILLISECOND)
    set_timer (self);
  else
    {
      /* Through the frame clock, since places mean nothing while a layout is due. */
      self->epoch++;
      self->is_settling = TRUE;
      request_layout (self);
    }
  return G_SOURCE_REMOVE;
}

static void
set_timer (IcWindowWatcher *self)
{
  if (self->timer == NULL)
    self->timer = ic_timeout_new (NULL, SETTLE_MS, on_timer, self);
}

static void queue_update (IcWindowWatcher *self);

static void
on_frame (IcWindowWatcher *self)
{
  if (self->wants_update)
    gdk_frame_clock_request_phase (self->clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
}

static void
on_layout (IcWindowWatcher *self)
{
  gint64 frame = gdk_frame_clock_get_frame_counter (self->clock);

  self->n_layouts = frame == self->last_frame ? self->n_layouts + 1 : 1;
  self->last_frame = frame;
  self->last_layout = g_get_monotonic_time ();

  /* An update can cause another layout, and GTK allows only a few in one frame. */
  if (self->n_layouts > MAX_UPDATES_PER_FRAME)
    {
      queue_update (self);
      return;
    }

  if (!self->is_settling)
    set_timer (self);
  self->wants_update = self->is_settling = FALSE;
  update (self);
}

static void
set_clock (IcWindowWatcher *self, GdkFrameClock *clock)
{
  if (self->clock == clock)
    return;

  if (self->clock != NULL)
    g_signal_handlers_disconnect_by_data (self->clock, self);
  g_set_object (&self->clock, clock);
  if (clock == NULL)
    return;

  g_signal_connect_swapped (clock, "update", G_CALLBACK (on_frame), self);
  /* After GTK's own handler, and before the paint: a memory hit shows in the same frame. */
  g_signal_connect_data (clock, "layout", G_CALLBACK (on_layout), self, NULL,
                         G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void
queue_update (IcWindowWatcher *self)
{
  set_clock (self, gtk_widget_get_frame_clock (self->window));
  request_layout (self);
  /* A window that is being hidden gets no more frames. */
  set_timer (self);
}

static void
free_watcher (IcWindowWatcher *self)
{
  set_clock (self, NULL);
  ic_clear_source (&self->timer);
  g_hash_table_unref (self->areas);
  g_ptr_array_unref (self->active);
  g_free (self);
}

static IcWindowWatcher *
get_watcher (GtkWidget *window)
{
  IcWindowWatcher *self = g_object_get_qdata (G_OBJECT (window), watcher_quark ());

  if (self != NULL)
    return self;

  self = g_new0 (IcWindowWatcher, 1);
  self->window = window;
  self->areas = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) ic_area_free);
  self->active = g_ptr_array_new_with_free_func (g_rc_box_release);
  g_hash_table_insert (self->areas, window, ic_area_new (window));
  g_object_set_qdata_full (G_OBJECT (window), watcher_quark (), self,
                           (GDestroyNotify) free_watcher);
  return self;
}

static IcArea *
get_area_around (IcWindowWatcher *self, GtkWidget *widget)
{
  do
    widget = gtk_widget_get_parent (widget);
  while (widget != self->window && !GTK_IS_SCROLLABLE (widget));

  IcArea *area = g_hash_table_lookup (self->areas, widget);

  if (area != NULL)
    return area;

  area = ic_area_new (widget);
  area->watch = ic_watch_new (widget, NULL);
  area->watch->inner = area;
  g_hash_table_insert (self->areas, widget, area);
  g_signal_connect_swapped (widget, "map", G_CALLBACK (ic_watch_moved), area->watch);
  g_signal_connect_swapped (widget, "unmap", G_CALLBACK (ic_watch_moved), area->watch);
  return area;
}

IcWatch *
ic_watch_new (GtkWidget *widget, IcWatchFunc func)
{
  IcWatch *self = g_rc_box_new0 (IcWatch);

  self->widget = widget;
  self->func = func;
  self->zone = IC_ZONE_HIDDEN;
  self->watcher = get_watcher (GTK_WIDGET (gtk_widget_get_native (widget)));
  ic_area_add (get_area_around (self->watcher, widget), self);
  return self;
}

void
ic_watch_free (IcWatch *self)
{
  IcArea *area = self->area;

  ic_area_remove (area, self);
  if (area->n_members == 0 && area->watch != NULL)
    {
      g_signal_handlers_disconnect_by_data (area->widget, area->watch);
      ic_watch_free (area->watch);
      g_hash_table_remove (self->watcher->areas, area->widget);
    }
  self->widget = NULL;
  g_rc_box_release (self);
}

void
ic_watch_moved (IcWatch *self)
{
  ic_area_note_move (self->area, self);
  self->needs_call = TRUE;
  queue_update (self->watcher);
}

void
ic_watch_refresh (IcWatch *self)
{
  self->needs_call = TRUE;
  activate (self);
  queue_update (self->watcher);
}

void
ic_watch_set_activity (IcWatch *self, gboolean is_busy, gboolean holds_picture)
{
  if (self->is_busy && !is_busy && self->zone == IC_ZONE_VISIBLE)
    queue_update (self->watcher);
  if (holds_picture && !self->is_active)
    ic_watch_refresh (self);
  self->is_busy = is_busy;
  self->holds_picture = holds_picture;
}

gboolean
ic_watch_is_recycled (IcWatch *self)
{
  for (const IcWatch *watch = self; watch != NULL; watch = watch->area->watch)
    if (watch->row != NULL)
      return TRUE;
  return FALSE;
}
