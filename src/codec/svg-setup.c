/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Opens, before a process is confined, what librsvg would open only when a drawing needs it. */

#include "codec/heavy.h"

#include <fontconfig/fontconfig.h>
#include <iconv.h>
#include <librsvg/rsvg.h>

/* An open converter keeps its module of the C library loaded. */
static void
load_encodings (void)
{
  static const char *const names[] = { "WINDOWS-1250", "WINDOWS-1251", "WINDOWS-1252", "ISO-8859-1",
                                       "ISO-8859-2",   "ISO-8859-15",  "KOI8-R",       "SHIFT_JIS",
                                       "EUC-JP",       "EUC-KR",       "GB2312",       "GBK",
                                       "BIG5" };
  G_GNUC_UNUSED static iconv_t converters[G_N_ELEMENTS (names)];

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    converters[i] = iconv_open ("UTF-8", names[i]);
}

/* Before 2.58, librsvg leaves embedded pictures to gdk-pixbuf, which sniffs by the MIME database. */
static void
load_pixbuf_loaders (void)
{
  static const char *const names[] = { "bmp", "gif", "jpeg", "png", "svg", "webp" };

  if (rsvg_major_version > 2 || rsvg_minor_version >= 58)
    return;

  g_free (g_content_type_guess (NULL, (const guchar *) "GIF89a", 6, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type (names[i], NULL);

      if (loader != NULL)
        gdk_pixbuf_loader_close (loader, NULL);
    }
}

static void
open_usual_fonts (void)
{
  static const char drawing[] =
      "<svg xmlns='http://www.w3.org/2000/svg'><text>a<tspan font-family='sans-serif'>a<tspan "
      "font-weight='bold'>a</tspan></tspan><tspan font-family='serif'>a</tspan><tspan "
      "font-family='monospace'>a</tspan></text></svg>";
  RsvgHandle *handle = rsvg_handle_new_from_data ((const guint8 *) drawing, strlen (drawing), NULL);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 1, 1);
  cairo_t *cr = cairo_create (surface);

  rsvg_handle_render_document (handle, cr, &(RsvgRectangle){ 0, 0, 1, 1 }, NULL);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  g_object_unref (handle);
}

static void
add_paths (GStrvBuilder *builder, FcStrList *list)
{
  for (const FcChar8 *path; list != NULL && (path = FcStrListNext (list)) != NULL;)
    g_strv_builder_add (builder, (const char *) path);
  g_clear_pointer (&list, FcStrListDone);
}

GStrv
ic_svg_prepare (gboolean may_read)
{
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  load_encodings ();
  load_pixbuf_loaders ();
  FcInit ();
  FcConfigSetRescanInterval (NULL, 0);
  if (!may_read)
    open_usual_fonts ();

  add_paths (paths, FcConfigGetFontDirs (NULL));
  add_paths (paths, FcConfigGetCacheDirs (NULL));
  return g_strv_builder_end (paths);
}
