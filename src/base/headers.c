/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/headers.h"

#include "base/util.h"

static void
clear_header (gpointer data)
{
  IcHeader *header = data;

  g_free (header->name);
  g_free (header->value);
}

IcHeaders *
ic_headers_new (void)
{
  IcHeaders *self = g_array_new (FALSE, FALSE, sizeof (IcHeader));

  g_array_set_clear_func (self, clear_header);
  return self;
}

IcHeaders *
ic_headers_copy (const IcHeaders *self)
{
  IcHeaders *copy = ic_headers_new ();

  for (guint i = 0; i < self->len; i++)
    {
      const IcHeader *header = &g_array_index (self, IcHeader, i);

      ic_headers_set (copy, header->name, header->value);
    }
  return copy;
}

/* Finds where @name is, or where it belongs. */
static gboolean
find (const IcHeaders *self, const char *name, guint *index)
{
  for (*index = 0; *index < self->len; (*index)++)
    {
      int order = g_ascii_strcasecmp (g_array_index (self, IcHeader, *index).name, name);

      if (order >= 0)
        return order == 0;
    }
  return FALSE;
}

void
ic_headers_set (IcHeaders *self, const char *name, const char *value)
{
  IcHeader header = { g_strdup (name), g_strdup (value) };
  guint index;

  if (find (self, name, &index))
    g_array_remove_index (self, index);

  if (value != NULL)
    g_array_insert_val (self, index, header);
  else
    clear_header (&header);
}

const char *
ic_headers_get (const IcHeaders *self, const char *name)
{
  guint index;

  return find (self, name, &index) ? g_array_index (self, IcHeader, index).value : NULL;
}

gboolean
ic_headers_validate (const IcHeaders *self, GError **error)
{
  static const char token[] = G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "!#$%&'*+-.^_`|~";

  for (guint i = 0; i < self->len; i++)
    {
      const IcHeader *header = &g_array_index (self, IcHeader, i);

      /* The name is not quoted: a whole "Name: secret" line is a common mistake here. */
      if (header->name[0] == '\0' || header->name[strspn (header->name, token)] != '\0')
        return ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_REQUEST,
                        _("A header name is empty or holds a character that HTTP forbids"));
      if (strpbrk (header->value, "\r\n") != NULL)
        return ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_REQUEST,
                        _("The header “%s” holds a line break"), header->name);
    }
  return TRUE;
}

char *
ic_headers_to_string (const IcHeaders *self)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < self->len; i++)
    {
      const IcHeader *header = &g_array_index (self, IcHeader, i);
      g_autofree char *name = g_ascii_strdown (header->name, -1);

      g_string_append_printf (text, "%s:%s\n", name, header->value);
    }
  return g_string_free (text, FALSE);
}

static int
compare_items (const void *a, const void *b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

/* Spellings of a value that RFC 9111, 4.1 lets a cache treat as one. */
static char *
normalize_value (const char *name, const char *value)
{
  gboolean is_language = g_ascii_strcasecmp (name, "Accept-Language") == 0;
  g_autofree char *text = is_language ? g_ascii_strdown (value, -1) : g_strdup (value);
  g_auto (GStrv) items = g_strsplit (text, ",", -1);

  for (guint i = 0; items[i] != NULL; i++)
    g_strstrip (items[i]);
  if (is_language)
    qsort (items, g_strv_length (items), sizeof *items, compare_items);
  return g_strjoinv (",", items);
}

char *
ic_headers_digest (const IcHeaders *self, const char *vary)
{
  g_auto (GStrv) names = g_strsplit (vary, ",", -1);
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; names[i] != NULL; i++)
    {
      const char *value = ic_headers_get (self, g_strstrip (names[i]));
      g_autofree char *normal = value ? normalize_value (names[i], value) : NULL;

      g_string_append_printf (text, "%c%s\n", normal ? '=' : '-', normal ? normal : "");
    }
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, -1);
}

gboolean
ic_headers_match (const IcHeaders *self, const char *vary, const char *digest)
{
  g_autofree char *own_digest = vary ? ic_headers_digest (self, vary) : NULL;

  return vary == NULL || g_strcmp0 (own_digest, digest) == 0;
}
