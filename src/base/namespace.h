/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gio/gio.h>

/* The application id, else the program name, else the executable's name. */
char *ic_namespace_get_default (void);

/* imgcache/NAMESPACE in the user's cache folder, whatever characters @name holds. */
GFile *ic_namespace_get_directory (const char *name);
