/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "transform/step.h"

#define IC_TYPE_BUILTIN (ic_builtin_get_type ())
G_DECLARE_FINAL_TYPE (IcBuiltin, ic_builtin, IC, BUILTIN, ImgCacheTransformer)

ImgCacheTransformer *ic_builtin_new (const IcStep *step);

/* NULL for a transformer of any other type. */
const IcStep *ic_builtin_get_step (ImgCacheTransformer *transformer);
