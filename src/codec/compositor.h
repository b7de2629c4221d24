/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Draws the frames of an animation on a canvas, one after the other. */

#pragma once

#include "codec/frames.h"

typedef struct
{
  GArray *frames;
  IcReadFrameFunc read_frame;
  IcBitmap *canvas;  /* shows the last frame that was drawn */
  IcBitmap *covered; /* what lay under that frame, if it is to be restored */
  guint n_drawn;
  gboolean has_skipped; /* the last frame had nothing to draw */
} IcCompositor;

IcCompositor *ic_compositor_new (GArray *frames, IcReadFrameFunc read_frame);
void ic_compositor_free (IcCompositor *self);

/* Brings the canvas to frame @index. Going back starts over, from the nearest frame that owes
 * nothing to those before it. */
gboolean ic_compositor_seek (IcCompositor *self, guint index, IcSink *sink);
