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

const char *
ic_sandbox_get_accept (void)
{
  static char *accept;

  if (g_once_init_enter (&accept))
    {
      GString *text = g_string_new ("image/apng");

      for (guint i = 0; ic_format_get (i) != NULL; i++)
        {
          g_autofree char *loader = ic_format_get (i)->pixbuf_loaders
                                        ? ic_pixbuf_find_loader (ic_format_get (i)->pixbuf_loaders)
                                        : NULL;

          /* Ours stream into the resampler, so a server that has the choice should send those. */
          if (ic_format_get (i)->pixbuf_loaders == NULL || loader != NULL)
            g_string_append_printf (text, ",%s%s", ic_format_get (i)->mime_type,
                                    loader ? ";q=0.8" : "");
        }
      /* A server may not know that its file is a picture, and would answer 406. */
      g_string_append (text, ",*/*;q=0.5");
      g_once_init_leave (&accept, g_string_free (text, FALSE));
    }
  return accept;
}
