/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/frames.h"

#include "base/animation-private.h"
#include "base/lock.h"
#include "codec/compositor.h"
#include "pixels/texture.h"

/* One compositor serves each place at which the animation is being played. */
#define MAX_COMPOSITORS 8
#define MAX_CANVAS_BYTES (64 * IC_MIB)

G_DECLARE_FINAL_TYPE (IcFrames, ic_frames, IC, FRAMES, ImgCacheAnimation)

struct _IcFrames
{
  ImgCacheAnimation parent_instance;

  IcSink plan; /* copied for each frame; owns its source and profile */
  GArray *frames;
  guint n_plays;
  IcReadFrameFunc read_frame;

  IcLock lock;
  GQueue compositors; /* the one used last is first */
};

G_DEFINE_FINAL_TYPE (IcFrames, ic_frames, IMG_CACHE_TYPE_ANIMATION)

static guint64
get_canvas_bytes (const IcSink *sink)
{
  return (guint64) sink->width * sink->height * 4;
}

static gboolean
has_room (IcFrames *self)
{
  guint n = self->compositors.length;

  return n < 2 ||
         (n < MAX_COMPOSITORS && (n + 1) * get_canvas_bytes (&self->plan) <= MAX_CANVAS_BYTES);
}

/* The one with the least way to go; else one that has played to the end, a new one, or the one
 * used longest ago. */
static IcCompositor *
take_compositor (IcFrames *self, guint index)
{
  IcCompositor *nearest = NULL;
  IcCompositor *spare = has_room (self) ? NULL : g_queue_peek_tail (&self->compositors);

  for (GList *l = self->compositors.head; l != NULL; l = l->next)
    {
      IcCompositor *compositor = l->data;

      if (compositor->n_drawn <= index + 1 &&
          (nearest == NULL || compositor->n_drawn > nearest->n_drawn))
        nearest = compositor;
      if (compositor->n_drawn == self->frames->len)
        spare = compositor;
    }

  IcCompositor *chosen = nearest ? nearest : spare;

  g_queue_remove (&self->compositors, chosen);
  return chosen ? chosen : ic_compositor_new (self->frames, self->read_frame);
}

static gboolean
write_frame (IcFrames *self, guint index, IcSink *sink)
{
  IC_LOCKED (&self->lock);
  IcCompositor *compositor = take_compositor (self, index);

  g_queue_push_head (&self->compositors, compositor);
  return ic_compositor_seek (compositor, index, sink) && ic_sink_write (sink, compositor->canvas);
}

static GdkTexture *
ic_frames_decode_frame (ImgCacheAnimation *animation,
                        guint index,
                        GCancellable *cancellable,
                        GError **error)
{
  IcFrames *self = IC_FRAMES (animation);
  g_autoptr (GError) fault = NULL;
  g_auto (IcSink) sink = self->plan;
  IcDecoded decoded = { 0 };

  sink.cancellable = cancellable;
  sink.error = &fault;
  if (sink.profile != NULL)
    g_bytes_ref (sink.profile);

  if (write_frame (self, index, &sink) && ic_sink_finish (&sink, &decoded))
    return ic_texture_from_bitmap (decoded.bitmap);

  g_propagate_error (error, g_steal_pointer (&fault));
  return NULL;
}

static guint
ic_frames_get_n_frames (ImgCacheAnimation *animation)
{
  return IC_FRAMES (animation)->frames->len;
}

static guint
ic_frames_get_n_plays (ImgCacheAnimation *animation)
{
  return IC_FRAMES (animation)->n_plays;
}

static guint
ic_frames_get_frame_duration (ImgCacheAnimation *animation, guint index)
{
  return g_array_index (IC_FRAMES (animation)->frames, IcFrame, index).duration;
}

static void
ic_frames_finalize (GObject *object)
{
  IcFrames *self = IC_FRAMES (object);

  g_queue_clear_full (&self->compositors, (GDestroyNotify) ic_compositor_free);
  g_array_unref (self->frames);
  g_bytes_unref (self->plan.source);
  ic_sink_clear (&self->plan);
  pthread_mutex_destroy (&self->lock);

  G_OBJECT_CLASS (ic_frames_parent_class)->finalize (object);
}

static void
ic_frames_class_init (IcFramesClass *klass)
{
  ImgCacheAnimationClass *animation_class = IMG_CACHE_ANIMATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ic_frames_finalize;
  animation_class->get_n_frames = ic_frames_get_n_frames;
  animation_class->get_n_plays = ic_frames_get_n_plays;
  animation_class->get_frame_duration = ic_frames_get_frame_duration;
  animation_class->decode_frame = ic_frames_decode_frame;
}

static void
ic_frames_init (IcFrames *self)
{
  pthread_mutex_init (&self->lock, NULL);
}

GArray *
ic_frames_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (IcFrame));
}

gboolean
ic_frames_decode (IcSink *sink, GArray *frames, guint n_plays, IcReadFrameFunc read_frame)
{
  /* A canvas stays in memory while the animation does, so one past the limit gives a still. */
  gboolean is_still =
      frames->len == 1 || sink->options.first_frame_only ||
      (get_canvas_bytes (sink) > MAX (sink->options.target.max_bytes, MAX_CANVAS_BYTES));

  if (frames->len == 0)
    return ic_sink_fail_corrupt (sink, NULL);
  if (frames->len > IC_MAX_FRAMES && !is_still)
    return ic_fail (sink->error, IMG_CACHE_LOAD_ERROR_TOO_LARGE,
                    _("The animation has more than %d frames"), IC_MAX_FRAMES);
  if (!ic_sink_claim (sink, 2 * get_canvas_bytes (sink)))
    return FALSE;

  g_autoptr (IcFrames) self = g_object_new (ic_frames_get_type (), NULL);

  self->plan = (IcSink){ .format = sink->format,
                         .source = g_bytes_ref (sink->source),
                         .options = sink->options,
                         .orientation = sink->orientation,
                         .width = sink->width,
                         .height = sink->height,
                         .fit = sink->fit };
  self->frames = g_array_ref (frames);
  self->n_plays = n_plays;
  self->read_frame = read_frame;
  if (!write_frame (self, 0, sink))
    return FALSE;
  if (is_still)
    return TRUE;

  self->plan.profile = sink->profile ? g_bytes_ref (sink->profile) : NULL;
  sink->animation = IMG_CACHE_ANIMATION (g_steal_pointer (&self));
  ic_animation_set_cost (sink->animation,
                         g_bytes_get_size (sink->source) + get_canvas_bytes (sink));
  return TRUE;
}
