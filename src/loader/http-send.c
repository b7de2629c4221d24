/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* From 3.3.1 to 3.6.5, libsoup finishes a message twice, and crashes, if it is cancelled after its
 * headers were read and before the call that is then queued has run. */

#include "loader/http-send.h"

#include "base/util.h"

typedef struct
{
  SoupMessage *message;
  GMainContext *context;
  GCancellable *callers;
  GCancellable *own;
  GSource *late_cancel;
  GAsyncReadyCallback callback;
  gpointer data;
} Send;

static gboolean
forward_cancel (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_REMOVE;
}

static void
on_cancelled (Send *self)
{
  if (soup_message_get_status (self->message) == SOUP_STATUS_NONE)
    {
      g_autoptr (GCancellable) own = g_object_ref (self->own);

      g_cancellable_cancel (own);
      return;
    }

  /* An idle runs only once libsoup's queued call has. The send is then over, unless it waits for
   * more: the body of a 401, or what follows a 103. */
  self->late_cancel = g_idle_source_new ();
  g_source_set_priority (self->late_cancel, G_PRIORITY_HIGH_IDLE);
  g_source_set_callback (self->late_cancel, forward_cancel, g_object_ref (self->own),
                         g_object_unref);
  g_source_attach (self->late_cancel, self->context);
}

static void
on_sent (GObject *session, GAsyncResult *result, gpointer data)
{
  g_autofree Send *self = data;

  g_signal_handlers_disconnect_by_data (self->callers, self);
  ic_clear_source (&self->late_cancel);
  g_object_unref (self->message);
  g_main_context_unref (self->context);
  g_object_unref (self->callers);
  g_object_unref (self->own);
  self->callback (session, result, self->data);
}

void
ic_http_send (SoupSession *session,
              SoupMessage *message,
              GCancellable *cancellable,
              GAsyncReadyCallback callback,
              gpointer data)
{
  Send *self = g_new (Send, 1);

  *self = (Send){ .message = g_object_ref (message),
                  .context = g_main_context_ref_thread_default (),
                  .callers = g_object_ref (cancellable),
                  .own = g_cancellable_new (),
                  .callback = callback,
                  .data = data };
  g_signal_connect_swapped (cancellable, "cancelled", G_CALLBACK (on_cancelled), self);
  if (g_cancellable_is_cancelled (cancellable))
    g_cancellable_cancel (self->own);
  soup_session_send_async (session, message, G_PRIORITY_DEFAULT, self->own, on_sent, self);
}
