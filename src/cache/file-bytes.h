/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Gets the content of an open file that never changes in place. */

#pragma once

#include <glib.h>

/* NULL if not all @size bytes can be read. */
GBytes *ic_file_read_bytes (int file, gsize size);
