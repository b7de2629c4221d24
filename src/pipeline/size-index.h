/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Which sizes of each source the memory cache was given. The cache finds only exact names, and an
 * app may replace it, so this is kept beside it. What it lists may be gone from the cache. */

#pragma once

#include "pipeline/keys.h"

typedef struct IcSizeIndex IcSizeIndex;

typedef struct
{
  char *variant; /* in the memory cache */
  gboolean has_same_pixels;
  IcFit fit;        /* its own */
  IcFit wanted_fit; /* what the request would make of the same source */
  double distance;
} IcSize;

IcSizeIndex *ic_size_index_new (void);
void ic_size_index_free (IcSizeIndex *self);
void ic_size_index_add (IcSizeIndex *self, const IcKeys *keys, ImgCacheResult *result);

/* The IcSizes that could stand in for @keys, the best first; NULL if there are none. With
 * @has_app_decoders, a source may have whatever size it is asked for, as a drawing has. */
GArray *ic_size_index_list (IcSizeIndex *self, const IcKeys *keys, gboolean has_app_decoders);

/* What @target makes of the source of @result. */
IcFit ic_predict_fit (ImgCacheResult *result, const IcTarget *target);
