/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* HEIC stills through libheif, which turns and crops them itself. */

#include "codec/cicp.h"
#include "codec/heavy.h"

#include <libheif/heif.h>

/* libheif's planes, its RGB, and our bitmap. */
#define WORKING_BYTES_PER_PIXEL 12

typedef struct heif_context HeifContext;
typedef struct heif_image_handle HeifHandle;
typedef struct heif_image HeifImage;
typedef struct heif_decoding_options HeifOptions;
typedef struct heif_color_profile_nclx HeifCodePoints;

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HeifContext, heif_context_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HeifHandle, heif_image_handle_release)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HeifImage, heif_image_release)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HeifOptions, heif_decoding_options_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HeifCodePoints, heif_nclx_color_profile_free)

void
ic_heic_load_plugins (void)
{
  static gsize is_loaded;

  if (g_once_init_enter (&is_loaded))
    {
      heif_init (NULL);
      g_once_init_leave (&is_loaded, TRUE);
    }
}

static gboolean
check (IcSink *sink, struct heif_error error)
{
  if (error.code == heif_error_Ok)
    return TRUE;
  if (error.code == heif_error_Memory_allocation_error)
    return ic_sink_fail_out_of_memory (sink);
  if (error.code == heif_error_Unsupported_feature ||
      error.code == heif_error_Unsupported_filetype ||
      error.code == heif_error_Plugin_loading_error)
    return ic_sink_fail_unsupported (sink, error.message);
  return ic_sink_fail_corrupt (sink, error.message);
}

static GBytes *
read_profile (const HeifHandle *handle)
{
  gsize size = heif_image_handle_get_raw_color_profile_size (handle);
  g_autofree void *data = g_malloc (size);
  g_autoptr (HeifCodePoints) codes = NULL;

  if (size > 0 && heif_image_handle_get_raw_color_profile (handle, data).code == heif_error_Ok)
    return g_bytes_new_take (g_steal_pointer (&data), size);
  if (heif_image_handle_get_nclx_color_profile (handle, &codes).code == heif_error_Ok &&
      codes != NULL)
    return ic_cicp_make_profile (codes->color_primaries, codes->transfer_characteristics);
  return NULL;
}

static gboolean
write_image (IcSink *sink, const HeifHandle *handle, const HeifImage *image)
{
  int stride;
  const guint8 *pixels = heif_image_get_plane_readonly (image, heif_channel_interleaved, &stride);
  g_autoptr (IcBitmap) bitmap = NULL;

  if (pixels == NULL)
    return ic_sink_fail_corrupt (sink, NULL);
  if (!ic_sink_plan (sink, heif_image_get_width (image, heif_channel_interleaved),
                     heif_image_get_height (image, heif_channel_interleaved)) ||
      !ic_bitmap_replace (&bitmap, ic_bitmap_new (sink->width, sink->height,
                                                  !heif_image_handle_has_alpha_channel (handle),
                                                  sink->error)))
    return FALSE;

  for (int y = 0; y < sink->height; y++)
    memcpy (ic_bitmap_at (bitmap, 0, y), pixels + (gsize) y * stride, (gsize) sink->width * 4);
  ic_bitmap_settle_alpha (bitmap, heif_image_handle_is_premultiplied_alpha (handle));
  return ic_sink_write (sink, bitmap);
}

gboolean
ic_heic_decode (IcSink *sink, IcSpan bytes)
{
  guint32 width;
  guint32 height;

  ic_heic_load_plugins ();
  /* libheif would take a picture past its own limit for a damaged one. */
  sink->format->read_size (bytes, &width, &height);
  if (!ic_sink_check_size (sink, width, height) ||
      !ic_sink_claim (sink, (guint64) width * height * WORKING_BYTES_PER_PIXEL))
    return FALSE;
  /* Some versions decode as far as the bytes go, and say nothing. */
  if (!sink->format->is_whole (bytes))
    return ic_sink_fail_corrupt (sink, NULL);

  g_autoptr (HeifContext) context = heif_context_alloc ();
  g_autoptr (HeifOptions) options = heif_decoding_options_alloc ();
  g_autoptr (HeifHandle) handle = NULL;
  g_autoptr (HeifImage) image = NULL;

  heif_context_set_max_decoding_threads (context, 0);
  options->convert_hdr_to_8bit = TRUE;
  if (!check (sink,
              heif_context_read_from_memory_without_copy (context, bytes.data, bytes.size, NULL)) ||
      !check (sink, heif_context_get_primary_image_handle (context, &handle)) ||
      !check (sink, heif_decode_image (handle, &image, heif_colorspace_RGB,
                                       heif_chroma_interleaved_RGBA, options)))
    return FALSE;

  sink->profile = read_profile (handle);
  return write_image (sink, handle, image);
}
