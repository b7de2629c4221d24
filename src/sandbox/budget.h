/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The memory that decodes which need their whole bitmap may hold together, in whichever process. */

#pragma once

#include <gio/gio.h>

/* Waits until @bytes are free, and adds them to *@claimed. FALSE after a cancel. */
gboolean ic_budget_claim (guint64 *claimed, guint64 bytes, GCancellable *cancellable);
void ic_budget_release (guint64 *claimed);
