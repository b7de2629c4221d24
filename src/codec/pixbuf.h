/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <glib.h>

/* The first of the gdk-pixbuf loaders in @names, which spaces part, that is installed; or NULL. */
char *ic_pixbuf_find_loader (const char *names);
