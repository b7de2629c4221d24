/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A source at one size, fit and transform, and its form on disk. Jobs share a rendition, and only
 * the main context changes it. */

#pragma once

#include "base/freshness.h"

typedef struct
{
  ImgCacheResult *result;
  guint64 version;
  IcFreshness *freshness;
  gboolean is_in_memory;
  gboolean is_on_disk;
} IcRendition;

IcRendition *ic_rendition_new (ImgCacheResult *result, guint64 version, IcFreshness *freshness);
IcRendition *ic_rendition_ref (IcRendition *self);
void ic_rendition_unref (IcRendition *self);

/* Gives it a later word from the server, which the caches do not have yet. */
void ic_rendition_renew (IcRendition *self, IcFreshness *freshness);

/* Whether reading its pixels back beats decoding by enough to pay for the space. */
gboolean ic_rendition_earns_disk_space (const IcRendition *self);

GVariant *ic_rendition_to_metadata (const IcRendition *self);

/* NULL if the entry is no rendition. */
IcRendition *ic_rendition_from_disk (GBytes *pixels, GVariant *metadata);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcRendition, ic_rendition_unref)
