/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pixels/texture.h"

#include "pixels/kernels.h"

static GQuark
pixels_quark (void)
{
  return g_quark_from_static_string ("img-cache-pixels");
}

static GdkMemoryFormat
get_format (int width, int height, GBytes *pixels)
{
  return g_bytes_get_size (pixels) == (guint64) width * height * 3
             ? GDK_MEMORY_R8G8B8
             : GDK_MEMORY_R8G8B8A8_PREMULTIPLIED;
}

GdkTexture *
ic_texture_from_pixels (int width, int height, GBytes *pixels)
{
  guint64 count = (guint64) width * height;
  gsize size = g_bytes_get_size (pixels);

  if (width <= 0 || height <= 0 || (size != count * 3 && size != count * 4))
    return NULL;

  GdkTexture *texture = gdk_memory_texture_new (width, height, get_format (width, height, pixels),
                                                pixels, size / height);

  /* GTK offers no way back to a memory texture's bytes but a copy. */
  g_object_set_qdata_full (G_OBJECT (texture), pixels_quark (), g_bytes_ref (pixels),
                           (GDestroyNotify) g_bytes_unref);
  return texture;
}

GdkTexture *
ic_texture_from_bitmap (IcBitmap *bitmap)
{
  g_autofree IcBitmap *taken = bitmap;
  gsize size = ic_bitmap_count (taken) * (taken->opaque ? 3 : 4);

  if (taken->opaque)
    ic_kernels ()->pack_rgb (taken->pixels, ic_bitmap_count (taken));

  g_autoptr (GBytes) pixels = g_bytes_new_take (g_realloc (taken->pixels, size), size);

  return ic_texture_from_pixels (taken->width, taken->height, pixels);
}

GBytes *
ic_texture_peek_pixels (GdkTexture *texture)
{
  return g_object_get_qdata (G_OBJECT (texture), pixels_quark ());
}

GdkMemoryFormat
ic_texture_get_format (GdkTexture *texture)
{
  return get_format (gdk_texture_get_width (texture), gdk_texture_get_height (texture),
                     ic_texture_peek_pixels (texture));
}

gsize
ic_texture_get_cost (GdkTexture *texture)
{
  GBytes *pixels = ic_texture_peek_pixels (texture);

  return pixels ? g_bytes_get_size (pixels)
                : (gsize) gdk_texture_get_width (texture) * gdk_texture_get_height (texture) * 4;
}

static void
download (GdkTexture *texture, IcBitmap *bitmap)
{
  gdk_texture_download (texture, bitmap->pixels, (gsize) bitmap->width * 4);
  ic_bitmap_reorder_words (bitmap);
}

IcBitmap *
ic_texture_to_bitmap (GdkTexture *texture, GError **error)
{
  GBytes *pixels = ic_texture_peek_pixels (texture);
  IcBitmap *bitmap = ic_bitmap_new (gdk_texture_get_width (texture),
                                    gdk_texture_get_height (texture), FALSE, error);

  if (bitmap == NULL)
    return NULL;

  if (pixels == NULL)
    download (texture, bitmap);
  else if (g_bytes_get_size (pixels) == ic_bitmap_count (bitmap) * 4)
    memcpy (bitmap->pixels, g_bytes_get_data (pixels, NULL), g_bytes_get_size (pixels));
  else
    {
      ic_expand_rgb (bitmap->pixels, g_bytes_get_data (pixels, NULL), ic_bitmap_count (bitmap));
      bitmap->opaque = TRUE;
    }
  return bitmap;
}
