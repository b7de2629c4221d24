/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* JPEG XL, still and animated, through libjxl. */

#include "codec/cicp.h"
#include "codec/heavy.h"
#include "codec/sequence.h"

#include <jxl/decode.h>

/* Before 0.9, the calls about colour took a pixel format, and ignored it. */
#if JXL_TAKES_PIXEL_FORMAT
#define COLOUR_TARGET(target) NULL, JXL_COLOR_PROFILE_TARGET_##target
#else
#define COLOUR_TARGET(target) JXL_COLOR_PROFILE_TARGET_##target
#endif

#define CICP_DISPLAY_P3 12

G_DEFINE_AUTOPTR_CLEANUP_FUNC (JxlDecoder, JxlDecoderDestroy)

typedef struct
{
  JxlDecoder *decoder; /* NULL until its first frame, and after a fault */
  guint next;
  IcHost *host; /* of the call that is under way */
  JxlBasicInfo info;
  IcBitmap *bitmap; /* the last frame that decoded */
} Cursor;

/* libjxl's own way to share out work is also the only way to stop it. */
static JxlParallelRetCode
run_until_cancelled (void *cursor,
                     void *work,
                     JxlParallelRunInit init,
                     JxlParallelRunFunction run,
                     uint32_t start,
                     uint32_t end)
{
  IcHost *host = ((Cursor *) cursor)->host;
  JxlParallelRetCode code = init (work, 1);

  for (uint32_t i = start; code == 0 && i < end; i++)
    if (host->is_cancelled (host))
      code = JXL_PARALLEL_RET_RUNNER_ERROR;
    else
      run (work, i, 0);
  return code;
}

static JxlDecoder *
open_decoder (IcSpan bytes, int events, Cursor *cursor)
{
  JxlDecoder *decoder = JxlDecoderCreate (NULL);

  JxlDecoderSubscribeEvents (decoder, JXL_DEC_BASIC_INFO | events);
  if (cursor != NULL)
    JxlDecoderSetParallelRunner (decoder, run_until_cancelled, cursor);
  JxlDecoderSetKeepOrientation (decoder, JXL_TRUE);
  JxlDecoderSetInput (decoder, bytes.data, bytes.size);
  JxlDecoderCloseInput (decoder);
  return decoder;
}

static GBytes *
read_profile (JxlDecoder *decoder)
{
  JxlColorEncoding colour;
  size_t size;

  if (JxlDecoderGetColorAsEncodedProfile (decoder, COLOUR_TARGET (DATA), &colour) ==
          JXL_DEC_SUCCESS &&
      (colour.transfer_function == JXL_TRANSFER_FUNCTION_PQ ||
       colour.transfer_function == JXL_TRANSFER_FUNCTION_HLG))
    return ic_cicp_make_profile (colour.primaries == JXL_PRIMARIES_P3 ? CICP_DISPLAY_P3
                                                                      : colour.primaries,
                                 colour.transfer_function);
  if (JxlDecoderGetICCProfileSize (decoder, COLOUR_TARGET (DATA), &size) != JXL_DEC_SUCCESS)
    return NULL;

  g_autofree guint8 *data = g_try_malloc (size);

  return data != NULL && JxlDecoderGetColorAsICCProfile (decoder, COLOUR_TARGET (DATA), data,
                                                         size) == JXL_DEC_SUCCESS
             ? g_bytes_new_take (g_steal_pointer (&data), size)
             : NULL;
}

/* A lossy picture with an ICC profile would come in linear light, for which 8 bits are too few. */
static void
choose_colours (Cursor *self)
{
  JxlColorEncoding original;
  JxlColorEncoding srgb = { .color_space = self->info.num_color_channels == 1 ? JXL_COLOR_SPACE_GRAY
                                                                              : JXL_COLOR_SPACE_RGB,
                            .white_point = JXL_WHITE_POINT_D65,
                            .primaries = JXL_PRIMARIES_SRGB,
                            .transfer_function = JXL_TRANSFER_FUNCTION_SRGB };

  if (!self->info.uses_original_profile &&
      (JxlDecoderGetColorAsEncodedProfile (self->decoder, COLOUR_TARGET (ORIGINAL), &original) !=
           JXL_DEC_SUCCESS ||
       original.transfer_function == JXL_TRANSFER_FUNCTION_LINEAR))
    JxlDecoderSetPreferredColorProfile (self->decoder, &srgb);
}

