/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Looks on disk for one job, in one hop to a worker. It stops when the job leaves. */

#pragma once

#include "pipeline/job-group.h"
#include "pipeline/plan.h"
#include "pipeline/queue.h"
#include "pipeline/rendition.h"
#include "pipeline/source.h"

/* Only what the plan may use. The source is not read if the rendition can be used at once. */
typedef struct
{
  IcRendition *rendition;
  IcSource *source;
  gint64 time;
} IcDiskFinds;

typedef struct
{
  IcPlan *plan;
  ImgCacheDiskCache *cache;
  IcMailbox *mailbox;
  IcQueue *queue; /* in which to wait first, or NULL */
  gboolean wants_rendition;
  void (*done) (ImgCacheJob *job, const IcDiskFinds *finds);
} IcDiskOrder;

void ic_disk_lookup_start (IcGroupMember *member, const IcDiskOrder *order);
