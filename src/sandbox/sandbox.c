/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/sandbox.h"

#include "codec/pixbuf.h"
#include "sandbox/in-app.h"

gboolean
ic_sandbox_decode (GBytes *bytes,
                   const IcDecodeOptions *options,
                   IcDecoded *decoded,
                   ImgCacheAnimation **animation,
                   GCancellable *cancellable,
                   GError **error)
{
  const IcFormat *format = ic_format_sniff (ic_span_of (bytes));

  if (format == NULL)
    return ic_format_fail_unknown (ic_span_of (bytes), error);
  return ic_decode_in_app (format, bytes, options, decoded, animation, cancellable, error);
}

/* HEIC is never named: only libheif can tell whether it has a codec for it. gdk-pixbuf would show
 * only the first frame of an AVIF. */
static gboolean
can_decode (const IcFormat *format)
{
  if (g_str_equal (format->name, "HEIC"))
    return FALSE;
  if (format->decode != NULL || format->is_in_module)
    return TRUE;

  g_autofree char *loader = ic_pixbuf_find_loader (format->pixbuf_loaders);

  return loader != NULL && !g_str_equal (format->name, "AVIF");
}

const char *
ic_sandbox_get_accept (void)
{
  static char *accept;

  if (g_once_init_enter (&accept))
    {
      GString *text = g_string_new ("image/apng");
      const IcFormat *format;

      /* The light formats cost least, so a server that has the choice should send those. */
      for (guint i = 0; (format = ic_format_get (i)) != NULL; i++)
        if (can_decode (format))
          g_string_append_printf (text, ",%s%s", format->mime_type, format->decode ? "" : ";q=0.8");
      /* A server may not know that its file is a picture, and would answer 406. */
      g_string_append (text, ",*/*;q=0.5");
      g_once_init_leave (&accept, g_string_free (text, FALSE));
    }
  return accept;
}
