/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "transform/step.h"

#include <math.h>

static gboolean
normalize_resize (IcStep *step)
{
  step->n_arguments = step->numbers[2] == IC_RESIZE_CONTAIN ? 2 : 3;
  return step->numbers[0] > 0 || step->numbers[1] > 0;
}

static gboolean
normalize_round (IcStep *step)
{
  const double *radii = step->numbers;

  if (radii[0] == radii[1] && radii[0] == radii[2] && radii[0] == radii[3])
    step->n_arguments = 1;
  return TRUE;
}

static const IcStepKind kinds[] = {
  { "resize",
    { "ll", "llw" },
    { "contain", "cover", "fill" },
    ic_step_resize,
    FALSE,
    normalize_resize,
    "resize(width, height[, contain|cover|fill])" },
  { "round",
    { "l", "llll" },
    { NULL },
    ic_step_round,
    TRUE,
    normalize_round,
    "round(radius), round(top-left, top-right, bottom-right, bottom-left)" },
  { "circle", { "" }, { NULL }, ic_step_circle, FALSE, NULL, "circle()" },
  { "border", { "lc" }, { NULL }, ic_step_border, TRUE, NULL, "border(width, color)" },
  { "blur", { "l" }, { NULL }, ic_step_blur, TRUE, NULL, "blur(sigma)" },
  { "crop", { "llpp" }, { NULL }, ic_step_crop, FALSE, NULL, "crop(x, y, width, height)" },
  { "flip",
    { "w" },
    { "horizontal", "vertical" },
    ic_step_flip,
    TRUE,
    NULL,
    "flip(horizontal|vertical)" },
  { "rotate", { "n" }, { NULL }, ic_step_rotate, FALSE, NULL, "rotate(degrees)" },
  { "tint", { "c" }, { NULL }, ic_step_tint, TRUE, NULL, "tint(color)" },
  { "grayscale", { "" }, { NULL }, ic_step_grayscale, TRUE, NULL, "grayscale()" },
  { "color-matrix",
    { "nnnnnnnnnnnnnnnnnnnn" },
    { NULL },
    ic_step_color_matrix,
    TRUE,
    NULL,
    "color-matrix(n1, n2, …, n20)" },
};

const IcStepKind *
ic_step_kind_find (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_ascii_strcasecmp (kinds[i].name, name) == 0)
      return &kinds[i];
  return NULL;
}

const char *
ic_step_kind_get_form (const IcStepKind *kind, int n_arguments)
{
  for (gsize i = 0; i < G_N_ELEMENTS (kind->forms); i++)
    if (kind->forms[i] != NULL && strlen (kind->forms[i]) == (gsize) n_arguments)
      return kind->forms[i];
  return NULL;
}

gboolean
ic_step_number_is_valid (char letter, double number)
{
  return fabs (number) <= IC_MAX_NUMBER &&
         (letter == 'n' || number > 0 || (letter != 'p' && number == 0));
}

void
ic_step_set_colour (IcStep *self, const GdkRGBA *colour)
{
  const float channels[] = { colour->red, colour->green, colour->blue, colour->alpha };

  for (int c = 0; c < 4; c++)
    self->colour[c] = (guint8) lroundf (fminf (fmaxf (channels[c], 0), 1) * 255);
}

gboolean
ic_step_seal (IcStep *self)
{
  const char *form = ic_step_kind_get_form (self->kind, self->n_arguments);

  for (int i = 0; i < self->n_arguments; i++)
    {
      if (!ic_step_number_is_valid (form[i], self->numbers[i]))
        return FALSE;
      /* Turns -0 into 0. */
      self->numbers[i] += 0.0;
    }
  return self->kind->normalize == NULL || self->kind->normalize (self);
}

/* The shortest text that reads back as the same number, in any locale. */
static void
append_number (GString *text, double number)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd (digits, sizeof digits, "%.15g", number);
  if (g_ascii_strtod (digits, NULL) != number)
    g_ascii_dtostr (digits, sizeof digits, number);
  g_string_append (text, digits);
}

char *
ic_step_to_string (const IcStep *self)
{
  const char *form = ic_step_kind_get_form (self->kind, self->n_arguments);
  GString *text = g_string_append_c (g_string_new (self->kind->name), '(');

  for (int i = 0; i < self->n_arguments; i++)
    {
      if (i > 0)
        g_string_append (text, ", ");

      if (form[i] == 'w')
        g_string_append (text, self->kind->words[(int) self->numbers[i]]);
      else if (form[i] == 'c')
        for (int c = 0; c < (self->colour[3] == 255 ? 3 : 4); c++)
          g_string_append_printf (text, "%s%02x", c == 0 ? "#" : "", self->colour[c]);
      else
        append_number (text, self->numbers[i]);
    }
  return g_string_free (g_string_append_c (text, ')'), FALSE);
}
