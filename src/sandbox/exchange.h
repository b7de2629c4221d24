/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The app's side of one order to a helper. It believes nothing that it has not checked. */

#pragma once

#include "sandbox/protocol.h"

typedef enum
{
  IC_ANSWER_PICTURE,
  IC_ANSWER_ERROR,
  IC_ANSWER_MISSING,

  /* After these, the helper must be ended. */
  IC_ANSWER_WAS_DEAD, /* before it got the order */
  IC_ANSWER_BROKE,    /* it died, or made no sense */
  IC_ANSWER_TOO_LATE,
  IC_ANSWER_IGNORED_CANCEL,
} IcAnswer;

typedef struct
{
  IcOrder order;
  GBytes *source;
  GCancellable *cancellable;

  IcDecoded decoded; /* with PICTURE */
  IcTiming timing;   /* its durations are NULL for a still */
  GError *error;     /* with ERROR */
} IcExchange;

/* It blocks. What it found before is dropped. */
IcAnswer ic_exchange_run (IcExchange *self, const IcChannel *channel);
void ic_exchange_clear (IcExchange *self);

/* Waits a moment for a packet. Gives its size, 0 if the helper is gone, or -1 if none came. */
gssize ic_channel_receive (const IcChannel *self, void *packet, gsize size);

/* From now on every wait ends at once, as if its helper had ignored a cancel. */
void ic_exchanges_abandon (void);
gboolean ic_exchanges_are_abandoned (void);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (IcExchange, ic_exchange_clear)
