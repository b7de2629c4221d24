/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Decides what a paintable's scene shows, and moves its fade and its animation along. */

#pragma once

#include "widget/paintable-private.h"

typedef enum
{
  IC_SHOW_PREVIEW,
  IC_SHOW_RESULT,
  IC_SHOW_RESIZED, /* the same picture, so nothing fades and the natural size stays */
} IcShow;

void ic_presenter_init (ImgCachePaintable *self);
void ic_presenter_stop (ImgCachePaintable *self);
void ic_presenter_show (ImgCachePaintable *self, ImgCacheResult *result, IcShow how);

/* Goes back to the stand-in. With @keep_size, the picture will be back, and the layout stays. */
void ic_presenter_hide (ImgCachePaintable *self, gboolean keep_size);

/* Each follows a change in the properties or the zone. */
void ic_presenter_update_stand_in (ImgCachePaintable *self);
void ic_presenter_update_playback (ImgCachePaintable *self);

void
ic_presenter_snapshot (ImgCachePaintable *self, GtkSnapshot *snapshot, double width, double height);
graphene_size_t ic_presenter_get_natural_size (ImgCachePaintable *self);
