/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The two caches as one: what memory holds for a plan, and what goes into and out of both. */

#pragma once

#include "pipeline/peek.h"
#include "pipeline/plan.h"
#include "pipeline/rendition.h"
#include "pipeline/source.h"

typedef struct IcCaches IcCaches;

IcCaches *ic_caches_new (ImgCacheMemoryCache *memory, ImgCacheDiskCache *disk);
void ic_caches_free (IcCaches *self);
ImgCacheDiskCache *ic_caches_get_disk (IcCaches *self);

/* NULL if there is none, or none that the plan may use at all. */
IcRendition *ic_caches_read_memory (IcCaches *self, const IcPlan *plan);
IcPeek ic_caches_peek (IcCaches *self, const IcPlan *plan);

/* Keeps what they do not have yet, as far as the plan's flags allow. Either may be NULL. */
void ic_caches_keep (IcCaches *self, const IcPlan *plan, IcSource *source, IcRendition *rendition);

/* Drops the plan's source from the caches that it uses. */
void ic_caches_drop (IcCaches *self, const IcPlan *plan);
void ic_caches_drop_from_disk (IcCaches *self, const IcPlan *plan);

gboolean ic_caches_know_other_version (IcCaches *self, const IcKeys *keys, guint64 version);

/* Drops the renditions in memory that were made from another version of the source. */
void ic_caches_note_version (IcCaches *self, const IcKeys *keys, guint64 version);

/* Does that, and puts @rendition in memory. */
void ic_caches_insert (IcCaches *self, const IcKeys *keys, IcRendition *rendition);
