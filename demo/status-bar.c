/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "status-bar.h"

#include "pages.h"
#include "server.h"

#define REFRESH_MS 400

/* Measuring walks the cache folder, so it waits for a change and then for a moment. */
static guint refresh_timer;

static void
on_measured (GObject *cache, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkLabel) label = data;
  guint64 size = 0;
  guint64 count = 0;

  img_cache_disk_cache_measure_finish (IMG_CACHE_DISK_CACHE (cache), result, &size, &count, NULL);

  g_autofree char *in_memory = g_format_size (img_cache_memory_cache_get_usage (
      img_cache_manager_get_memory_cache (img_cache_manager_get_default ())));
  g_autofree char *on_disk = g_format_size (size);
  g_autofree char *text =
      g_strdup_printf (_("Memory: %s · Disk: %s · Files: %u"), in_memory, on_disk, (guint) count);

  gtk_label_set_text (label, text);
}

static gboolean
refresh (gpointer label)
{
  refresh_timer = 0;
  img_cache_disk_cache_measure_async (
      img_cache_manager_get_disk_cache (img_cache_manager_get_default ()), NULL, on_measured,
      g_object_ref (label));
  return G_SOURCE_REMOVE;
}

static void
queue_refresh (GtkWidget *label)
{
  if (refresh_timer == 0)
    refresh_timer = g_timeout_add_full (G_PRIORITY_DEFAULT, REFRESH_MS, refresh,
                                        g_object_ref (label), g_object_unref);
}

static void
clear_caches (GtkWidget *label)
{
  img_cache_manager_clear_async (img_cache_manager_get_default (), NULL, NULL, NULL);
  queue_refresh (label);
}

static void
on_slow_toggled (GtkSwitch *toggle)
{
  demo_server_set_slow (gtk_switch_get_active (toggle));
}

GtkWidget *
demo_status_bar_new (void)
{
  GtkActionBar *bar = GTK_ACTION_BAR (gtk_action_bar_new ());
  GtkWidget *toggle = g_object_new (GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *figures = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  GtkWidget *clear = gtk_button_new_with_label (_("Clear Caches"));

  gtk_widget_add_css_class (figures, "dim-label");
  gtk_widget_add_css_class (figures, "numeric");
  gtk_action_bar_pack_start (bar, toggle);
  gtk_action_bar_pack_start (
      bar,
      g_object_new (GTK_TYPE_LABEL, "label", _("Slow Network"), "mnemonic-widget", toggle, NULL));
  gtk_action_bar_set_center_widget (bar, figures);
  gtk_action_bar_pack_end (bar, clear);

  g_signal_connect (toggle, "notify::active", G_CALLBACK (on_slow_toggled), NULL);
  g_signal_connect_swapped (clear, "clicked", G_CALLBACK (clear_caches), figures);
  g_signal_connect_object (img_cache_manager_get_default (), "job-finished",
                           G_CALLBACK (queue_refresh), figures, G_CONNECT_SWAPPED);
  refresh (figures);
  return GTK_WIDGET (bar);
}
