/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "transform/transform.h"

#include "pixels/fit.h"
#include "pixels/texture.h"
#include "transform/builtin.h"
#include "transform/chain.h"

GPtrArray *
ic_transformer_list_steps (ImgCacheTransformer *transformer)
{
  if (IC_IS_CHAIN (transformer))
    return g_ptr_array_ref (ic_chain_get_steps (IC_CHAIN (transformer)));

  GPtrArray *steps = g_ptr_array_new_with_free_func (g_object_unref);

  if (transformer != NULL)
    g_ptr_array_add (steps, g_object_ref (transformer));
  return steps;
}

static gboolean
apply_foreign (ImgCacheTransformer *transformer, IcCanvas *canvas, GError **error)
{
  g_autoptr (GdkTexture) before = ic_texture_from_bitmap (g_steal_pointer (&canvas->bitmap));
  g_autoptr (GdkTexture) after = img_cache_transformer_transform (
      transformer, before, canvas->scale, canvas->cancellable, error);

  if (after == NULL || !ic_bitmap_replace (&canvas->bitmap, ic_texture_to_bitmap (after, error)))
    return FALSE;

  if (canvas->bitmap->width != gdk_texture_get_width (before) ||
      canvas->bitmap->height != gdk_texture_get_height (before))
    memset (canvas->radii, 0, sizeof canvas->radii);
  return TRUE;
}

gboolean
ic_transformer_apply (ImgCacheTransformer *transformer, IcCanvas *canvas, GError **error)
{
  g_autoptr (GPtrArray) steps = ic_transformer_list_steps (transformer);

  for (guint i = 0; i < steps->len; i++)
    {
      const IcStep *step = ic_builtin_get_step (steps->pdata[i]);

      if (g_cancellable_set_error_if_cancelled (canvas->cancellable, error))
        return FALSE;
      if (!(step ? step->kind->apply (canvas, step, error)
                 : apply_foreign (steps->pdata[i], canvas, error)))
        return FALSE;
    }
  return TRUE;
}

GdkTexture *
ic_transformer_apply_to_texture (ImgCacheTransformer *transformer,
                                 GdkTexture *texture,
                                 double scale,
                                 GCancellable *cancellable,
                                 GError **error)
{
  IcCanvas canvas = {
    ic_texture_to_bitmap (texture, error), scale, IC_DEFAULT_MAX_DECODED_BYTES, cancellable, { 0 }
  };

  if (canvas.bitmap != NULL && ic_transformer_apply (transformer, &canvas, error))
    return ic_texture_from_bitmap (canvas.bitmap);

  g_clear_pointer (&canvas.bitmap, ic_bitmap_free);
  return NULL;
}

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