static gboolean
read_next_frame (Cursor *self, IcSink *sink, IcBitmap *bitmap)
{
  static const JxlPixelFormat format = { 4, JXL_TYPE_UINT8 };

  for (;;)
    switch (JxlDecoderProcessInput (self->decoder))
      {
      case JXL_DEC_BASIC_INFO:
        JxlDecoderGetBasicInfo (self->decoder, &self->info);
        break;
      case JXL_DEC_COLOR_ENCODING:
        choose_colours (self);
        if (sink->profile == NULL)
          sink->profile = read_profile (self->decoder);
        break;
      case JXL_DEC_NEED_IMAGE_OUT_BUFFER:
        if (JxlDecoderSetImageOutBuffer (self->decoder, &format, bitmap->pixels,
                                         ic_bitmap_count (bitmap) * 4) != JXL_DEC_SUCCESS)
          return FALSE;
        break;
      case JXL_DEC_FULL_IMAGE:
        return TRUE;
      default:
        return FALSE;
      }
}

static gboolean
seek (Cursor *self, guint index, IcSink *sink)
{
  g_autoptr (IcBitmap) bitmap = ic_bitmap_new (sink->width, sink->height, FALSE, sink->error);

  if (bitmap == NULL)
    return FALSE;

  if (self->decoder == NULL || index < self->next)
    {
      g_clear_pointer (&self->decoder, JxlDecoderDestroy);
      self->decoder = open_decoder (ic_span_of (sink->source),
                                    JXL_DEC_COLOR_ENCODING | JXL_DEC_FULL_IMAGE, self);
      self->next = 0;
    }
  self->host = sink->host;
  JxlDecoderSkipFrames (self->decoder, index - self->next);
  self->next = index + 1;

  if (read_next_frame (self, sink, bitmap))
    {
      bitmap->opaque = self->info.alpha_bits == 0;
      ic_bitmap_settle_alpha (bitmap, self->info.alpha_premultiplied);
      return ic_bitmap_replace (&self->bitmap, g_steal_pointer (&bitmap));
    }

  g_clear_pointer (&self->decoder, JxlDecoderDestroy);
  /* A later frame that does not decode leaves the one before it. */
  return !ic_sink_is_cancelled (sink) &&
         (self->bitmap != NULL || ic_sink_fail_corrupt (sink, NULL));
}

static gboolean
write_frame (gpointer data, guint index, IcSink *sink)
{
  Cursor *self = data;

  return ((self->decoder != NULL && self->next == index + 1) || seek (self, index, sink)) &&
         ic_sink_write (sink, self->bitmap);
}

static gpointer
open_cursor (gpointer data)
{
  return g_new0 (Cursor, 1);
}

static void
close_cursor (gpointer data)
{
  g_autofree Cursor *self = data;

  g_clear_pointer (&self->decoder, JxlDecoderDestroy);
  g_clear_pointer (&self->bitmap, ic_bitmap_free);
}

/* It reads only the frames' headers. A frame in which the file ends is left out. */
static IcTiming
read_timing (IcSink *sink, JxlDecoder *decoder, const JxlBasicInfo *info)
{
  IcTiming timing = ic_timing_new (info->animation.num_loops);
  JxlDecoderStatus status = JXL_DEC_SUCCESS;
  JxlFrameHeader frame;

  if (!info->have_animation || sink->options.first_frame_only)
    ic_timing_add (&timing, 0);
  else
    while (timing.durations->len <= IC_MAX_FRAMES &&
           (status = JxlDecoderProcessInput (decoder)) == JXL_DEC_FRAME &&
           JxlDecoderGetFrameHeader (decoder, &frame) == JXL_DEC_SUCCESS)
      ic_timing_add (&timing, 1000.0 * frame.duration * info->animation.tps_denominator /
                                  MAX (info->animation.tps_numerator, 1));

  sink->is_damaged = status != JXL_DEC_SUCCESS && status != JXL_DEC_FRAME;
  if (sink->is_damaged && timing.durations->len > 1)
    g_array_set_size (timing.durations, timing.durations->len - 1);
  return timing;
}

gboolean
ic_jxl_decode (IcSink *sink, IcSpan bytes)
{
  static const IcCursorClass cursor_class = { open_cursor, write_frame, close_cursor };
  g_autoptr (JxlDecoder) decoder = open_decoder (bytes, JXL_DEC_FRAME, NULL);
  JxlBasicInfo info;

  if (JxlDecoderProcessInput (decoder) != JXL_DEC_BASIC_INFO ||
      JxlDecoderGetBasicInfo (decoder, &info) != JXL_DEC_SUCCESS)
    return ic_sink_fail_corrupt (sink, NULL);

  sink->orientation = info.orientation;
  return ic_sink_plan (sink, info.xsize, info.ysize) &&
         ic_sequence_begin (sink, read_timing (sink, decoder, &info), &cursor_class, NULL);
}
