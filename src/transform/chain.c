/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Runs transformers one after the other, and is the one behind img_cache_transformer_new_pipeline(). */

#include "pixels/texture.h"
#include "transform/builtin.h"

#include <math.h>

/* Of the area. Each turn by 45° doubles it. */
#define MAX_GROWTH 64

#define IC_TYPE_CHAIN (ic_chain_get_type ())
G_DECLARE_FINAL_TYPE (IcChain, ic_chain, IC, CHAIN, ImgCacheTransformer)

struct _IcChain
{
  ImgCacheTransformer parent_instance;
  GPtrArray *steps; /* none of them is a chain itself */
};

G_DEFINE_FINAL_TYPE (IcChain, ic_chain, IMG_CACHE_TYPE_TRANSFORMER)

GPtrArray *
ic_transformer_list_steps (ImgCacheTransformer *transformer)
{
  if (IC_IS_CHAIN (transformer))
    return g_ptr_array_ref (IC_CHAIN (transformer)->steps);

  GPtrArray *steps = g_ptr_array_new_with_free_func (g_object_unref);

  if (transformer != NULL)
    g_ptr_array_add (steps, g_object_ref (transformer));
  return steps;
}

gboolean
ic_transformer_check_growth (ImgCacheTransformer *transformer, GError **error)
{
  const GPtrArray *steps = IC_IS_CHAIN (transformer) ? IC_CHAIN (transformer)->steps : NULL;
  double growth = 1;

  for (guint i = 0; steps != NULL && i < steps->len; i++)
    {
      const IcStep *step = ic_builtin_get_step (steps->pdata[i]);
      IcStepFunc *apply = step ? step->kind->apply : NULL;

      if (apply == ic_step_resize || apply == ic_step_crop)
        growth = 1;
      if (apply == ic_step_rotate)
        growth *= 1 + fabs (sin (step->numbers[0] * G_PI / 90));
      if (growth > MAX_GROWTH + 1e-6)
        return ic_fail (error, IMG_CACHE_LOAD_ERROR_INVALID_TRANSFORM,
                        _("The steps make the picture more than %d times as large"), MAX_GROWTH);
    }
  return TRUE;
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

static GdkTexture *
ic_chain_transform (ImgCacheTransformer *transformer,
                    GdkTexture *texture,
                    double scale,
                    GCancellable *cancellable,
                    GError **error)
{
  g_auto (IcCanvas) canvas = ic_canvas_from_texture (texture, scale, cancellable, error);

  return canvas.bitmap != NULL && ic_transformer_check_growth (transformer, error) &&
                 ic_transformer_apply (transformer, &canvas, error)
             ? ic_texture_from_bitmap (g_steal_pointer (&canvas.bitmap))
             : NULL;
}

static char *
ic_chain_get_key (ImgCacheTransformer *transformer)
{
  GPtrArray *steps = IC_CHAIN (transformer)->steps;
  g_auto (GStrv) keys = g_new0 (char *, steps->len + 1);

  for (guint i = 0; i < steps->len; i++)
    {
      keys[i] = img_cache_transformer_get_key (steps->pdata[i]);
      if (keys[i] == NULL)
        return NULL;
    }
  return g_strjoinv (" ", keys);
}

static void
ic_chain_finalize (GObject *object)
{
  g_ptr_array_unref (IC_CHAIN (object)->steps);

  G_OBJECT_CLASS (ic_chain_parent_class)->finalize (object);
}

static void
ic_chain_class_init (IcChainClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ic_chain_finalize;
  IMG_CACHE_TRANSFORMER_CLASS (klass)->get_key = ic_chain_get_key;
  IMG_CACHE_TRANSFORMER_CLASS (klass)->transform = ic_chain_transform;
}

static void
ic_chain_init (IcChain *self)
{
  self->steps = g_ptr_array_new_with_free_func (g_object_unref);
}

/**
 * img_cache_transformer_new_pipeline:
 * @steps: (array length=n_steps): any transformers, an app's own too
 * @n_steps: their number
 *
 * Creates a transformer that runs others from first to last. Each step runs on the thread
 * that it asks for.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_pipeline (ImgCacheTransformer **steps, gsize n_steps)
{
  for (gsize i = 0; i < n_steps; i++)
    g_return_val_if_fail (IMG_CACHE_IS_TRANSFORMER (steps[i]), NULL);

  IcChain *self = g_object_new (IC_TYPE_CHAIN, NULL);

  for (gsize i = 0; i < n_steps; i++)
    {
      g_autoptr (GPtrArray) unfolded = ic_transformer_list_steps (steps[i]);

      for (guint k = 0; k < unfolded->len; k++)
        g_ptr_array_add (self->steps, g_object_ref (unfolded->pdata[k]));
      if (img_cache_transformer_get_main_thread (steps[i]))
        img_cache_transformer_set_main_thread (IMG_CACHE_TRANSFORMER (self), TRUE);
    }
  return IMG_CACHE_TRANSFORMER (self);
}
