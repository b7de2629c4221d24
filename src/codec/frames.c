/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/frames.h"

#include "codec/compositor.h"

typedef struct
{
  GArray *frames;
  IcReadFrameFunc read_frame;
} Listing;

static gpointer
open_cursor (gpointer data)
{
  const Listing *listing = data;

  return ic_compositor_new (listing->frames, listing->read_frame);
}

static gboolean
write_frame (gpointer cursor, guint index, IcSink *sink)
{
  IcCompositor *compositor = cursor;

  return ic_compositor_seek (compositor, index, sink) && ic_sink_write (sink, compositor->canvas);
}

static void
free_listing (gpointer data)
{
  g_autofree Listing *listing = data;

  g_array_unref (listing->frames);
}

GArray *
ic_frames_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (IcFrame));
}

gboolean
ic_frames_decode (IcSink *sink, GArray *frames, guint n_plays, IcReadFrameFunc read_frame)
{
  static const IcCursorClass cursor_class = { open_cursor, write_frame,
                                              (GDestroyNotify) ic_compositor_free, free_listing };
  Listing listing = { g_array_ref (frames), read_frame };
  IcTiming timing = ic_timing_new (n_plays);

  for (guint i = 0; i < frames->len; i++)
    ic_timing_add (&timing, g_array_index (frames, IcFrame, i).duration);
  return ic_sequence_begin (sink, timing, &cursor_class, g_memdup2 (&listing, sizeof listing));
}
