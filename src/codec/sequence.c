/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/sequence.h"

#include "base/lock.h"

#include <errno.h>

/* One cursor serves each place at which the animation is being played. */
#define MAX_CURSORS 8
#define MAX_CANVAS_BYTES (64 * IC_MIB)

typedef struct
{
  gpointer state;
  guint n_passed; /* the frames up to the one that it wrote last */
} Cursor;

struct IcSequence
{
  IcSink plan; /* copied for each frame; owns its source and profile */
  IcTiming timing;
  const IcCursorClass *cursor_class;
  gpointer data;

  IcLock lock;
  GQueue cursors; /* the one used last is first */
};

IcTiming
ic_timing_new (guint n_plays)
{
  return (IcTiming){ g_array_new (FALSE, FALSE, sizeof (guint32)), n_plays };
}

void
ic_timing_add (IcTiming *self, double milliseconds)
{
  guint32 duration = milliseconds > 0 ? (guint32) MIN (milliseconds + 0.5, G_MAXINT32) : 0;

  g_array_append_val (self->durations, duration);
}

static guint64
get_canvas_bytes (const IcSink *sink)
{
  return (guint64) sink->width * sink->height * 4;
}

guint64
ic_sequence_estimate_cost (GBytes *source, const IcDecoded *decoded)
{
  return g_bytes_get_size (source) + (guint64) decoded->source_width * decoded->source_height * 4;
}

static gboolean
has_room (IcSequence *self)
{
  guint n = self->cursors.length;

  return n < 2 || (n < MAX_CURSORS && (n + 1) * get_canvas_bytes (&self->plan) <= MAX_CANVAS_BYTES);
}

/* The one with the least way to go; else one that has played to the end, a new one, or the one
 * used longest ago. */
static Cursor *
take_cursor (IcSequence *self, guint index)
{
  Cursor *nearest = NULL;
  Cursor *spare = has_room (self) ? NULL : g_queue_peek_tail (&self->cursors);

  for (GList *l = self->cursors.head; l != NULL; l = l->next)
    {
      Cursor *cursor = l->data;

      if (cursor->n_passed <= index + 1 &&
          (nearest == NULL || cursor->n_passed > nearest->n_passed))
        nearest = cursor;
      if (cursor->n_passed == self->timing.durations->len)
        spare = cursor;
    }

  Cursor *chosen = nearest ? nearest : spare;

  g_queue_remove (&self->cursors, chosen);
  return chosen ? chosen
                : g_memdup2 (&(Cursor){ self->cursor_class->open (self->data) }, sizeof (Cursor));
}

static gboolean
write_frame (IcSequence *self, guint index, IcSink *sink)
{
  IC_LOCKED (&self->lock);
  Cursor *cursor = take_cursor (self, index);

  g_queue_push_head (&self->cursors, cursor);
  cursor->n_passed = index + 1;
  return self->cursor_class->write (cursor->state, index, sink);
}

IcBitmap *
ic_sequence_decode_frame (IcSequence *self, guint index, IcHost *host, GError **error)
{
  g_auto (IcSink) sink = self->plan;
  IcDecoded decoded = { 0 };

  errno = 0;
  sink.host = host;
  sink.error = error;
  if (sink.profile != NULL)
    g_bytes_ref (sink.profile);
  return write_frame (self, index, &sink) && ic_sink_finish (&sink, &decoded) ? decoded.bitmap
                                                                              : NULL;
}

const IcTiming *
ic_sequence_get_timing (IcSequence *self)
{
  return &self->timing;
}

void
ic_sequence_free (IcSequence *self)
{
  for (GList *l = self->cursors.head; l != NULL; l = l->next)
    self->cursor_class->close (((Cursor *) l->data)->state);
  g_queue_clear_full (&self->cursors, g_free);
  if (self->cursor_class->free_data != NULL)
    self->cursor_class->free_data (self->data);
  g_array_unref (self->timing.durations);
  g_bytes_unref (self->plan.source);
  ic_sink_clear (&self->plan);
  pthread_mutex_destroy (&self->lock);
  g_free (self);
}

static IcSequence *
sequence_new (const IcSink *sink, IcTiming timing, const IcCursorClass *cursor_class, gpointer data)
{
  IcSequence *self = g_new0 (IcSequence, 1);

  self->plan = (IcSink){ .format = sink->format,
                         .source = g_bytes_ref (sink->source),
                         .options = sink->options,
                         .orientation = sink->orientation,
                         .width = sink->width,
                         .height = sink->height,
                         .fit = sink->fit };
  self->timing = timing;
  self->cursor_class = cursor_class;
  self->data = data;
  pthread_mutex_init (&self->lock, NULL);
  return self;
}

gboolean
ic_sequence_is_still (const IcSink *sink, guint n_frames)
{
  /* A canvas stays in memory while the animation does, so one past the limit gives a still. */
  return n_frames == 1 || sink->options.first_frame_only ||
         get_canvas_bytes (sink) > MAX (sink->options.target.max_bytes, MAX_CANVAS_BYTES);
}

gboolean
ic_sequence_begin (IcSink *sink, IcTiming timing, const IcCursorClass *cursor_class, gpointer data)
{
  g_autoptr (IcSequence) self = sequence_new (sink, timing, cursor_class, data);
  guint n_frames = timing.durations->len;
  gboolean is_still = ic_sequence_is_still (sink, n_frames);

  if (n_frames == 0)
    return ic_sink_fail_corrupt (sink, NULL);
  if (n_frames > IC_MAX_FRAMES && !is_still)
    return ic_fail (sink->error, IMG_CACHE_LOAD_ERROR_TOO_LARGE,
                    _("The animation has more than %d frames"), IC_MAX_FRAMES);
  if (!ic_sink_claim (sink, 2 * get_canvas_bytes (sink)) || !write_frame (self, 0, sink))
    return FALSE;

  self->plan.profile = sink->profile ? g_bytes_ref (sink->profile) : NULL;
  if (!is_still)
    sink->sequence = g_steal_pointer (&self);
  return TRUE;
}
