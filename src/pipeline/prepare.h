/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Checks a job's request, and works out what it comes to. */

#pragma once

#include "pipeline/job-private.h"

/* Sets the job's URL, keys, identity and decode options. */
gboolean ic_job_prepare (ImgCacheJob *job, GError **error);

/* Having no loader is an error only once the caches have missed. */
void ic_job_find_loader (ImgCacheJob *job);
gboolean ic_job_check_loader (ImgCacheJob *job, GError **error);

/* For a decode that only proves that a source is a picture. */
IcDecodeOptions ic_manager_get_check_options (ImgCacheManager *manager);
