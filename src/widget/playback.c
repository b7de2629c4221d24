/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "widget/playback.h"

#define N_BUFFERED 2

/* Half a frame of a 60 Hz display: a frame is shown at the tick nearest to its time. */
#define TOLERANCE (8 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  IcPlayback *playback; /* valid unless it was cancelled */
  GCancellable *cancellable;
} Pending;

static void fill_buffer (IcPlayback *self);

static gint64
get_current_duration (const IcPlayback *self)
{
  guint index = self->n_advanced % img_cache_animation_get_n_frames (self->animation);

  return img_cache_animation_get_frame_duration (self->animation, index) * G_TIME_SPAN_MILLISECOND;
}

static void
on_frame_decoded (GObject *animation, GAsyncResult *result, gpointer data)
{
  g_autofree Pending *pending = data;
  g_autoptr (GCancellable) cancellable = pending->cancellable;
  g_autoptr (GdkTexture) frame =
      img_cache_animation_decode_frame_finish (IMG_CACHE_ANIMATION (animation), result, NULL);
  IcPlayback *self = pending->playback;

  if (g_cancellable_is_cancelled (cancellable))
    return;

  g_clear_object (&self->decoding);
  self->is_broken = frame == NULL;
  if (self->is_broken)
    return;

  g_queue_push_tail (&self->frames, g_steal_pointer (&frame));
  fill_buffer (self);
  self->on_frame_ready (self->data);
}

static void
fill_buffer (IcPlayback *self)
{
  guint64 n_frames = img_cache_animation_get_n_frames (self->animation);
  guint64 n_plays = img_cache_animation_get_n_plays (self->animation);
  guint64 next = self->n_advanced + self->frames.length + 1;

  if (self->decoding != NULL || self->is_broken || self->frames.length >= N_BUFFERED ||
      (n_plays > 0 && next >= n_plays * n_frames))
    return;

  Pending *pending = g_new (Pending, 1);

  self->decoding = g_cancellable_new ();
  *pending = (Pending){ self, g_object_ref (self->decoding) };
  img_cache_animation_decode_frame_async (self->animation, next % n_frames, self->decoding,
                                          on_frame_decoded, pending);
}

static void
restart_buffer (IcPlayback *self)
{
  g_cancellable_cancel (self->decoding);
  g_clear_object (&self->decoding);
  g_queue_clear_full (&self->frames, g_object_unref);
  if (!self->is_running || self->animation == NULL)
    return;

  self->due = g_get_monotonic_time () + get_current_duration (self);
  fill_buffer (self);
}

void
ic_playback_set_animation (IcPlayback *self, ImgCacheAnimation *animation)
{
  if (!g_set_object (&self->animation, animation))
    return;

  /* The new rendition shows its first frame, which is wrong for one that has played to its end. */
  if (animation != NULL && self->n_advanced > 0)
    self->n_advanced--;
  self->is_broken = FALSE;
  restart_buffer (self);
  if (self->n_advanced > 0)
    self->due = 0;
}

void
ic_playback_rewind (IcPlayback *self)
{
  ic_playback_set_animation (self, NULL);
  self->n_advanced = 0;
}

void
ic_playback_set_running (IcPlayback *self, gboolean is_running)
{
  if (self->is_running == is_running)
    return;

  self->is_running = is_running;
  restart_buffer (self);
}

gint64
ic_playback_get_due (const IcPlayback *self)
{
  return self->frames.length > 0 ? MAX (self->due - TOLERANCE, 0) : -1;
}

GdkTexture *
ic_playback_advance (IcPlayback *self, gint64 now)
{
  if (self->frames.length == 0 || now < self->due - TOLERANCE)
    return NULL;

  GdkTexture *frame = g_queue_pop_head (&self->frames);

  self->n_advanced++;
  /* After a delay it goes on from here, and does not race to catch up. */
  self->due = MAX (self->due, now - 2 * TOLERANCE) + get_current_duration (self);
  fill_buffer (self);
  return frame;
}
