/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Keeps a paintable's jobs in step with its URL, its size and its distance from the screen. */

#pragma once

#include "widget/paintable-private.h"

typedef enum
{
  IC_RESTART_NEW_URL,
  IC_RESTART_SAME_URL, /* the picture stays until the new one is there */
  IC_RESTART_RELOAD,   /* the same, and the server is asked */
} IcRestart;

void ic_loading_restart (ImgCachePaintable *paintable, IcRestart why);
void ic_loading_cancel (ImgCachePaintable *self);
void ic_loading_stop (ImgCachePaintable *self);

/* Starts, lowers or drops the load, as the zone and the space now call for. */
void ic_loading_update (ImgCachePaintable *paintable);

/* For a view. Only the second starts anything. */
void ic_loading_set_space (ImgCachePaintable *self, const IcSpace *space);
void ic_loading_set_zone (ImgCachePaintable *self, IcZone zone);

/* For ic_scale_watch(). */
void ic_loading_note_scale (gpointer paintable);

/* For a paintable in a stock widget, from its snapshot. */
void ic_loading_note_drawn_size (ImgCachePaintable *self, double width, double height);
gboolean ic_loading_has_fixed_space (ImgCachePaintable *self);

/* The URL in use, which may be the fallback. */
const char *ic_loading_get_url (ImgCachePaintable *self);
ImgCacheTransformer *ic_loading_get_transformer (ImgCachePaintable *self);
