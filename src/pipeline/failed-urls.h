/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The list of sources that failed for good a moment ago. */

#pragma once

#include "pipeline/job-private.h"

IcBoundedTable *ic_failed_urls_new (void);

/* A NULL @error means that the job's source works now. */
void ic_failed_urls_note (ImgCacheJob *job, const GError *error);
const GError *ic_failed_urls_find (ImgCacheJob *job);

/* A NULL @key forgets all. */
void ic_failed_urls_forget (ImgCacheManager *manager, const char *key);
