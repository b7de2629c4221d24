/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The helpers of the whole app. A thread takes one for each order, so there are no more of a kind
 * than threads that have decoded at once. Any thread. */

#pragma once

#include "sandbox/process.h"

#define IC_HELPER_IDLE_TIME (30 * G_TIME_SPAN_SECOND)

typedef struct
{
  IcProcess process;
  guint64 serial; /* never 0 */
  gboolean has_greeted;
  gboolean has_sequences;
} IcHelper;

/* Takes an idle helper, if it can the one whose serial is @wanted; or else starts one. Both give
 * NULL with *@code set to an errno. */
IcHelper *ic_pool_take (const IcHelperKind *kind, guint64 wanted, int *code);
IcHelper *ic_pool_take_new (const IcHelperKind *kind, int *code);

void ic_pool_give_back (IcHelper *helper);
void ic_pool_discard (IcHelper *helper);

/* Notes that a helper, if it still runs, can drop a sequence; and moves such notes into an order. */
void ic_pool_forget_sequence (guint64 serial, guint64 sequence);
void ic_pool_add_forgotten (IcHelper *helper, IcOrder *order);

/* After how many microseconds an idle helper ends. */
void ic_pool_set_idle_time (gint64 time);
