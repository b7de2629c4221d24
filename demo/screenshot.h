/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gtk/gtk.h>

/* Saves @window as a PNG once loading has stopped, or after @patience_ms, and closes it.
 * @status becomes the exit status. */
void demo_take_screenshot (GtkWindow *window, const char *path, guint patience_ms, int *status);
