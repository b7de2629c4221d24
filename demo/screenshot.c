/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "screenshot.h"

#include <glib/gi18n.h>
#include <imgcache/imgcache.h>

#define POLL_MS 100

/* Long enough for the fades to end. */
#define N_QUIET_POLLS 6

typedef struct
{
  GtkWindow *window;
  GdkPaintable *paintable;
  char *path;
  int *status;
  gint64 deadline;
  int n_running;
  int n_quiet;
} Screenshot;

static void
on_job_started (Screenshot *self)
{
  self->n_running++;
  self->n_quiet = 0;
}

static void
on_job_finished (Screenshot *self)
{
  self->n_running--;
}

static GskRenderNode *
capture (Screenshot *self, graphene_rect_t *bounds)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();

  graphene_rect_init (bounds, 0, 0, (float) gdk_paintable_get_intrinsic_width (self->paintable),
                      (float) gdk_paintable_get_intrinsic_height (self->paintable));
  if (bounds->size.width > 0)
    gdk_paintable_snapshot (self->paintable, snapshot, bounds->size.width, bounds->size.height);
  return gtk_snapshot_free_to_node (snapshot);
}

static void
save (Screenshot *self, GskRenderNode *node, const graphene_rect_t *bounds)
{
  g_autoptr (GdkTexture) texture = gsk_renderer_render_texture (
      gtk_native_get_renderer (GTK_NATIVE (self->window)), node, bounds);

  if (gdk_texture_save_to_png (texture, self->path))
    return;

  g_printerr (_("The screenshot could not be saved as “%s”\n"), self->path);
  *self->status = EXIT_FAILURE;
}

static gboolean
poll_window (gpointer data)
{
  Screenshot *self = data;
  graphene_rect_t bounds;
  g_autoptr (GskRenderNode) node = capture (self, &bounds);

  self->n_quiet = self->n_running > 0 || node == NULL ? 0 : self->n_quiet + 1;
  if (node == NULL || (self->n_quiet < N_QUIET_POLLS && g_get_monotonic_time () < self->deadline))
    return G_SOURCE_CONTINUE;

  save (self, node, &bounds);
  g_signal_handlers_disconnect_by_data (img_cache_manager_get_default (), self);
  g_object_unref (self->paintable);
  gtk_window_destroy (self->window);
  g_free (self->path);
  g_free (self);
  return G_SOURCE_REMOVE;
}

void
demo_take_screenshot (GtkWindow *window, const char *path, guint patience_ms, int *status)
{
  Screenshot *self = g_new0 (Screenshot, 1);

  self->window = window;
  self->paintable = gtk_widget_paintable_new (GTK_WIDGET (window));
  self->path = g_strdup (path);
  self->status = status;
  self->deadline = g_get_monotonic_time () + patience_ms * G_TIME_SPAN_MILLISECOND;
  g_signal_connect_swapped (img_cache_manager_get_default (), "job-started",
                            G_CALLBACK (on_job_started), self);
  g_signal_connect_swapped (img_cache_manager_get_default (), "job-finished",
                            G_CALLBACK (on_job_finished), self);
  g_timeout_add (POLL_MS, poll_window, self);
}
