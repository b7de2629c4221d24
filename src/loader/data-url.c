/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "loader/data-url.h"

#include "base/url.h"
#include "base/util.h"

static GBytes *
decode_base64 (const char *text, gsize length, GError **error)
{
  g_autoptr (GString) digits = g_string_sized_new (length);

  for (gsize i = 0; i < length; i++)
    if (g_ascii_isalnum (text[i]) || text[i] == '+' || text[i] == '/')
      g_string_append_c (digits, text[i]);
    else if (text[i] != '=' && !g_ascii_isspace (text[i]))
      {
        ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_URL, _("The data URL is not valid base64"));
        return NULL;
      }

  /* Browsers do without the padding, and GLib does not. */
  while (digits->len % 4 != 0)
    g_string_append_c (digits, '=');

  guint8 *data = g_base64_decode (digits->str, &length);

  return g_bytes_new_take (data, length);
}

GBytes *
ic_data_url_decode (const char *rest, GError **error)
{
  const char *comma = strchr (rest, ',');

  if (comma == NULL)
    {
      ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_URL,
               _("The data URL has no comma before its content"));
      return NULL;
    }

  g_autofree char *type = g_strchomp (g_ascii_strdown (rest, comma - rest));
  g_autoptr (GBytes) content = ic_url_unescape (comma + 1, strcspn (comma + 1, "#"));
  char *parameter = strrchr (type, ';');

  if (parameter == NULL || !g_str_equal (g_strchug (parameter + 1), "base64"))
    return g_steal_pointer (&content);
  return decode_base64 (g_bytes_get_data (content, NULL), g_bytes_get_size (content), error);
}
