/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "transform/transform.h"

#include "transform/builtin.h"

IcOutline
ic_transformer_get_outline (ImgCacheTransformer *transformer)
{
  IcOutline outline = { 0 };
  g_autoptr (GPtrArray) steps = ic_transformer_list_steps (transformer);

  for (guint i = 0; i < steps->len; i++)
    {
      const IcStep *step = ic_builtin_get_step (steps->pdata[i]);

      outline.is_circle = step != NULL && step->kind->apply == ic_step_circle;
      if (step == NULL || !step->kind->keeps_size)
        break;

      for (int corner = 0; step->kind->apply == ic_step_round && corner < IC_N_CORNERS; corner++)
        outline.radii[corner] = step->numbers[corner % step->n_arguments];
    }
  return outline;
}

double
ic_transformer_get_turn (ImgCacheTransformer *transformer)
{
  g_autoptr (GPtrArray) steps = ic_transformer_list_steps (transformer);
  double degrees = 0;

  for (guint i = 0; i < steps->len; i++)
    {
      const IcStep *step = ic_builtin_get_step (steps->pdata[i]);

      if (step != NULL && step->kind->apply == ic_step_crop)
        return 0;
      if (step != NULL && step->kind->apply == ic_step_rotate)
        degrees += step->numbers[0];
    }
  return degrees * G_PI / 180;
}
