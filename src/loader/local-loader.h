/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Loads file:, resource: and data: URLs on a worker. */

#pragma once

#include "base/util.h"

#define IC_TYPE_LOCAL_LOADER (ic_local_loader_get_type ())
G_DECLARE_FINAL_TYPE (IcLocalLoader, ic_local_loader, IC, LOCAL_LOADER, ImgCacheLoader)
