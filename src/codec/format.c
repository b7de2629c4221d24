/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "codec/format.h"

#include "codec/bmp.h"
#include "codec/exif.h"
#include "codec/heif-boxes.h"
#include "codec/markup.h"
#include "codec/pixbuf.h"

static gboolean
is_jpeg (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "\xff\xd8\xff");
}

static gboolean
is_png (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "\x89PNG\r\n\x1a\n");
}

static gboolean
is_gif (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "GIF87a") || ic_span_is (bytes, 0, "GIF89a");
}

static gboolean
is_webp (IcSpan bytes)
{
  return ic_span_is (bytes, 0, "RIFF") && ic_span_is (bytes, 8, "WEBP");
}

static gboolean
is_svg (IcSpan bytes)
{
  return ic_markup_classify (bytes) == IC_MARKUP_SVG;
}

static const IcFormat formats[] = {
  { "JPEG", "image/jpeg", is_jpeg, ic_jpeg_is_whole, ic_jpeg_decode, TRUE, NULL, NULL },
  { "PNG", "image/png", is_png, ic_png_is_whole, ic_apng_decode, TRUE, NULL, NULL },
  { "GIF", "image/gif", is_gif, ic_gif_is_whole, ic_gif_decode, FALSE, NULL, NULL },
  { "WebP", "image/webp", is_webp, ic_webp_is_whole, ic_webp_decode, FALSE, NULL, NULL },
  /* libheif's loader goes first: libavif's refuses sequences and cropped pictures. */
  { "AVIF", "image/avif", ic_heif_is_avif, ic_heif_is_whole, ic_pixbuf_decode, FALSE,
    "heif/avif avif", ic_heif_read_size },
  { "HEIC", "image/heic", ic_heif_is_heic, ic_heif_is_whole, ic_pixbuf_decode, FALSE,
    "heif/avif heif heic", ic_heif_read_size },
  { "JPEG XL", "image/jxl", ic_jxl_sniff, ic_jxl_is_whole, ic_pixbuf_decode, FALSE, "jxl", NULL },
  { "BMP", "image/bmp", ic_bmp_sniff, ic_bmp_is_whole, ic_pixbuf_decode, FALSE, "bmp",
    ic_bmp_read_size },
  { "ICO", "image/vnd.microsoft.icon", ic_ico_sniff, ic_ico_is_whole, ic_ico_decode, FALSE, "ico",
    ic_ico_read_size },
  { "TIFF", "image/tiff", ic_tiff_sniff, NULL, ic_pixbuf_decode, FALSE, "tiff", ic_tiff_read_size },
  { "SVG", "image/svg+xml", is_svg, ic_markup_svg_is_whole, ic_svg_decode, FALSE, "svg", NULL },
};

const IcFormat *
ic_format_sniff (IcSpan bytes)
{
  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    if (formats[i].sniff (bytes))
      return &formats[i];
  return NULL;
}

static const char *
describe_other (IcSpan bytes)
{
  if (bytes.size == 0)
    return _("Not a picture: the source is empty");

  switch (ic_markup_classify (bytes))
    {
    case IC_MARKUP_HTML:
      return _("Not a picture: the source is an HTML page");
    case IC_MARKUP_XML:
      return _("Not a picture: the source is an XML document");
    case IC_MARKUP_JSON:
      return _("Not a picture: the source is JSON text");
    default:
      return _("Not a picture: the source is in no known image format");
    }
}

gboolean
ic_decode (GBytes *bytes,
           const IcDecodeOptions *options,
           IcDecoded *decoded,
           GCancellable *cancellable,
           GError **error)
{
  IcSpan span = ic_span_of (bytes);
  const IcFormat *format = ic_format_sniff (span);

  if (format == NULL)
    return ic_fail (error, IMG_CACHE_LOAD_ERROR_NOT_AN_IMAGE, "%s", describe_other (span));

  g_auto (IcSink) sink = { .format = format,
                           .source = bytes,
                           .options = *options,
                           .cancellable = cancellable,
                           .error = error };

  return format->decode (&sink, span) && ic_sink_finish (&sink, decoded);
}

void
ic_decoded_clear (IcDecoded *self)
{
  g_clear_pointer (&self->bitmap, ic_bitmap_free);
  g_clear_object (&self->animation);
}

gboolean
ic_codec_is_cut_short (GBytes *bytes)
{
  const IcFormat *format = ic_format_sniff (ic_span_of (bytes));

  return format != NULL && format->is_whole != NULL && !format->is_whole (ic_span_of (bytes));
}

gboolean
ic_codec_can_preview (const guint8 *data, gsize size)
{
  const IcFormat *format = ic_format_sniff ((IcSpan){ data, size });

  return format != NULL && format->has_preview;
}

const char *
ic_codec_get_accept (void)
{
  static char *accept;

  if (g_once_init_enter (&accept))
    {
      GString *text = g_string_new ("image/apng");

      for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
        {
          g_autofree char *loader =
              formats[i].pixbuf_loaders ? ic_pixbuf_find_loader (formats[i].pixbuf_loaders) : NULL;

          /* Ours stream into the resampler, so a server that has the choice should send those. */
          if (formats[i].pixbuf_loaders == NULL || loader != NULL)
            g_string_append_printf (text, ",%s%s", formats[i].mime_type, loader ? ";q=0.8" : "");
        }
      /* A server may not know that its file is a picture, and would answer 406. */
      g_string_append (text, ",*/*;q=0.5");
      g_once_init_leave (&accept, g_string_free (text, FALSE));
    }
  return accept;
}
