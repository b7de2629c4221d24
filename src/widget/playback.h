/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Plays an animation: keeps the place in it, and a few frames decoded ahead. */

#pragma once

#include "base/mailbox.h"
#include "base/util.h"

typedef struct
{
  IcFunc on_frame_ready;
  gpointer data;

  ImgCacheAnimation *animation;
  guint64 n_advanced; /* frames since the start of the first play */
  gint64 due;         /* when the next frame is to be shown */
  GQueue frames;
  GCancellable *decoding;
  gboolean is_running;
  gboolean is_broken;
} IcPlayback;

/* Keeps the place, so that another size of the same picture goes on from there. */
void ic_playback_set_animation (IcPlayback *self, ImgCacheAnimation *animation);
void ic_playback_rewind (IcPlayback *self);

/* While it does not run, it holds no frames and does no work. */
void ic_playback_set_running (IcPlayback *self, gboolean is_running);

/* When ic_playback_advance() will next give a frame, or -1 if that is not known yet. */
gint64 ic_playback_get_due (const IcPlayback *self);
GdkTexture *ic_playback_advance (IcPlayback *self, gint64 now);
