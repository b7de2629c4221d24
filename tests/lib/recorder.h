/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Sees every frame that a window paints, and so what a test that waits for the end would miss. */

#pragma once

#include "lib/windows.h"

/* Calls @func after each frame of @widget's window, to the end of the test. */
void on_each_frame (gpointer widget, void (*func) (gpointer data), gpointer data);

typedef struct
{
  GtkWidget *widget;
  int x; /* negative counts from the right, or the bottom */
  int y;
  GArray *colours; /* guint32, one for each frame in which the widget was mapped */
} Recording;

/* Records one point of @widget from the next frame on. @window is any widget in its window. */
Recording *record (gpointer window, gpointer widget, int x, int y);

/* The colours so far with repeats left out, as in "clear red green"; "?" is any other. */
const char *recorded (Recording *self);
