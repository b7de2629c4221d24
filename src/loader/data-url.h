/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Reads data: URLs. */

#pragma once

#include <glib.h>

/* @rest is what follows "data:". */
GBytes *ic_data_url_decode (const char *rest, GError **error);
