/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Plays an animation: keeps the place in it, and the next frames ready. The players of one
 * animation share their frames, and those of an endless one play in step. */

#pragma once

#include "base/mailbox.h"
#include "base/util.h"

typedef struct IcPlayback IcPlayback;

/* @on_frame_ready is called from the main loop when a frame that it waited for has been decoded. */
IcPlayback *ic_playback_new (IcFunc on_frame_ready, gpointer data);
void ic_playback_free (IcPlayback *self);

/* Takes the animation of @result, if it has one. With @keeps_place, as for another size of the same
 * picture, it goes on from where it is. */
void ic_playback_set_result (IcPlayback *self, ImgCacheResult *result, gboolean keeps_place);

/* While it does not run, it holds only its current frame. */
void ic_playback_set_running (IcPlayback *self, gboolean is_running);

/* NULL for a still, and while the frame at a place that was kept is being decoded. */
GdkTexture *ic_playback_get_frame (IcPlayback *self);

/* When ic_playback_advance() will next change the frame, or -1 if that is not known yet. */
gint64 ic_playback_get_due (const IcPlayback *self);
void ic_playback_advance (IcPlayback *self, gint64 now);
