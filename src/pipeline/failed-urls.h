/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The list of sources that failed for good a moment ago. */

#pragma once

#include "pipeline/bounded-table.h"
#include "pipeline/plan.h"

typedef IcBoundedTable IcFailedUrls;

typedef struct
{
  GError *error;
  guint status;
  gint64 time;
} IcFailedUrl;

IcFailedUrls *ic_failed_urls_new (void);
void ic_failed_urls_free (IcFailedUrls *self);

/* A NULL @error means that the source works now. */
void
ic_failed_urls_note (IcFailedUrls *self, const IcPlan *plan, const GError *error, guint status);

/* @lifetime is in seconds. */
const IcFailedUrl *ic_failed_urls_find (IcFailedUrls *self, const IcPlan *plan, guint lifetime);

/* A NULL @key forgets all. */
void ic_failed_urls_forget (IcFailedUrls *self, const char *key);
