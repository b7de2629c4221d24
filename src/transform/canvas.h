/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "pixels/bitmap.h"

enum
{
  IC_TOP_LEFT,
  IC_TOP_RIGHT,
  IC_BOTTOM_RIGHT,
  IC_BOTTOM_LEFT,
  IC_N_CORNERS
};

/* A picture on its way through the steps of a transformer. */
typedef struct
{
  IcBitmap *bitmap;
  double scale;
  guint64 max_bytes;
  GCancellable *cancellable;
  double radii[IC_N_CORNERS]; /* the outline so far, in pixels, for a border to follow */
} IcCanvas;

/* It has no bitmap if that fails. */
IcCanvas ic_canvas_from_texture (GdkTexture *texture,
                                 double scale,
                                 GCancellable *cancellable,
                                 GError **error);
void ic_canvas_clear (IcCanvas *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (IcCanvas, ic_canvas_clear)
