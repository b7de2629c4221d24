/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The transformer behind img_cache_transformer_new_pipeline(). */

#include "transform/chain.h"

#include "transform/transform.h"

struct _IcChain
{
  ImgCacheTransformer parent_instance;
  GPtrArray *steps;
};

G_DEFINE_FINAL_TYPE (IcChain, ic_chain, IMG_CACHE_TYPE_TRANSFORMER)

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
  IMG_CACHE_TRANSFORMER_CLASS (klass)->transform = ic_transformer_apply_to_texture;
}

static void
ic_chain_init (IcChain *self)
{
  self->steps = g_ptr_array_new_with_free_func (g_object_unref);
}

GPtrArray *
ic_chain_get_steps (IcChain *self)
{
  return self->steps;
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
