/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Makes partial pictures for one job while its source arrives, one at a time. */

#pragma once

#include "pipeline/plan.h"

typedef struct IcPreviewer IcPreviewer;
typedef void (*IcPreviewFunc) (gpointer data, ImgCacheResult *result);

IcPreviewer *ic_previewer_new (IcPlan *plan, IcMailbox *mailbox, IcPreviewFunc func, gpointer data);

/* Nothing is called after this. */
void ic_previewer_free (IcPreviewer *self);

/* Decodes what has arrived, unless a preview is being made or would be the same. */
void ic_previewer_feed (IcPreviewer *self, const GByteArray *body, int priority);
