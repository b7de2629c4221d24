/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Takes from this process all that decoding does not need. There is no way back. */

#pragma once

#include <glib.h>

/* No core file, and no more than @bytes of address space unless that is 0. */
gboolean ic_confine_limit_resources (guint64 bytes);

gboolean ic_confine_has_landlock (void);

/* FALSE if the kernel cannot. A heavy helper may start threads, and with Landlock read below
 * @readable, which may be NULL. */
gboolean ic_confine (gboolean is_heavy, GStrv readable);
