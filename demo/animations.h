/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The animations that the demo's server makes up, since no wallpaper moves. */

#pragma once

#include <glib.h>

GBytes *demo_make_gif (void);

/* A slow pan over the photo at @path, or NULL if that cannot be read. */
GBytes *demo_make_webp (const char *path);
