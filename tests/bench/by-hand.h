/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The baseline, as a careful app writes it: libsoup with six connections, a cancel on unbind,
 * and gdk-pixbuf at size on workers. */

#pragma once

#include <gtk/gtk.h>

void by_hand_bind (GtkImage *image, const char *url, int size);
void by_hand_unbind (GtkImage *image);
