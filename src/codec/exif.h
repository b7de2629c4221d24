/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads the first directory of a TIFF structure, which is also what an EXIF block is. */

#pragma once

#include "codec/span.h"

/* From 1 to 8, and 1 for a broken block. An "Exif" prefix is skipped. */
int ic_exif_read_orientation (IcSpan block);

gboolean ic_tiff_sniff (IcSpan bytes);
void ic_tiff_read_size (IcSpan bytes, guint32 *width, guint32 *height);
