/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads the boxes of AVIF and HEIC files, whose loaders tell the size only after decoding. */

#pragma once

#include "codec/span.h"

gboolean ic_heif_is_avif (IcSpan bytes);
gboolean ic_heif_is_heic (IcSpan bytes);
gboolean ic_heif_is_whole (IcSpan bytes);

/* The size of the file's largest item. */
void ic_heif_read_size (IcSpan bytes, guint32 *width, guint32 *height);
