/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "transform/canvas.h"

#include "pixels/fit.h"
#include "pixels/texture.h"

IcCanvas
ic_canvas_from_texture (GdkTexture *texture,
                        double scale,
                        GCancellable *cancellable,
                        GError **error)
{
  return (IcCanvas){
    ic_texture_to_bitmap (texture, error), scale, IC_DEFAULT_MAX_DECODED_BYTES, cancellable, { 0 }
  };
}

void
ic_canvas_clear (IcCanvas *self)
{
  g_clear_pointer (&self->bitmap, ic_bitmap_free);
}
