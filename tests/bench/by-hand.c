/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "by-hand.h"

#include <libsoup/soup.h>

static void
decode (GTask *task, gpointer image, gpointer bytes, GCancellable *cancellable)
{
  int size = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (task), "size"));
  g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (bytes);
  g_autoptr (GdkPixbuf) pixbuf =
      gdk_pixbuf_new_from_stream_at_scale (stream, -1, size, TRUE, cancellable, NULL);

  g_task_return_pointer (task, pixbuf ? gdk_texture_new_for_pixbuf (pixbuf) : NULL,
                         pixbuf ? g_object_unref : NULL);
}

static void
on_downloaded (GObject *session, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  GBytes *bytes = soup_session_send_and_read_finish (SOUP_SESSION (session), result, NULL);

  if (bytes == NULL)
    {
      g_task_return_pointer (task, NULL, NULL);
      return;
    }

  g_task_set_task_data (task, bytes, (GDestroyNotify) g_bytes_unref);
  g_task_run_in_thread (task, decode);
}

static void
on_decoded (GObject *image, GAsyncResult *result, gpointer data)
{
  g_autoptr (GdkPaintable) texture = g_task_propagate_pointer (G_TASK (result), NULL);

  if (texture != NULL)
    gtk_image_set_from_paintable (GTK_IMAGE (image), texture);
}

void
by_hand_bind (GtkImage *image, const char *url, int size)
{
  static SoupSession *session;
  g_autoptr (SoupMessage) message = soup_message_new ("GET", url);
  GCancellable *cancellable = g_cancellable_new ();
  GTask *task = g_task_new (image, cancellable, on_decoded, NULL);

  if (session == NULL)
    session = soup_session_new_with_options ("max-conns-per-host", 6, NULL);
  g_object_set_data (G_OBJECT (task), "size", GINT_TO_POINTER (size));
  g_object_set_data_full (G_OBJECT (image), "cancellable", cancellable, g_object_unref);
  soup_session_send_and_read_async (session, message, G_PRIORITY_DEFAULT, cancellable,
                                    on_downloaded, task);
}

void
by_hand_unbind (GtkImage *image)
{
  g_cancellable_cancel (g_object_get_data (G_OBJECT (image), "cancellable"));
  gtk_image_clear (image);
}
