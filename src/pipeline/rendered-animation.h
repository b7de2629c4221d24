/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "pipeline/render.h"

/* An animation whose frames are those of @frames, put through @recipe. */
ImgCacheAnimation *ic_rendered_animation_new (ImgCacheAnimation *frames, const IcRecipe *recipe);
