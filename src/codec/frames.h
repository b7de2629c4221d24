/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* An animation as GIF, APNG and WebP all see it: rectangles that are drawn on one canvas. */

#pragma once

#include "codec/sequence.h"

typedef enum
{
  IC_DISPOSE_KEEP,
  IC_DISPOSE_CLEAR,
  IC_DISPOSE_RESTORE,
} IcDispose;

typedef struct
{
  GdkRectangle area; /* may reach past the canvas */
  guint duration;
  IcDispose dispose; /* what becomes of the area before the next frame */
  gboolean blend;    /* else it replaces the area */
  IcSpan data;       /* within the source */
  int transparent;   /* GIF only: an index, or -1 */
} IcFrame;

/* Decodes the rectangle of one frame. Errors go to @sink, whose source holds the frame. NULL with
 * no error is a frame that has no pixels. */
typedef IcBitmap *(*IcReadFrameFunc) (IcSink *sink, const IcFrame *frame);

GArray *ic_frames_new (void);

/* Writes the first frame to a planned @sink, and gives it the sequence if there are more. */
gboolean ic_frames_decode (IcSink *sink, GArray *frames, guint n_plays, IcReadFrameFunc read_frame);
