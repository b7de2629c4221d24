/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A result with all that is needed to draw it: what a load hands to the painter. */

#pragma once

#include "widget/scene.h"
#include "widget/spec.h"

typedef struct
{
  IcSpec *spec;
  IcRole role;
  IcSpace space; /* what it was loaded for */
  ImgCacheResult *result;

  IcLayer layer;
  graphene_size_t natural_size;
  gboolean is_other_size;
  gboolean fades_in; /* until it has done so once */
} IcPicture;

IcPicture *ic_picture_new (IcSpec *spec, IcRole role, const IcSpace *space, ImgCacheResult *result);

/* For a rendition that was made for another space, with @fit. It is drawn where its pixels would be
 * in the right one, and measures as that would. */
IcPicture *ic_picture_new_for_other_size (
    IcSpec *spec, IcRole role, const IcSpace *space, ImgCacheResult *result, const IcFit *fit);
IcPicture *ic_picture_ref (IcPicture *self);
void ic_picture_unref (IcPicture *self);

/* Like g_set_object(). */
gboolean ic_picture_set (IcPicture **place, IcPicture *picture);

/* Whether both show the same source, at whatever size or transform. */
gboolean ic_picture_has_same_source (const IcPicture *a, const IcPicture *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcPicture, ic_picture_unref)
