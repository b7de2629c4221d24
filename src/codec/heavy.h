/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the files of the module give to heavy.c. Each is built only with its library. */

#pragma once

#include "codec/format.h"

IcDecodeFunc ic_avif_decode, ic_heic_decode, ic_jxl_decode, ic_svg_decode, ic_tiff_decode;

void ic_heic_load_plugins (void);

/* As IcModule's prepare(). */
GStrv ic_svg_prepare (gboolean may_read);
