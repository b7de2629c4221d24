/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "loader/transfer.h"

IcTransfer *
ic_transfer_new (ImgCacheRequest *request, IcMailbox *mailbox, IcFunc on_end, gpointer data)
{
  IcTransfer *self = g_atomic_rc_box_new0 (IcTransfer);

  self->request = g_object_ref (request);
  self->cancellable = g_cancellable_new ();
  self->mailbox = ic_mailbox_ref (mailbox);
  self->on_end = on_end;
  self->data = data;
  self->retry_after = IC_ABSENT;
  pthread_mutex_init (&self->lock, NULL);
  return self;
}

IcTransfer *
ic_transfer_ref (IcTransfer *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_transfer (gpointer data)
{
  IcTransfer *self = data;

  g_object_unref (self->request);
  g_clear_pointer (&self->identity, ic_identity_unref);
  g_clear_object (&self->session);
  g_clear_pointer (&self->stored, ic_freshness_unref);
  g_object_unref (self->cancellable);
  ic_mailbox_unref (self->mailbox);
  g_clear_error (&self->error);
  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->freshness, ic_freshness_unref);
  g_clear_pointer (&self->body, g_byte_array_unref);
  g_free (self->origin);
  pthread_mutex_destroy (&self->lock);
}

void
ic_transfer_unref (IcTransfer *self)
{
  g_atomic_rc_box_release_full (self, clear_transfer);
}

void
ic_transfer_report (IcTransfer *self, guint64 received, guint64 total)
{
  IC_LOCKED (&self->lock);

  self->received = received;
  self->total = total;
  self->n_signs_of_life++;
}

static void
announce_end (gpointer data)
{
  g_autoptr (IcTransfer) self = data;

  if (self->on_end != NULL)
    self->on_end (self->data);
}

void
ic_transfer_end (IcTransfer *self, GBytes *bytes, GError *error)
{
  g_autoptr (GBytes) taken_bytes = bytes;
  g_autoptr (GError) taken_error = error;

  if (!IC_SET_LOCKED (&self->lock, self->has_ended, TRUE))
    return;

  if (bytes == NULL)
    self->error = g_steal_pointer (&taken_error);
  else if (ic_transfer_check_size (self, g_bytes_get_size (bytes), &self->error))
    self->bytes = g_steal_pointer (&taken_bytes);
  ic_mailbox_post (self->mailbox, announce_end, ic_transfer_ref (self));
}

gboolean
ic_transfer_check_size (IcTransfer *self, guint64 size, GError **error)
{
  if (size <= self->max_bytes)
    return TRUE;

  g_autofree char *limit = g_format_size_full (self->max_bytes, G_FORMAT_SIZE_IEC_UNITS);

  return ic_fail (error, IMG_CACHE_LOAD_ERROR_TOO_LARGE,
                  _("The source is larger than the limit of %s"), limit);
}
