/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The decoded frames that the players of one animation share. */

#include "base/animation-private.h"

#include "base/lock.h"

typedef struct
{
  GWeakRef weak;
  GdkTexture *strong;
} Slot;

typedef struct
{
  GHashTable *slots; /* by index */
  guint n_keepers;
} Frames;

static IcLock lock = IC_LOCK_INIT;

static void
free_slot (gpointer data)
{
  g_autofree Slot *slot = data;

  g_weak_ref_clear (&slot->weak);
  g_clear_pointer (&slot->strong, ic_release_on_gtk_thread);
}

static void
free_frames (gpointer data)
{
  g_autofree Frames *frames = data;

  g_hash_table_unref (frames->slots);
}

/* Under the lock. */
static Frames *
get_frames (ImgCacheAnimation *self)
{
  GQuark quark = g_quark_from_static_string ("img-cache-frames");
  Frames *frames = g_object_get_qdata (G_OBJECT (self), quark);

  if (frames == NULL)
    {
      frames = g_new0 (Frames, 1);
      frames->slots = g_hash_table_new_full (NULL, NULL, NULL, free_slot);
      g_object_set_qdata_full (G_OBJECT (self), quark, frames, free_frames);
    }
  return frames;
}

void
ic_animation_note_frame (ImgCacheAnimation *self, guint index, GdkTexture *frame)
{
  IC_LOCKED (&lock);
  Frames *frames = get_frames (self);
  Slot *slot = g_new (Slot, 1);

  g_weak_ref_init (&slot->weak, frame);
  slot->strong = frames->n_keepers > 0 ? g_object_ref (frame) : NULL;
  g_hash_table_insert (frames->slots, GUINT_TO_POINTER (index), slot);
}

GdkTexture *
ic_animation_find_frame (ImgCacheAnimation *self, guint index)
{
  IC_LOCKED (&lock);
  Slot *slot = g_hash_table_lookup (get_frames (self)->slots, GUINT_TO_POINTER (index));

  return slot ? g_weak_ref_get (&slot->weak) : NULL;
}

void
ic_animation_keep_frames (ImgCacheAnimation *self)
{
  IC_LOCKED (&lock);

  get_frames (self)->n_keepers++;
}

static void
weaken (gpointer index, gpointer slot, gpointer unused)
{
  g_clear_pointer (&((Slot *) slot)->strong, ic_release_on_gtk_thread);
}

void
ic_animation_release_frames (ImgCacheAnimation *self)
{
  IC_LOCKED (&lock);
  Frames *frames = get_frames (self);

  if (--frames->n_keepers == 0)
    g_hash_table_foreach (frames->slots, weaken, NULL);
}
