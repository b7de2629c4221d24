/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The frames of an animation, which are decoded on demand from its source. Any thread. */

#pragma once

#include "codec/sink.h"

#define IC_MAX_FRAMES 10000

/* A format's own state at one place in an animation. Going on by one frame is cheap. */
typedef struct
{
  gpointer (*open) (gpointer data);
  gboolean (*write) (gpointer cursor, guint index, IcSink *sink);
  GDestroyNotify close;
  GDestroyNotify free_data; /* or NULL */
} IcCursorClass;

typedef struct
{
  GArray *durations; /* guint32, in milliseconds */
  guint n_plays;
} IcTiming;

/* Whether a planned @sink gets only the first of so many frames. */
gboolean ic_sequence_is_still (const IcSink *sink, guint n_frames);

/* Writes the first frame to a planned @sink, and gives it the sequence if there are more.
 * It takes @data and the durations. */
gboolean
ic_sequence_begin (IcSink *sink, IcTiming timing, const IcCursorClass *cursor_class, gpointer data);
void ic_sequence_free (IcSequence *self);

IcTiming ic_timing_new (guint n_plays);
void ic_timing_add (IcTiming *self, double milliseconds);

const IcTiming *ic_sequence_get_timing (IcSequence *self);

/* @error must not be NULL. */
IcBitmap *ic_sequence_decode_frame (IcSequence *self, guint index, IcHost *host, GError **error);

/* The bytes that an animation of such a picture keeps alive. */
guint64 ic_sequence_estimate_cost (GBytes *source, const IcDecoded *decoded);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcSequence, ic_sequence_free)
