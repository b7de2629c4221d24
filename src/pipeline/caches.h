/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Moves a job's source and rendition out of and into the two caches. */

#pragma once

#include "pipeline/job-private.h"

/* How the job's policy lets it use a copy. */
IcUse ic_caches_judge (ImgCacheJob *job, const IcFreshness *freshness);

/* NULL if there is none, or none that the job may use at all. */
IcRendition *ic_caches_read_memory (ImgCacheJob *job);

IcPeek ic_caches_peek (ImgCacheJob *job);

/* Reads the rendition and, unless that can be used at once, the source. Either may be NULL.
 * @done is not called if the job ends first. */
void
ic_caches_read_disk (ImgCacheJob *job,
                     void (*done) (ImgCacheJob *job, IcRendition *rendition, IcSource *source));

/* Records the server's word that the job's copies are current. */
void ic_caches_confirm (ImgCacheJob *job, const IcFreshness *stored, const IcFreshness *reply);

/* Keeps what the job holds, as far as its flags, the reply and the app allow. A handler of
 * prepare-store may end the job. */
void ic_caches_keep (ImgCacheJob *job);

/* Drops the job's source from the caches that the job uses. */
void ic_caches_drop (ImgCacheJob *job);

/* Puts a rendition in memory, and drops those that were made from another version. */
void ic_caches_insert (ImgCacheManager *manager, const IcKeys *keys, IcRendition *rendition);
