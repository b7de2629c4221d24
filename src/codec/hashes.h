/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The tiny blurred pictures that servers send as text. NULL for a malformed hash. */

#pragma once

#include "pixels/bitmap.h"

IcBitmap *ic_blurhash_decode (const char *hash);

/* @hash is base64, in either alphabet, with or without padding. */
IcBitmap *ic_thumbhash_decode (const char *hash);
