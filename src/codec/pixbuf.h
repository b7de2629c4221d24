/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "codec/format.h"

IcDecodeFunc ic_pixbuf_decode;

/* The first of the gdk-pixbuf loaders in @names, which spaces part, that is installed; or NULL. */
char *ic_pixbuf_find_loader (const char *names);

/* What a loader's error means: CORRUPT, UNSUPPORTED_FORMAT, or FAILED if the system is at fault. */
ImgCacheLoadError ic_pixbuf_classify_error (const GError *error);
