/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the memory cache holds for a request, which a widget can show without a job. */

#pragma once

#include "pipeline/hold.h"
#include "pixels/fit.h"

typedef enum
{
  IC_PEEK_NOTHING,
  IC_PEEK_OTHER_SIZE, /* of the same source and transform */
  IC_PEEK_STALE,      /* the right pixels, if the server agrees */
  IC_PEEK_HIT,
} IcPeekKind;

typedef struct
{
  IcPeekKind kind;
  ImgCacheResult *result;
  IcFit fit; /* of another size */
  guint64 version;
  IcHold *hold; /* of a hit, if another widget holds its source */
} IcPeek;

static inline void
ic_peek_clear (IcPeek *self)
{
  g_clear_object (&self->result);
  ic_hold_set (&self->hold, NULL);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (IcPeek, ic_peek_clear)
