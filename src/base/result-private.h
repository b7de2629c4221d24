/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/util.h"

/* A new result for the same picture. */
ImgCacheResult *ic_result_with_origin (ImgCacheResult *self, ImgCacheOrigin origin);
