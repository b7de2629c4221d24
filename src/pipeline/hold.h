/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A source that a widget holds because no cache may, so that another size needs no download.
 * The manager knows its holds by key, but only the widgets keep them alive. */

#pragma once

#include "pipeline/plan.h"
#include "pipeline/source.h"

typedef struct IcHold IcHold;
typedef struct IcHolds IcHolds;

IcHolds *ic_holds_new (void);
void ic_holds_unref (IcHolds *self);

/* Both give a new reference, or NULL if @plan could not use it. */
IcHold *ic_holds_add (IcHolds *self, const IcPlan *plan, IcSource *source);
IcHold *ic_holds_find (IcHolds *self, const IcPlan *plan, guint64 version);

/* Empties the holds of @key, or all if it is NULL. */
void ic_holds_revoke (IcHolds *self, const char *key);

/* NULL if @hold is NULL, is revoked, or is not for @plan's source and account. */
IcSource *ic_holds_open (IcHolds *self, IcHold *hold, const IcPlan *plan);

/* Points @place at @hold. Either may be NULL. */
void ic_hold_set (IcHold **place, IcHold *hold);
