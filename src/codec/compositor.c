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
is_key_frame (const IcFrame *frame, const IcSink *sink)
{
  return !frame->blend && frame->dispose != IC_DISPOSE_RESTORE && frame->area.x == 0 &&
         frame->area.y == 0 && frame->area.width >= sink->width &&
         frame->area.height >= sink->height;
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

/* A later frame that does not decode draws nothing, so that the others still play. */
static gboolean
read_frame (IcCompositor *self, IcSink *sink, IcBitmap **bitmap)
{
  const IcFrame *frame = get_frame (self, self->n_drawn);

  if (ic_sink_check_size (sink, frame->area.width, frame->area.height) &&
      ic_bitmap_replace (bitmap, self->read_frame (sink, frame)))
    return TRUE;
  if (self->n_drawn > 0 && ic_sink_found_corrupt (sink))
    g_clear_error (sink->error);
  return *sink->error == NULL;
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
  if (area.width > 0 && !read_frame (self, sink, &bitmap))
    return FALSE;

  if (self->n_drawn > 0)
    dispose_frame (self, frame - 1);

  if (bitmap != NULL && frame->dispose == IC_DISPOSE_RESTORE &&
      !ic_bitmap_replace (&self->covered, ic_bitmap_crop (self->canvas, &area, sink->error)))
    {
      self->n_drawn = 0;
      return FALSE;
    }
  if (bitmap != NULL)
    paint (self->canvas, &area, bitmap, frame->blend);
  self->has_skipped = bitmap == NULL;
  self->n_drawn++;
  return TRUE;
}

/* Draws frame @index on a new canvas, which takes memory only where it is drawn on. */
static gboolean
start_at (IcCompositor *self, guint index, IcSink *sink)
{
  g_clear_pointer (&self->covered, ic_bitmap_free);
  g_clear_pointer (&self->canvas, ic_bitmap_free);
  self->canvas = ic_bitmap_new_clear (sink->width, sink->height, sink->error);
  self->n_drawn = index;
  if (self->canvas != NULL && draw_next (self, sink))
    return TRUE;

  self->n_drawn = 0;
  return FALSE;
}

gboolean
ic_compositor_seek (IcCompositor *self, guint index, IcSink *sink)
{
  if (self->n_drawn > index + 1)
    self->n_drawn = 0;

  for (guint key = index; key > self->n_drawn; key--)
    {
      if (!is_key_frame (get_frame (self, key), sink))
        continue;
      if (!start_at (self, key, sink))
        return FALSE;
      /* A key frame that does not decode owes everything to those before it. */
      if (self->has_skipped)
        self->n_drawn = 0;
    }

  if (self->n_drawn == 0 && !start_at (self, 0, sink))
    return FALSE;
  while (self->n_drawn <= index)
    if (!draw_next (self, sink))
      return FALSE;
  return TRUE;
}
