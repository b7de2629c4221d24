/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What /proc tells of the helpers that a process has started. */

#pragma once

#include <glib.h>

/* The numbers of @parent's helpers, with those that nobody has reaped. */
GArray *list_helpers (int parent);

/* The content of /proc/@pid/@name with a line break for each zero, or NULL. */
char *read_process_file (int pid, const char *name);
