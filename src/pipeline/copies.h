/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The two things that a job can hold, a source and a rendition, and their form on disk.
 * Jobs share both, and only the main context changes them. */

#pragma once

#include "base/freshness.h"

typedef struct
{
  GBytes *bytes;
  guint64 version; /* a hash of the bytes, which its renditions carry too */
  IcFreshness *freshness;
  GVariant *metadata; /* the app's own, or NULL */
  ImgCacheOrigin origin;

  gboolean is_reviewed; /* stored already, or shown to prepare-store */
  GBytes *unwritten;    /* what is still to be written to disk for it */
  gboolean replaces;    /* that write drops the key's other entries */
  gboolean is_unwanted; /* no rendition of it may be kept */
} IcSource;

typedef struct
{
  ImgCacheResult *result;
  guint64 version;
  IcFreshness *freshness;
  gboolean is_in_memory;
  gboolean is_on_disk;
} IcRendition;

guint64 ic_source_compute_version (GBytes *bytes);
IcSource *
ic_source_new (GBytes *bytes, guint64 version, IcFreshness *freshness, ImgCacheOrigin origin);
IcSource *ic_source_ref (IcSource *self);
void ic_source_unref (IcSource *self);

IcRendition *ic_rendition_new (ImgCacheResult *result, guint64 version, IcFreshness *freshness);
IcRendition *ic_rendition_ref (IcRendition *self);
void ic_rendition_unref (IcRendition *self);

/* Gives it a later word from the server, which the caches do not have yet. */
void ic_rendition_renew (IcRendition *self, IcFreshness *freshness);

/* Whether reading its pixels back beats decoding by enough to pay for the space. */
gboolean ic_rendition_earns_disk_space (const IcRendition *self);

GVariant *ic_source_to_metadata (const IcSource *self);
IcSource *ic_source_from_disk (GBytes *bytes, GVariant *metadata);
GVariant *ic_rendition_to_metadata (const IcRendition *self);

/* NULL if the entry is no rendition. */
IcRendition *ic_rendition_from_disk (GBytes *pixels, GVariant *metadata);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcSource, ic_source_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcRendition, ic_rendition_unref)
