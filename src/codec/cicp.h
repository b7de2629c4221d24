/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Colour spaces that are named by the code points of ITU-T H.273. */

#pragma once

#include <glib.h>

enum
{
  IC_TRANSFER_PQ = 16,
  IC_TRANSFER_HLG = 18,
};

/* An ICC profile that converts such pixels, with HDR tone-mapped; NULL if they are as good as sRGB.
 * An unknown code counts as sRGB's. */
GBytes *ic_cicp_make_profile (guint primaries, guint transfer);
