/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A built-in step with its arguments. A new kind is a function and a row in step.c. */

#pragma once

#include "transform/transform.h"

#define IC_MAX_ARGUMENTS 20
#define IC_MAX_NUMBER 32767

typedef struct IcStep IcStep;
typedef gboolean IcStepFunc (IcCanvas *canvas, const IcStep *step, GError **error);

typedef struct
{
  const char *name;
  /* The argument lists that it takes, a letter for each argument: `l` a length from 0,
   * `p` a length above 0, `n` any number, `w` one of @words, `c` a colour. */
  const char *forms[2];
  const char *words[4];
  IcStepFunc *apply;
  gboolean keeps_size;
  /* Reduces equal steps to one spelling; FALSE if the arguments make no sense together. */
  gboolean (*normalize) (IcStep *step);
  const char *usage;
} IcStepKind;

struct IcStep
{
  const IcStepKind *kind;
  int n_arguments;
  double numbers[IC_MAX_ARGUMENTS]; /* by position; a word is its index */
  guint8 colour[4];                 /* not premultiplied */
};

enum
{
  IC_RESIZE_CONTAIN,
  IC_RESIZE_COVER,
  IC_RESIZE_FILL
};

const IcStepKind *ic_step_kind_find (const char *name);
const char *ic_step_kind_get_form (const IcStepKind *kind, int n_arguments);
gboolean ic_step_number_is_valid (char letter, double number);
void ic_step_set_colour (IcStep *self, const GdkRGBA *colour);

/* Checks the arguments and makes them canonical. */
gboolean ic_step_seal (IcStep *self);
char *ic_step_to_string (const IcStep *self);

IcStepFunc ic_step_resize, ic_step_crop, ic_step_flip, ic_step_rotate;
IcStepFunc ic_step_round, ic_step_circle, ic_step_border;
IcStepFunc ic_step_blur, ic_step_tint, ic_step_grayscale, ic_step_color_matrix;
