/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Loads http: and https: URLs through the transfer's SoupSession. */

#pragma once

#include "base/util.h"

#define IC_TYPE_HTTP_LOADER (ic_http_loader_get_type ())
G_DECLARE_FINAL_TYPE (IcHttpLoader, ic_http_loader, IC, HTTP_LOADER, ImgCacheLoader)
