/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/util.h"

/* A new result for the same picture. */
ImgCacheResult *ic_result_with_origin (ImgCacheResult *self, ImgCacheOrigin origin);

/* Only for a result that nobody has seen yet. Returns @self. */
ImgCacheResult *ic_result_mark_damaged (ImgCacheResult *self, gboolean damaged);
