/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include <gtk/gtk.h>

/* The slow-network switch, the caches' figures, and the button that clears them. */
GtkWidget *demo_status_bar_new (void);
