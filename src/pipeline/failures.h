/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The list of sources that failed for good a moment ago. */

#pragma once

#include "pipeline/job-private.h"

IcRecent *ic_failures_new (void);

/* A NULL @error means that the job's source works now. */
void ic_failures_note (ImgCacheJob *job, const GError *error);
const GError *ic_failures_find (ImgCacheJob *job);

/* A NULL @key forgets all. */
void ic_failures_forget (ImgCacheManager *manager, const char *key);
