/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

/* How near a widget is to being seen. */
typedef enum
{
  IC_ZONE_VISIBLE,
  IC_ZONE_AHEAD,  /* next in the direction of scrolling, and the visible widgets are done */
  IC_ZONE_NEAR,   /* within a page of the viewport */
  IC_ZONE_HIDDEN, /* on a hidden page, or in no window */
  IC_ZONE_FAR,
} IcZone;
