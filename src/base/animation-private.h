/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/util.h"

/* The bytes that an animation keeps alive, which the memory cache counts. */
void ic_animation_set_cost (ImgCacheAnimation *self, gsize cost);
gsize ic_animation_get_cost (ImgCacheAnimation *self);

/* Frames that have been decoded for playback can be found while anything holds them. Any thread. */
void ic_animation_note_frame (ImgCacheAnimation *self, guint index, GdkTexture *frame);
GdkTexture *ic_animation_find_frame (ImgCacheAnimation *self, guint index);

/* Between these two calls, which nest, the animation itself holds the frames that are noted. */
void ic_animation_keep_frames (ImgCacheAnimation *self);
void ic_animation_release_frames (ImgCacheAnimation *self);
