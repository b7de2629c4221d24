/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads data: URLs, which can be very long, in place. @rest is what follows "data:". */

#pragma once

#include <glib.h>

/* The size of the content, counted no further than just past @limit; or -1 if it is malformed. */
gssize ic_data_url_measure (const char *rest, gsize limit, GError **error);

/* @size is what was measured. */
GBytes *ic_data_url_decode (const char *rest, gsize size);
