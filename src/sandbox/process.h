/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Starts and ends the process of one helper. */

#pragma once

#include "sandbox/protocol.h"

/* A helper serves only the orders that ask for its kind. */
typedef struct
{
  const char *folder; /* compared by address */
  gboolean is_heavy;
  guint64 memory_limit; /* 0 is none */
} IcHelperKind;

typedef struct
{
  pid_t pid;
  IcChannel channel; /* a receive waits only a moment */
} IcProcess;

/* Returns 0 or an errno. The process dies with the calling thread. */
int ic_process_start (IcProcess *self, const IcHelperKind *kind);

gboolean ic_process_has_hung_up (const IcProcess *self);

/* Kills it if need be, and waits for that. */
void ic_process_end (IcProcess *self);
