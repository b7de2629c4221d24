/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The way of one request. stages.c holds it from top to bottom. */

#pragma once

#include "pipeline/job-private.h"

void ic_stages_begin (ImgCacheJob *job);

/* Only the first stages, for a job that is never started: what memory holds for it. */
IcPeek ic_stages_peek (ImgCacheJob *job);
