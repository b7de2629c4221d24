/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "pipeline/render.h"

/* The result of @render, with an animation whose frames are made as the first one was. NULL if
 * it has failed. */
ImgCacheResult *ic_rendered_animation_wrap_result (IcRender *render);
