/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "url-list.h"

#include <glib/gi18n.h>

static gboolean
is_picture (const char *path, const char *data, gsize size)
{
  g_autofree char *type = g_content_type_guess (path, (const guchar *) data, size, NULL);

  return g_str_has_prefix (type, "image/");
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

void
demo_find_pictures (GPtrArray *paths, const char *folder)
{
  g_autoptr (GPtrArray) children = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);
  const char *name;

  while (listing != NULL && (name = g_dir_read_name (listing)) != NULL)
    if (name[0] != '.')
      g_ptr_array_add (children, g_build_filename (folder, name, NULL));
  g_ptr_array_sort (children, compare_paths);

  for (guint i = 0; i < children->len; i++)
    {
      const char *path = children->pdata[i];

      if (g_file_test (path, G_FILE_TEST_IS_REGULAR) && is_picture (path, NULL, 0))
        g_ptr_array_add (paths, g_strdup (path));
      else if (!g_file_test (path, G_FILE_TEST_IS_SYMLINK))
        demo_find_pictures (paths, path);
    }
}

static void
add_path (GPtrArray *urls, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  g_ptr_array_add (urls, g_file_get_uri (file));
}

/* A list begins with ASCII, so its zero bytes tell the encoding even with no byte-order mark. */
static const char *
detect_encoding (const char *data, gsize size)
{
  if (size >= 4 && data[2] == 0 && data[3] == 0)
    return "UTF-32LE";
  if (size >= 4 && data[0] == 0 && data[1] == 0)
    return "UTF-32BE";
  if (size >= 2 && (data[1] == 0 || memcmp (data, "\xff\xfe", 2) == 0))
    return "UTF-16LE";
  if (size >= 2 && (data[0] == 0 || memcmp (data, "\xfe\xff", 2) == 0))
    return "UTF-16BE";
  return NULL;
}

static GStrv
split_lines (const char *data, gsize size, GError **error)
{
  const char *encoding = detect_encoding (data, size);
  g_autofree char *converted =
      encoding ? g_convert (data, (gssize) size, "UTF-8", encoding, NULL, NULL, error)
               : g_strdup (data);

  if (converted == NULL)
    return NULL;

  g_autoptr (GString) text = g_string_new (converted);

  /* Files that were joined have a byte-order mark in the middle, and DOS ends one with Ctrl-Z. */
  g_string_replace (text, "\xef\xbb\xbf", "", 0);
  g_string_replace (text, "\x1a", "", 0);
  g_string_replace (text, "\r\n", "\n", 0);
  return g_strsplit_set (text->str, "\r\n", -1);
}

/* Spreadsheets add quotes, and web pages no-break spaces. */
static char *
trim (const char *line)
{
  const char *end = line + strlen (line);

  while (line < end && (g_unichar_isspace (g_utf8_get_char (line)) || *line == '"'))
    line = g_utf8_next_char (line);
  while (line < end &&
         (g_unichar_isspace (g_utf8_get_char (g_utf8_prev_char (end))) || end[-1] == '"'))
    end = g_utf8_prev_char (end);
  return g_strndup (line, end - line);
}

static gboolean
add_line (GPtrArray *urls, const char *folder, char *line, GError **error)
{
  if (g_strchug (line)[0] == '#')
    return TRUE;

  if (!g_utf8_validate (line, -1, NULL))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                           _("The text is not UTF-8 or UTF-16; save the list as UTF-8"));
      return FALSE;
    }

  g_autofree char *text = trim (line);
  g_autofree char *path = g_canonicalize_filename (text, folder);

  if (text[0] == '\0' || text[0] == '#')
    return TRUE;

  if (g_file_test (path, G_FILE_TEST_IS_REGULAR))
    add_path (urls, path);
  else if (g_uri_peek_scheme (text) != NULL)
    g_ptr_array_add (urls, g_steal_pointer (&text));
  else
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _("“%s” is neither a URL nor a file"), text);
      return FALSE;
    }
  return TRUE;
}

static gboolean
add_file (GPtrArray *urls, const char *path, GError **error)
{
  g_autofree char *folder = g_canonicalize_filename ("..", path);
  g_autofree char *data = NULL;
  gsize size;

  if (!g_file_get_contents (path, &data, &size, error))
    return FALSE;

  if (is_picture (path, data, size))
    {
      add_path (urls, path);
      return TRUE;
    }

  g_auto (GStrv) lines = split_lines (data, size, error);

  for (guint i = 0; lines != NULL && lines[i] != NULL; i++)
    if (!add_line (urls, folder, lines[i], error))
      {
        g_prefix_error (error, "%s:%u: ", path, i + 1);
        return FALSE;
      }
  return lines != NULL;
}

gboolean
demo_url_list_add (GPtrArray *urls, const char *argument, GError **error)
{
  g_autofree char *path = g_canonicalize_filename (argument, NULL);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (g_free);
  guint n_before = urls->len;

  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    demo_find_pictures (paths, path);
  else if (!g_file_test (path, G_FILE_TEST_EXISTS) && g_uri_peek_scheme (argument) != NULL)
    g_ptr_array_add (urls, g_strdup (argument));
  else if (!add_file (urls, path, error))
    return FALSE;

  for (guint i = 0; i < paths->len; i++)
    add_path (urls, paths->pdata[i]);
  if (urls->len == n_before)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _("“%s” holds no pictures"), argument);
  return urls->len > n_before;
}
