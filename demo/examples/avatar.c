/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* cc avatar.c $(pkg-config --cflags --libs imgcache-1) -o avatar && ./avatar URL */

#include <imgcache/imgcache.h>

static void
on_loaded (ImgCacheView *view, ImgCacheResult *result)
{
  g_print ("Showing %s\n", img_cache_result_get_mime_type (result));
}

static void
on_thumbnail (GObject *manager, GAsyncResult *outcome, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ImgCacheResult) result =
      img_cache_manager_load_finish (IMG_CACHE_MANAGER (manager), outcome, &error);

  if (result != NULL)
    g_print ("Thumbnail of %d px\n", gdk_texture_get_width (img_cache_result_get_texture (result)));
  else
    g_printerr ("%s\n", error->message);
}

static void
activate (GtkApplication *app, const char *url)
{
  GtkWidget *window = gtk_application_window_new (app);
  GtkWidget *view = img_cache_view_new_for_url (url);

  img_cache_view_set_transform (IMG_CACHE_VIEW (view), "circle()");
  gtk_widget_set_size_request (view, 96, 96);
  g_signal_connect (view, "loaded", G_CALLBACK (on_loaded), NULL);
  gtk_window_set_child (GTK_WINDOW (window), view);
  gtk_window_present (GTK_WINDOW (window));

  g_autoptr (ImgCacheRequest) request = img_cache_request_new (url);

  img_cache_request_set_width (request, 32);
  img_cache_manager_load_async (img_cache_manager_get_default (), request, NULL, on_thumbnail,
                                NULL);
}

int
main (int argc, char **argv)
{
  g_autoptr (GtkApplication) app = gtk_application_new (NULL, G_APPLICATION_DEFAULT_FLAGS);

  img_cache_init ();
  g_signal_connect (app, "activate", G_CALLBACK (activate), argv[1]);
  return g_application_run (G_APPLICATION (app), 0, NULL);
}
