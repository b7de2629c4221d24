/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "loader/data-url.h"

#include "base/util.h"

#define END (-1)

typedef struct
{
  const char *at;
  const char *end;
  gboolean is_base64;
} Reader;

/* Whether the media type, which runs from @type to @comma, ends in ";base64". */
static gboolean
says_base64 (const char *type, const char *comma)
{
  const char *word = ";base64";
  gsize left = strlen (word);

  for (const char *p = comma; p > type && left > 0; p--)
    if (g_ascii_tolower (p[-1]) == word[left - 1])
      left--;
    else if (!g_ascii_isspace (p[-1]))
      break;
  return left == 0;
}

static gboolean
open_reader (Reader *self, const char *rest)
{
  const char *comma = strchr (rest, ',');

  if (comma == NULL)
    return FALSE;

  *self = (Reader){ comma + 1, comma + strcspn (comma, "#"), says_base64 (rest, comma) };
  if (*self->end == '\0')
    while (self->end > self->at && (guchar) self->end[-1] <= ' ')
      self->end--;
  return TRUE;
}

/* As in any URL, tabs and line breaks do not count. */
static inline int
read_character (Reader *self)
{
  while (self->at < self->end && (*self->at == '\t' || *self->at == '\r' || *self->at == '\n'))
    self->at++;
  return self->at < self->end ? (guchar) *self->at++ : END;
}

/* A stray % stays. */
static inline int
read_unescaped (Reader *self)
{
  int character = read_character (self);

  if (character != '%')
    return character;

  Reader ahead = *self;
  int high = g_ascii_xdigit_value ((char) read_character (&ahead));
  int low = g_ascii_xdigit_value ((char) read_character (&ahead));

  if (high < 0 || low < 0)
    return '%';
  *self = ahead;
  return high * 16 + low;
}

/* -1 for what is no digit of base64. */
static inline int
get_digit_value (int c)
{
  if (c >= 'A' && c <= 'Z')
    return c - 'A';
  if (c >= 'a' && c <= 'z')
    return c - 'a' + 26;
  if (c >= '0' && c <= '9')
    return c - '0' + 52;
  return c == '+' ? 62 : c == '/' ? 63 : -1;
}

/* Gives the number of bytes, up to @limit, and writes them if @out is set. Browsers do without the
 * padding. */
static gssize
read_content (Reader reader, guint8 *out, gsize limit)
{
  guint bits = 0;
  int n_bits = 0;
  gsize size = 0;

  for (int c; size < limit && (c = read_unescaped (&reader)) != END;)
    {
      int width = reader.is_base64 ? 6 : 8;
      int value = reader.is_base64 ? get_digit_value (c) : c;

      if (value < 0 && c != '=' && !g_ascii_isspace (c))
        return -1;
      if (value < 0)
        continue;

      bits = bits << width | value;
      n_bits += width;
      if (n_bits < 8)
        continue;

      n_bits -= 8;
      if (out != NULL)
        out[size] = bits >> n_bits;
      size++;
    }
  return (gssize) size;
}

gssize
ic_data_url_measure (const char *rest, gsize limit, GError **error)
{
  Reader reader;

  if (!open_reader (&reader, rest))
    {
      ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_URL,
               _("The data URL has no comma before its content"));
      return -1;
    }

  gssize size = read_content (reader, NULL, MIN (limit, G_MAXSSIZE - 1) + 1);

  if (size < 0)
    ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_URL, _("The data URL is not valid base64"));
  return size;
}

GBytes *
ic_data_url_decode (const char *rest, gsize size)
{
  guint8 *data = g_malloc (size + 1);
  Reader reader;

  if (open_reader (&reader, rest))
    read_content (reader, data, size);
  return g_bytes_new_take (data, size);
}
