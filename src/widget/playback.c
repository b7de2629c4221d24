/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "widget/playback.h"

#include "base/animation-private.h"

/* The current frame, and those that are ready after it. */
#define N_HELD 3

/* Half a frame of a 60 Hz display: a frame is shown at the tick nearest to its time. */
#define TOLERANCE (8 * G_TIME_SPAN_MILLISECOND)

/* The decode of one frame, for all the players that wait for it. */
typedef struct
{
  guint index;
  GCancellable *cancellable;
  GPtrArray *waiting;
} Decode;

struct IcPlayback
{
  IcFunc on_frame_ready;
  gpointer data;

  ImgCacheResult *result; /* NULL unless it is animated */
  ImgCacheAnimation *animation;
  guint64 n_advanced; /* frames since the start of the first play */
  gint64 due;         /* when the next frame is to be shown */
  GdkTexture *frames[N_HELD];
  Decode *decode;
  gboolean is_running;
  gboolean is_broken;
};

static GQuark
players_quark (void)
{
  return g_quark_from_static_string ("img-cache-players");
}

static GPtrArray *
get_players (ImgCacheAnimation *animation)
{
  if (g_object_get_qdata (G_OBJECT (animation), players_quark ()) == NULL)
    g_object_set_qdata_full (G_OBJECT (animation), players_quark (), g_ptr_array_new (),
                             (GDestroyNotify) g_ptr_array_unref);
  return g_object_get_qdata (G_OBJECT (animation), players_quark ());
}

static guint
get_index (const IcPlayback *self, guint ahead)
{
  return (self->n_advanced + ahead) % img_cache_animation_get_n_frames (self->animation);
}

static gint64
get_current_duration (const IcPlayback *self)
{
  return img_cache_animation_get_frame_duration (self->animation, get_index (self, 0)) *
         G_TIME_SPAN_MILLISECOND;
}

static gboolean
is_past_end (const IcPlayback *self, guint ahead)
{
  guint64 n_plays = img_cache_animation_get_n_plays (self->animation);

  return n_plays > 0 &&
         self->n_advanced + ahead >= n_plays * img_cache_animation_get_n_frames (self->animation);
}

static void fill (IcPlayback *self);

static void
give_up (IcPlayback *self)
{
  self->is_broken = TRUE;
  if (self->frames[0] == NULL)
    self->frames[0] = g_object_ref (img_cache_result_get_texture (self->result));
}

static void
on_frame_decoded (GObject *object, GAsyncResult *result, gpointer data)
{
  ImgCacheAnimation *animation = IMG_CACHE_ANIMATION (object);
  g_autofree Decode *decode = data;
  g_autoptr (GPtrArray) waiting = decode->waiting;
  g_autoptr (GdkTexture) frame = img_cache_animation_decode_frame_finish (animation, result, NULL);

  if (frame != NULL)
    ic_animation_note_frame (animation, decode->index, frame);

  /* One at a time, since a call may end any of the others. */
  while (waiting->len > 0)
    {
      IcPlayback *self = g_ptr_array_steal_index (waiting, waiting->len - 1);

      self->decode = NULL;
      if (frame == NULL)
        give_up (self);
      fill (self);
      self->on_frame_ready (self->data);
    }
  g_object_unref (decode->cancellable);
}

static void
wait_for_frame (IcPlayback *self, guint index)
{
  const GPtrArray *players = get_players (self->animation);

  for (guint i = 0; i < players->len && self->decode == NULL; i++)
    {
      Decode *other = ((IcPlayback *) players->pdata[i])->decode;

      if (other != NULL && other->index == index)
        self->decode = other;
    }

  if (self->decode == NULL)
    {
      self->decode = g_new (Decode, 1);
      *self->decode = (Decode){ index, g_cancellable_new (), g_ptr_array_new () };
      img_cache_animation_decode_frame_async (self->animation, index, self->decode->cancellable,
                                              on_frame_decoded, self->decode);
    }
  g_ptr_array_add (self->decode->waiting, self);
}

static void
stop_waiting (IcPlayback *self)
{
  Decode *decode = g_steal_pointer (&self->decode);

  if (decode != NULL && g_ptr_array_remove_fast (decode->waiting, self) &&
      decode->waiting->len == 0)
    g_cancellable_cancel (decode->cancellable);
}

