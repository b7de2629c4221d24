/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/built-in-animation.h"

#include "base/animation-private.h"
#include "pixels/texture.h"

G_DECLARE_FINAL_TYPE (
    IcBuiltInAnimation, ic_built_in_animation, IC, BUILT_IN_ANIMATION, ImgCacheAnimation)

struct _IcBuiltInAnimation
{
  ImgCacheAnimation parent_instance;
  IcTiming timing;
  IcDecodeFrameFunc *decode;
  gpointer data;
  GDestroyNotify free_data;
};

G_DEFINE_FINAL_TYPE (IcBuiltInAnimation, ic_built_in_animation, IMG_CACHE_TYPE_ANIMATION)

static guint
get_n_frames (ImgCacheAnimation *animation)
{
  return IC_BUILT_IN_ANIMATION (animation)->timing.durations->len;
}

static guint
get_n_plays (ImgCacheAnimation *animation)
{
  return IC_BUILT_IN_ANIMATION (animation)->timing.n_plays;
}

static guint
get_frame_duration (ImgCacheAnimation *animation, guint index)
{
  return g_array_index (IC_BUILT_IN_ANIMATION (animation)->timing.durations, guint32, index);
}

static GdkTexture *
decode_frame (ImgCacheAnimation *animation, guint index, GCancellable *cancellable, GError **error)
{
  IcBuiltInAnimation *self = IC_BUILT_IN_ANIMATION (animation);
  GError *fault = NULL;
  IcBitmap *bitmap = self->decode (self->data, index, cancellable, &fault);

  if (bitmap != NULL)
    return ic_texture_from_bitmap (bitmap);

  g_propagate_error (error, fault);
  return NULL;
}

static void
ic_built_in_animation_finalize (GObject *object)
{
  IcBuiltInAnimation *self = IC_BUILT_IN_ANIMATION (object);

  g_array_unref (self->timing.durations);
  self->free_data (self->data);

  G_OBJECT_CLASS (ic_built_in_animation_parent_class)->finalize (object);
}

static void
ic_built_in_animation_class_init (IcBuiltInAnimationClass *klass)
{
  ImgCacheAnimationClass *animation_class = IMG_CACHE_ANIMATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ic_built_in_animation_finalize;
  animation_class->get_n_frames = get_n_frames;
  animation_class->get_n_plays = get_n_plays;
  animation_class->get_frame_duration = get_frame_duration;
  animation_class->decode_frame = decode_frame;
}

static void
ic_built_in_animation_init (IcBuiltInAnimation *self)
{
}

ImgCacheAnimation *
ic_built_in_animation_new (const IcTiming *timing,
                           guint64 cost,
                           IcDecodeFrameFunc *decode,
                           gpointer data,
                           GDestroyNotify free_data)
{
  IcBuiltInAnimation *self = g_object_new (ic_built_in_animation_get_type (), NULL);

  self->timing = (IcTiming){ g_array_ref (timing->durations), timing->n_plays };
  self->decode = decode;
  self->data = data;
  self->free_data = free_data;
  ic_animation_set_cost (IMG_CACHE_ANIMATION (self), MIN (cost, G_MAXSIZE));
  return IMG_CACHE_ANIMATION (self);
}
