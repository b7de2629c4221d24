/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Draws a texture that is too long for a renderer in slices. Cairo draws nothing past 32,767 pixels. */

#pragma once

#include "base/util.h"

gboolean ic_needs_slices (GdkPaintable *paintable);

/* The slices share the texture's pixels, and stay with it. */
void
ic_snapshot_slices (GtkSnapshot *snapshot, GdkTexture *texture, graphene_size_t size, double scale);
