/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Converts pixels from an ICC profile to sRGB. A broken profile is ignored, as in browsers. */

#pragma once

#include "pixels/bitmap.h"

void ic_profile_convert (GBytes *profile, IcBitmap *bitmap);

/* From inverted CMYK to opaque RGB. @profile may be NULL. */
void ic_profile_convert_cmyk (GBytes *profile, IcBitmap *bitmap);
