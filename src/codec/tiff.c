/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The first picture of a TIFF file through libtiff, one band of strips or tiles at a time. */

#include "codec/heavy.h"

#include <stdio.h>
#include <tiffio.h>

#define MESSAGE_SIZE 1024

typedef struct
{
  IcSpan bytes;
  guint64 offset;
  char message[MESSAGE_SIZE];
  TIFF *tiff;
  TIFFRGBAImage image;
  gboolean is_straight; /* libtiff leaves the colours of this kind unmultiplied */
} Tiff;

static tmsize_t
on_read (thandle_t handle, void *out, tmsize_t size)
{
  Tiff *self = handle;
  IcSpan part = ic_span_slice (self->bytes, self->offset, size);

  if (part.size > 0)
    memcpy (out, part.data, part.size);
  self->offset += part.size;
  return (tmsize_t) part.size;
}

static tmsize_t
on_write (thandle_t handle, void *data, tmsize_t size)
{
  return -1;
}

static toff_t
on_seek (thandle_t handle, toff_t offset, int whence)
{
  Tiff *self = handle;

  self->offset = offset + (whence == SEEK_CUR   ? self->offset
                           : whence == SEEK_END ? self->bytes.size
                                                : 0);
  return self->offset;
}

static int
on_close (thandle_t handle)
{
  return 0;
}

static toff_t
on_size (thandle_t handle)
{
  return ((Tiff *) handle)->bytes.size;
}

G_GNUC_PRINTF (4, 0)
static int
on_message (TIFF *tiff, void *message, const char *module, const char *format, va_list args)
{
  if (message != NULL)
    g_vsnprintf (message, MESSAGE_SIZE, format, args);
  return TRUE;
}

static void
open_tiff (Tiff *self)
{
  TIFFOpenOptions *options = TIFFOpenOptionsAlloc ();

  TIFFOpenOptionsSetErrorHandlerExtR (options, on_message, self->message);
  TIFFOpenOptionsSetWarningHandlerExtR (options, on_message, NULL);
  self->tiff = TIFFClientOpenExt ("TIFF", "rm", self, on_read, on_write, on_seek, on_close, on_size,
                                  NULL, NULL, options);
  TIFFOpenOptionsFree (options);
}

/* In the place of libtiff's own routine, which drops the alpha of 16-bit grey. */
static void
put_grey_and_alpha (TIFFRGBAImage *image,
                    uint32_t *out,
                    uint32_t x,
                    uint32_t y,
                    uint32_t width,
                    uint32_t height,
                    int32_t in_skew,
                    int32_t out_skew,
                    unsigned char *in)
{
  gsize size = image->bitspersample / 8;
  gsize high = G_BYTE_ORDER == G_LITTLE_ENDIAN ? size - 1 : 0;
  gsize step = size * image->samplesperpixel;

  for (; height > 0; height--, out += out_skew, in += in_skew * step)
    for (uint32_t i = 0; i < width; i++, in += step)
      *out++ =
          (image->photometric == PHOTOMETRIC_MINISWHITE ? 255U - in[high] : in[high]) * 0x010101U |
          (uint32_t) in[size + high] << 24;
}

static void
choose_alpha (Tiff *self)
{
  TIFFRGBAImage *image = &self->image;
  gboolean is_grey =
      image->photometric == PHOTOMETRIC_MINISBLACK || image->photometric == PHOTOMETRIC_MINISWHITE;
  uint16_t n_extra = 0;
  uint16_t *extra = NULL;

  TIFFGetField (self->tiff, TIFFTAG_EXTRASAMPLES, &n_extra, &extra);
  /* libtiff takes an alpha that is not described for a premultiplied one, and writers do not. */
  self->is_straight = image->alpha == EXTRASAMPLE_ASSOCALPHA &&
                      (n_extra == 0 || extra[0] != EXTRASAMPLE_ASSOCALPHA);
  if (is_grey && image->alpha != 0 && image->isContig && image->samplesperpixel >= 2 &&
      (image->bitspersample == 8 || image->bitspersample == 16))
    {
      image->put.contig = put_grey_and_alpha;
      self->is_straight |= image->alpha == EXTRASAMPLE_UNASSALPHA;
    }
}

static gboolean
read_band (Tiff *self, IcBitmap *band, int top)
{
  uint32_t *words = (uint32_t *) band->pixels;

  self->image.row_offset = top;
  if (!TIFFRGBAImageGet (&self->image, words, band->width, band->height))
    {
      memset (words, 0, ic_bitmap_count (band) * 4);
      return FALSE;
    }

  for (gsize i = 0; G_BYTE_ORDER == G_BIG_ENDIAN && i < ic_bitmap_count (band); i++)
    words[i] = GUINT32_TO_LE (words[i]);
  ic_bitmap_settle_alpha (band, !self->is_straight);
  return TRUE;
}

static gboolean
write_bands (Tiff *self, IcSink *sink, IcBitmap *band)
{
  int band_height = band->height;
  int n_lost = 0;

  for (int top = 0; top < sink->height; top += band_height)
    {
      band->height = MIN (band_height, sink->height - top);
      n_lost += read_band (self, band, top) ? 0 : band->height;
      if (n_lost > 0 &&
          !ic_sink_bear_damage (sink, 1 - (double) n_lost / sink->height, self->message))
        return FALSE;

      for (int y = 0; y < band->height; y++)
        if (!ic_sink_push (sink, memcpy (ic_resampler_get_row (sink->resampler),
                                         ic_bitmap_at (band, 0, y), (gsize) band->width * 4)))
          return FALSE;
    }
  return TRUE;
}

static gboolean
read_picture (Tiff *self, IcSink *sink)
{
  gboolean opaque = self->image.alpha == 0;
  g_autoptr (IcBitmap) band = NULL;
  uint32_t band_height = 0;
  uint32_t size;
  void *profile;

  /* libtiff can only flip. */
  sink->orientation = self->image.req_orientation = self->image.orientation;
  if (TIFFGetField (self->tiff, TIFFTAG_ICCPROFILE, &size, &profile))
    sink->profile = g_bytes_new (profile, size);
  if (!ic_sink_plan (sink, self->image.width, self->image.height))
    return FALSE;

  choose_alpha (self);
  TIFFGetFieldDefaulted (self->tiff,
                         TIFFIsTiled (self->tiff) ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP,
                         &band_height);
  band_height = CLAMP (band_height, 1, (uint32_t) sink->height);
  return ic_sink_claim (sink, (guint64) sink->width * band_height * 8) &&
         ic_bitmap_replace (&band,
                            ic_bitmap_new (sink->width, (int) band_height, opaque, sink->error)) &&
         ic_sink_open (sink, sink->width, sink->height, opaque) && write_bands (self, sink, band);
}

gboolean
ic_tiff_decode (IcSink *sink, IcSpan bytes)
{
  Tiff self = { .bytes = bytes };

  open_tiff (&self);
  if (self.tiff == NULL)
    return ic_sink_fail_corrupt (sink, self.message);

  gboolean is_known = TIFFRGBAImageBegin (&self.image, self.tiff, TRUE, self.message);
  gboolean ok =
      is_known ? read_picture (&self, sink) : ic_sink_fail_unsupported (sink, self.message);

  if (is_known)
    TIFFRGBAImageEnd (&self.image);
  TIFFClose (self.tiff);
  return ok;
}
