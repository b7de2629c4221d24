/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/util.h"

/* The bytes that an animation keeps alive, which the memory cache counts. */
void ic_animation_set_cost (ImgCacheAnimation *self, gsize cost);
gsize ic_animation_get_cost (ImgCacheAnimation *self);
