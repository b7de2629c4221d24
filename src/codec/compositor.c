/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/compositor.h"

IcCompositor *
ic_compositor_new (GArray *frames, IcReadFrameFunc read_frame)
{
  IcCompositor *self = g_new0 (IcCompositor, 1);

  self->frames = frames;
  self->read_frame = read_frame;
  return self;
}

void
ic_compositor_free (IcCompositor *self)
{
  g_clear_pointer (&self->canvas, ic_bitmap_free);
  g_clear_pointer (&self->covered, ic_bitmap_free);
  g_free (self);
}

static const IcFrame *
get_frame (IcCompositor *self, guint index)
{
  return &g_array_index (self->frames, IcFrame, index);
}

/* Frames never start left of or above the canvas, so clipping only shortens them. */
static GdkRectangle
clip (IcCompositor *self, const IcFrame *frame)
{
  GdkRectangle area = frame->area;

  area.width = MIN (area.width, self->canvas->width - area.x);
  area.height = MIN (area.height, self->canvas->height - area.y);
  return area.width > 0 && area.height > 0 ? area : (GdkRectangle){ 0 };
}

static gboolean
is_key_frame (IcCompositor *self, guint index)
{
  const IcFrame *frame = get_frame (self, index);
  GdkRectangle area = clip (self, frame);

  return !frame->blend && frame->dispose != IC_DISPOSE_RESTORE &&
         area.width == self->canvas->width && area.height == self->canvas->height;
}

static void
paint (IcBitmap *canvas, const GdkRectangle *area, const IcBitmap *bitmap, gboolean blend)
{
  for (int y = 0; y < area->height; y++)
    {
      guint8 *out = ic_bitmap_at (canvas, area->x, area->y + y);
      const guint8 *in = ic_bitmap_at (bitmap, 0, y);

      if (!blend || bitmap->opaque)
        {
          memcpy (out, in, (gsize) area->width * 4);
          continue;
        }

      for (int x = 0; x < area->width; x++, in += 4, out += 4)
        if (in[3] == 255)
          memcpy (out, in, 4);
        else if (in[3] > 0)
          ic_blend (out, in);
    }
}

static void
dispose_frame (IcCompositor *self, const IcFrame *frame)
{
  GdkRectangle area = clip (self, frame);

  if (self->covered != NULL)
    paint (self->canvas, &area, self->covered, FALSE);
  else if (frame->dispose != IC_DISPOSE_KEEP)
    for (int y = 0; y < area.height; y++)
      memset (ic_bitmap_at (self->canvas, area.x, area.y + y), 0, (gsize) area.width * 4);
  g_clear_pointer (&self->covered, ic_bitmap_free);
}

/* If this fails, the canvas is as it was, or is drawn anew next time. */
static gboolean
draw_next (IcCompositor *self, IcSink *sink)
{
  const IcFrame *frame = get_frame (self, self->n_drawn);
  GdkRectangle area = clip (self, frame);
  g_autoptr (IcBitmap) bitmap = NULL;

  if (ic_sink_is_cancelled (sink))
    return FALSE;
  if (area.width > 0 && !(ic_sink_check_size (sink, frame->area.width, frame->area.height) &&
                          ic_bitmap_replace (&bitmap, self->read_frame (sink, frame))))
    return FALSE;

  if (self->n_drawn > 0)
    dispose_frame (self, frame - 1);
  else
    memset (self->canvas->pixels, 0, ic_bitmap_count (self->canvas) * 4);

  if (bitmap != NULL && frame->dispose == IC_DISPOSE_RESTORE &&
      !ic_bitmap_replace (&self->covered, ic_bitmap_crop (self->canvas, &area, sink->error)))
    {
      self->n_drawn = 0;
      return FALSE;
    }
  if (bitmap != NULL)
    paint (self->canvas, &area, bitmap, frame->blend);
  self->n_drawn++;
  return TRUE;
}

gboolean
ic_compositor_seek (IcCompositor *self, guint index, IcSink *sink)
{
  if (self->canvas == NULL &&
      !ic_bitmap_replace (&self->canvas,
                          ic_bitmap_new (sink->width, sink->height, FALSE, sink->error)))
    return FALSE;

  guint start = self->n_drawn <= index + 1 ? self->n_drawn : 0;

  for (guint key = index; key > start; key--)
    if (is_key_frame (self, key))
      start = key;

  gboolean jumps = start != self->n_drawn;

  if (jumps)
    {
      g_clear_pointer (&self->covered, ic_bitmap_free);
      self->n_drawn = start;
    }

  while (self->n_drawn <= index)
    if (!draw_next (self, sink))
      {
        /* Until a key frame is drawn, the canvas does not show the frame before it. */
        if (jumps && self->n_drawn == start)
          self->n_drawn = 0;
        return FALSE;
      }
  return TRUE;
}