static void
fill (IcPlayback *self)
{
  for (guint ahead = 0;
       ahead < (self->is_running ? N_HELD : 1) && self->decode == NULL && !self->is_broken; ahead++)
    {
      guint index = get_index (self, ahead);

      if (ahead > 0 && is_past_end (self, ahead))
        return;
      if (self->frames[ahead] != NULL)
        continue;

      self->frames[ahead] = index == 0 ? g_object_ref (img_cache_result_get_texture (self->result))
                                       : ic_animation_find_frame (self->animation, index);
      if (self->frames[ahead] == NULL)
        wait_for_frame (self, index);
    }
}

static void
drop_frames (IcPlayback *self, guint first)
{
  stop_waiting (self);
  for (guint ahead = first; ahead < N_HELD; ahead++)
    g_clear_object (&self->frames[ahead]);
}

/* Out of step, two players of a large animation would each need every frame made for them. One
 * that is long overdue is in a window that gets no frames. */
static const IcPlayback *
find_leader (const IcPlayback *self)
{
  const GPtrArray *players = get_players (self->animation);

  for (guint i = 0; i < players->len && img_cache_animation_get_n_plays (self->animation) == 0; i++)
    {
      const IcPlayback *other = players->pdata[i];

      if (other != self && other->is_running && other->frames[0] != NULL && !other->is_broken &&
          other->due > g_get_monotonic_time () - G_TIME_SPAN_SECOND)
        return other;
    }
  return NULL;
}

static void
start (IcPlayback *self, gboolean keeps_time)
{
  const IcPlayback *leader = self->is_running ? find_leader (self) : NULL;

  if (leader != NULL)
    {
      drop_frames (self, 0);
      self->n_advanced = leader->n_advanced;
      self->due = leader->due;
      self->frames[0] = g_object_ref (leader->frames[0]);
    }
  else if (!keeps_time)
    self->due = g_get_monotonic_time () + get_current_duration (self);
  fill (self);
}

IcPlayback *
ic_playback_new (IcFunc on_frame_ready, gpointer data)
{
  IcPlayback *self = g_new0 (IcPlayback, 1);

  self->on_frame_ready = on_frame_ready;
  self->data = data;
  return self;
}

void
ic_playback_free (IcPlayback *self)
{
  ic_playback_set_result (self, NULL, FALSE);
  g_free (self);
}

void
ic_playback_set_result (IcPlayback *self, ImgCacheResult *result, gboolean keeps_place)
{
  ImgCacheAnimation *animation = result ? img_cache_result_get_animation (result) : NULL;

  if (keeps_place && animation == self->animation)
    return;

  keeps_place &= animation != NULL && self->animation != NULL &&
                 img_cache_animation_get_n_frames (animation) ==
                     img_cache_animation_get_n_frames (self->animation);
  drop_frames (self, 0);
  if (self->animation != NULL)
    g_ptr_array_remove (get_players (self->animation), self);
  g_clear_object (&self->result);

  self->animation = animation;
  self->is_broken = FALSE;
  if (!keeps_place)
    self->n_advanced = 0;
  if (animation == NULL)
    return;

  self->result = g_object_ref (result);
  g_ptr_array_add (get_players (animation), self);
  start (self, keeps_place);
}

void
ic_playback_set_running (IcPlayback *self, gboolean is_running)
{
  if (self->is_running == is_running)
    return;

  self->is_running = is_running;
  if (self->animation == NULL)
    return;

  drop_frames (self, 1);
  start (self, FALSE);
}

GdkTexture *
ic_playback_get_frame (IcPlayback *self)
{
  return self->frames[0];
}

gint64
ic_playback_get_due (const IcPlayback *self)
{
  return self->frames[1] != NULL ? MAX (self->due - TOLERANCE, 0) : -1;
}

void
ic_playback_advance (IcPlayback *self, gint64 now)
{
  if (self->frames[1] == NULL || now < self->due - TOLERANCE)
    return;

  g_object_unref (self->frames[0]);
  memmove (self->frames, self->frames + 1, sizeof self->frames - sizeof (GdkTexture *));
  self->frames[N_HELD - 1] = NULL;
  self->n_advanced++;
  /* After a delay it goes on from here, and does not race to catch up. */
  self->due = MAX (self->due, now - 2 * TOLERANCE) + get_current_duration (self);
  fill (self);
}
