/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes one rendition for all the jobs that want it. It stops when its last job leaves. */

#pragma once

#include "pipeline/active-source.h"
#include "pipeline/job-group.h"
#include "pipeline/plan.h"
#include "pipeline/render.h"
#include "pipeline/rendition.h"
#include "pipeline/throttle.h"

typedef struct
{
  const IcPlan *plan;
  IcSource *source;
  IcActiveSource *active;
  const IcSettings *settings;
  IcThrottle *throttle;
  /* Either @rendition is set, or the error in @outcome. */
  void (*done) (ImgCacheJob *job, IcRendition *rendition, const IcRenderOutcome *outcome);
} IcDecodeOrder;

/* Joins the decode of the source to the plan's rendition, or begins it. */
void ic_decode_join (IcGroupMember *member, const IcDecodeOrder *order);
