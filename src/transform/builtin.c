/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The transformer that holds one built-in step, and the public ways to make one. */

#include "transform/builtin.h"

#include "pixels/texture.h"

struct _IcBuiltin
{
  ImgCacheTransformer parent_instance;
  IcStep step;
  char *key;
};

G_DEFINE_FINAL_TYPE (IcBuiltin, ic_builtin, IMG_CACHE_TYPE_TRANSFORMER)

static char *
ic_builtin_get_key (ImgCacheTransformer *transformer)
{
  return g_strdup (IC_BUILTIN (transformer)->key);
}

static GdkTexture *
ic_builtin_transform (ImgCacheTransformer *transformer,
                      GdkTexture *texture,
                      double scale,
                      GCancellable *cancellable,
                      GError **error)
{
  const IcStep *step = ic_builtin_get_step (transformer);
  g_auto (IcCanvas) canvas = ic_canvas_from_texture (texture, scale, cancellable, error);

  if (canvas.bitmap == NULL || g_cancellable_set_error_if_cancelled (cancellable, error) ||
      !step->kind->apply (&canvas, step, error))
    return NULL;
  return ic_texture_from_bitmap (g_steal_pointer (&canvas.bitmap));
}

static void
ic_builtin_finalize (GObject *object)
{
  g_free (IC_BUILTIN (object)->key);

  G_OBJECT_CLASS (ic_builtin_parent_class)->finalize (object);
}

static void
ic_builtin_class_init (IcBuiltinClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ic_builtin_finalize;
  IMG_CACHE_TRANSFORMER_CLASS (klass)->get_key = ic_builtin_get_key;
  IMG_CACHE_TRANSFORMER_CLASS (klass)->transform = ic_builtin_transform;
}

static void
ic_builtin_init (IcBuiltin *self)
{
}

ImgCacheTransformer *
ic_builtin_new (const IcStep *step)
{
  IcBuiltin *self = g_object_new (IC_TYPE_BUILTIN, NULL);

  self->step = *step;
  self->key = ic_step_to_string (step);
  return IMG_CACHE_TRANSFORMER (self);
}

const IcStep *
ic_builtin_get_step (ImgCacheTransformer *transformer)
{
  return IC_IS_BUILTIN (transformer) ? &IC_BUILTIN (transformer)->step : NULL;
}

static ImgCacheTransformer *
make (const char *name, int n_arguments, const double *numbers, const GdkRGBA *colour)
{
  IcStep step = { .kind = ic_step_kind_find (name), .n_arguments = n_arguments };

  if (numbers != NULL)
    memcpy (step.numbers, numbers, n_arguments * sizeof *numbers);
  if (colour != NULL)
    ic_step_set_colour (&step, colour);

  if (ic_step_seal (&step))
    return ic_builtin_new (&step);

  g_critical ("An argument of %s is out of range", step.kind->usage);
  return NULL;
}

/**
 * img_cache_transformer_new_resize:
 * @width: the box's width; 0 leaves it free
 * @height: the box's height; 0 leaves it free
 * @fit: `CONTAIN`, `COVER` or `FILL`
 *
 * Creates `resize()`, which scales the picture to a box, and may enlarge it.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_resize (int width, int height, GtkContentFit fit)
{
  g_return_val_if_fail (fit != GTK_CONTENT_FIT_SCALE_DOWN, NULL);

  int word = fit == GTK_CONTENT_FIT_COVER  ? IC_RESIZE_COVER
             : fit == GTK_CONTENT_FIT_FILL ? IC_RESIZE_FILL
                                           : IC_RESIZE_CONTAIN;

  return make ("resize", 3, (double[]){ width, height, word }, NULL);
}

/**
 * img_cache_transformer_new_round:
 * @radius: the radius of every corner
 *
 * Creates `round()`, which rounds the corners.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_round (double radius)
{
  return make ("round", 1, &radius, NULL);
}

/**
 * img_cache_transformer_new_round_corners:
 * @top_left: a radius
 * @top_right: a radius
 * @bottom_right: a radius
 * @bottom_left: a radius
 *
 * Creates `round()` with a radius for each corner. Radii that overlap shrink together, as
 * in CSS.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_round_corners (double top_left,
                                         double top_right,
                                         double bottom_right,
                                         double bottom_left)
{
  return make ("round", 4, (double[]){ top_left, top_right, bottom_right, bottom_left }, NULL);
}

/**
 * img_cache_transformer_new_circle:
 *
 * Creates `circle()`, which crops to the centred square and makes it a circle.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_circle (void)
{
  return make ("circle", 0, NULL, NULL);
}

/**
 * img_cache_transformer_new_border:
 * @width: the border's width
 * @color: its colour
 *
 * Creates `border()`, which is drawn inside the edge, and follows a `round()` or
 * `circle()` before it.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_border (double width, const GdkRGBA *color)
{
  g_return_val_if_fail (color != NULL, NULL);

  return make ("border", 2, (double[]){ width, 0 }, color);
}

/**
 * img_cache_transformer_new_blur:
 * @sigma: the standard deviation
 *
 * Creates `blur()`, a Gaussian blur that leaves no dark edge.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_blur (double sigma)
{
  return make ("blur", 1, &sigma, NULL);
}

/**
 * img_cache_transformer_new_crop:
 * @x: the left edge
 * @y: the top edge
 * @width: the width
 * @height: the height
 *
 * Creates `crop()`. An area that reaches past the picture is clipped to it.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_crop (int x, int y, int width, int height)
{
  return make ("crop", 4, (double[]){ x, y, width, height }, NULL);
}

/**
 * img_cache_transformer_new_flip:
 * @direction: which sides swap
 *
 * Creates `flip()`, which mirrors the picture.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_flip (ImgCacheFlip direction)
{
  g_return_val_if_fail (ic_enum_has_value (IMG_CACHE_TYPE_FLIP, direction), NULL);

  return make ("flip", 1, (double[]){ direction }, NULL);
}

/**
 * img_cache_transformer_new_rotate:
 * @degrees: the angle, clockwise
 *
 * Creates `rotate()`. The picture grows to hold its turned corners.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_rotate (double degrees)
{
  return make ("rotate", 1, &degrees, NULL);
}

/**
 * img_cache_transformer_new_tint:
 * @color: the colour
 *
 * Creates `tint()`, which paints a colour over the picture and keeps the picture's alpha.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_tint (const GdkRGBA *color)
{
  g_return_val_if_fail (color != NULL, NULL);

  return make ("tint", 1, NULL, color);
}

/**
 * img_cache_transformer_new_grayscale:
 *
 * Creates `grayscale()`, with the weights of the CSS filter.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_grayscale (void)
{
  return make ("grayscale", 0, NULL, NULL);
}

/**
 * img_cache_transformer_new_color_matrix:
 * @matrix: (array fixed-size=20): four rows, for red, green, blue and alpha
 *
 * Creates `color-matrix()`. As in SVG's `feColorMatrix`, a row holds the factors of red,
 * green, blue and alpha, then an offset, on values from 0 to 1.
 *
 * Returns: (transfer full): the transformer
 *
 * Since: 1.0
 */
ImgCacheTransformer *
img_cache_transformer_new_color_matrix (const double *matrix)
{
  g_return_val_if_fail (matrix != NULL, NULL);

  return make ("color-matrix", 20, matrix, NULL);
}
