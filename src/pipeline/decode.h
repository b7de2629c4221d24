/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes one rendition for all the jobs that want it. It stops when its last job leaves. */

#pragma once

#include "pipeline/job-private.h"

/* Either @rendition is set, or the error in @outcome. */
typedef void (*IcDecodeDoneFunc) (ImgCacheJob *job,
                                  IcRendition *rendition,
                                  const IcRenderOutcome *outcome);

/* Joins the decode of @job's source to its rendition, or begins it. */
void ic_decode_join (ImgCacheJob *job, IcDecodeDoneFunc done);

/* Decodes what has arrived for @job alone, unless a preview is being made or would be the same. */
void ic_decode_preview (ImgCacheJob *job, const GByteArray *body);
