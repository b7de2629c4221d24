/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "animations.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <gif_lib.h>
#include <math.h>
#include <webp/encode.h>
#include <webp/mux.h>

#define WIDTH 300
#define HEIGHT 200
#define N_FRAMES 24
#define FRAME_MS 50

static int
append_bytes (GifFileType *gif, const GifByteType *data, int size)
{
  g_byte_array_append (gif->UserData, data, size);
  return size;
}

static void
put_ripples (GifFileType *gif, int frame)
{
  const guint8 control[] = { 0, FRAME_MS / 10, 0, 0 };

  EGifPutExtension (gif, GRAPHICS_EXT_FUNC_CODE, sizeof control, control);
  EGifPutImageDesc (gif, 0, 0, WIDTH, HEIGHT, FALSE, NULL);
  for (int y = 0; y < HEIGHT; y++)
    {
      GifPixelType row[WIDTH];

      for (int x = 0; x < WIDTH; x++)
        row[x] = (GifPixelType) (127.5 + 127 * sin (hypot (x - WIDTH / 2.0, y - HEIGHT / 2.0) / 10 -
                                                    2 * G_PI * frame / N_FRAMES));
      EGifPutLine (gif, row, WIDTH);
    }
}

GBytes *
demo_make_gif (void)
{
  GByteArray *data = g_byte_array_new ();
  GifColorType colours[256];
  int code;
  GifFileType *gif = EGifOpen (data, append_bytes, &code);

  for (int i = 0; i < 256; i++)
    colours[i] = (GifColorType){ 26 + i / 2, 95 + i * 2 / 5, 180 + i / 4 };
  EGifSetGifVersion (gif, TRUE);
  EGifPutScreenDesc (gif, WIDTH, HEIGHT, 8, 0, &(ColorMapObject){ 256, 8, FALSE, colours });
  EGifPutExtensionLeader (gif, APPLICATION_EXT_FUNC_CODE);
  EGifPutExtensionBlock (gif, 11, "NETSCAPE2.0");
  EGifPutExtensionBlock (gif, 3, "\1\0\0");
  EGifPutExtensionTrailer (gif);
  for (int frame = 0; frame < N_FRAMES; frame++)
    put_ripples (gif, frame);
  EGifCloseFile (gif, &code);
  return g_byte_array_free_to_bytes (data);
}

GBytes *
demo_make_webp (const char *path)
{
  g_autoptr (GdkPixbuf) photo =
      gdk_pixbuf_new_from_file_at_scale (path, WIDTH * 6 / 5, HEIGHT * 6 / 5, FALSE, NULL);
  WebPConfig config;
  WebPPicture picture;
  WebPData data = { 0 };

  if (photo == NULL || !WebPConfigInit (&config) || !WebPPictureInit (&picture))
    return NULL;

  WebPAnimEncoder *encoder = WebPAnimEncoderNew (WIDTH, HEIGHT, NULL);

  config.method = 0;
  picture.width = WIDTH;
  picture.height = HEIGHT;
  picture.use_argb = TRUE;
  for (int frame = 0; frame < N_FRAMES; frame++)
    {
      gsize x = (gsize) ((1 + cos (2 * G_PI * frame / N_FRAMES)) * WIDTH / 10);
      gsize y = (gsize) ((1 + sin (2 * G_PI * frame / N_FRAMES)) * HEIGHT / 10);
      const guint8 *corner = gdk_pixbuf_read_pixels (photo) + y * gdk_pixbuf_get_rowstride (photo) +
                             x * gdk_pixbuf_get_n_channels (photo);

      (gdk_pixbuf_get_has_alpha (photo) ? WebPPictureImportRGBA : WebPPictureImportRGB) (
          &picture, corner, gdk_pixbuf_get_rowstride (photo));
      WebPAnimEncoderAdd (encoder, &picture, frame * FRAME_MS * 2, &config);
    }
  WebPAnimEncoderAdd (encoder, NULL, N_FRAMES * FRAME_MS * 2, NULL);
  WebPAnimEncoderAssemble (encoder, &data);
  WebPAnimEncoderDelete (encoder);
  WebPPictureFree (&picture);
  return g_bytes_new_with_free_func (data.bytes, data.size, WebPFree, (gpointer) data.bytes);
}
