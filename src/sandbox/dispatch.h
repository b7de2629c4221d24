/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Gets one order done: finds a helper, and tries once more if that breaks. Any thread. */

#pragma once

#include "sandbox/exchange.h"

/* *@serial names the helper to prefer, or is 0; afterwards it names the one that did the work.
 * It fails with NO_SANDBOX only if this system has no helpers, and the source has never ended one. */
gboolean ic_dispatch (IcExchange *exchange, guint64 *serial, GError **error);

/* Fails with DECODER_CRASHED. */
gboolean ic_dispatch_fail_crashed (const IcExchange *exchange, GError **error);
