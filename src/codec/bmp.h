/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads the headers of BMP and ICO files. gdk-pixbuf decodes their pixels. */

#pragma once

#include "codec/span.h"

gboolean ic_bmp_sniff (IcSpan bytes);
gboolean ic_bmp_is_whole (IcSpan bytes);
void ic_bmp_read_size (IcSpan bytes, guint32 *width, guint32 *height);

gboolean ic_ico_sniff (IcSpan bytes);
gboolean ic_ico_is_whole (IcSpan bytes);

/* The size of the largest icon that is not a PNG. */
void ic_ico_read_size (IcSpan bytes, guint32 *width, guint32 *height);

/* The largest icon if it is a PNG; else empty. */
IcSpan ic_ico_find_png (IcSpan bytes);
