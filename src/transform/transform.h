/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the rest of the library asks of transformers. */

#pragma once

#include "transform/canvas.h"

/* The steps of @transformer, which may be NULL, with pipelines unfolded. */
GPtrArray *ic_transformer_list_steps (ImgCacheTransformer *transformer);

/* Fails if its turns would blow a picture up, step after step. */
gboolean ic_transformer_check_growth (ImgCacheTransformer *transformer, GError **error);

/* Runs any transformer. Built-ins work on the bitmap, with no texture in between. */
gboolean ic_transformer_apply (ImgCacheTransformer *transformer, IcCanvas *canvas, GError **error);

typedef struct
{
  gboolean is_circle;
  double radii[IC_N_CORNERS]; /* in logical pixels */
} IcOutline;

/* The shape that the steps give a picture before any of them changes its size. */
IcOutline ic_transformer_get_outline (ImgCacheTransformer *transformer);

/* How far the steps turn a picture in all, in radians. With a crop among them it is 0: what that
 * cuts out depends on the size, so the size must not depend on the turn. */
double ic_transformer_get_turn (ImgCacheTransformer *transformer);
