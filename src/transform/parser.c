/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads the text form of the built-in transformers. */

#include "transform/builtin.h"

#define SPACE " \t\r\n"

typedef struct
{
  const char *text;
  const char *next;
  GError **error;
} Parser;

G_GNUC_PRINTF (3, 4)
static gboolean
fail_at (Parser *parser, const char *place, const char *format, ...)
{
  va_list args;

  va_start (args, format);
  g_autofree char *cause = g_strdup_vprintf (format, args);
  va_end (args);

  return ic_fail (parser->error, IMG_CACHE_LOAD_ERROR_INVALID_TRANSFORM,
                  _("Invalid transform at character %ld: %s"),
                     g_utf8_pointer_to_offset (parser->text, place) + 1, cause);
}

static void
skip_space (Parser *parser)
{
  parser->next += strspn (parser->next, SPACE);
}

/* A colour such as rgb(1, 2, 3) has commas and brackets of its own. */
static const char *
find_end_of_argument (const char *p)
{
  for (int depth = 0; *p != '\0' && (depth > 0 || (*p != ',' && *p != ')')); p++)
    depth += (*p == '(') - (*p == ')');
  return p;
}

static gboolean
read_argument (Parser *parser, const char *start, char letter, IcStep *step, double *number)
{
  g_autofree char *text = g_strchomp (g_strndup (start, find_end_of_argument (start) - start));
  GdkRGBA colour;
  char *end;

  if (letter == 'c')
    {
      if (!gdk_rgba_parse (&colour, text))
        return fail_at (parser, start, _("“%s” is not a color"), text);
      ic_step_set_colour (step, &colour);
      return TRUE;
    }

  if (letter == 'w')
    {
      for (int i = 0; step->kind->words[i] != NULL; i++)
        if (g_ascii_strcasecmp (text, step->kind->words[i]) == 0)
          {
            *number = i;
            return TRUE;
          }
      return fail_at (parser, start, _("“%s” does not fit %s"), text, step->kind->usage);
    }

  *number = g_ascii_strtod (text, &end);
  if (end == text || *end != '\0')
    return fail_at (parser, start, _("“%s” is not a number"), text);
  if (!ic_step_number_is_valid (letter, *number))
    return fail_at (parser, start, _("%s is out of range"), text);
  return TRUE;
}

/* Notes where each argument starts, and moves past the closing bracket. */
static gboolean
find_arguments (Parser *parser, GPtrArray *starts)
{
  skip_space (parser);
  if (*parser->next != '(')
    return fail_at (parser, parser->next, _("expected “%s”"), "(");

  do
    {
      parser->next++;
      skip_space (parser);
      if (starts->len > 0 || *parser->next != ')')
        g_ptr_array_add (starts, (gpointer) parser->next);
      parser->next = find_end_of_argument (parser->next);
    }
  while (*parser->next == ',');

  if (*parser->next != ')')
    return fail_at (parser, parser->next, _("expected “%s”"), ")");
  parser->next++;
  return TRUE;
}

static gboolean
read_step (Parser *parser, IcStep *step)
{
  const char *start = parser->next;
  g_autofree char *name =
      g_strndup (start, strspn (start, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "-_"));
  g_autoptr (GPtrArray) starts = g_ptr_array_new ();

  if (name[0] == '\0')
    return fail_at (parser, start, _("expected the name of a step"));
  step->kind = ic_step_kind_find (name);
  if (step->kind == NULL)
    return fail_at (parser, start, _("there is no step “%s”"), name);

  parser->next += strlen (name);
  if (!find_arguments (parser, starts))
    return FALSE;

  step->n_arguments = (int) starts->len;

  const char *form = ic_step_kind_get_form (step->kind, step->n_arguments);

  for (guint i = 0; form != NULL && i < starts->len; i++)
    if (!read_argument (parser, starts->pdata[i], form[i], step, &step->numbers[i]))
      return FALSE;
  if (form == NULL || !ic_step_seal (step))
    return fail_at (parser, start, _("the arguments do not fit %s"), step->kind->usage);
  return TRUE;
}

/**
 * img_cache_transformer_parse:
 * @text: steps such as `resize(256, 256, cover) blur(8) round(12)`
 * @error: return location for an error
 *
 * Reads built-in transformers from their text.
 *
 * A malformed text gives `IMG_CACHE_LOAD_ERROR_INVALID_TRANSFORM`, with the place of the
 * fault.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_parse (const char *text, GError **error)
{
  g_return_val_if_fail (text != NULL, NULL);

  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GPtrArray) steps = g_ptr_array_new_with_free_func (g_object_unref);
  Parser parser = { valid, valid, error };

  skip_space (&parser);
  do
    {
      IcStep step = { 0 };

      if (!read_step (&parser, &step))
        return NULL;
      g_ptr_array_add (steps, ic_builtin_new (&step));
      skip_space (&parser);
    }
  while (*parser.next != '\0');

  if (steps->len == 1)
    return g_object_ref (steps->pdata[0]);
  return img_cache_transformer_new_pipeline ((ImgCacheTransformer **) steps->pdata, steps->len);
}
