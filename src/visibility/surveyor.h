/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Keeps the tree of areas in each window, surveys it after layout, and tells the widgets. */

#pragma once

#include "base/util.h"
#include "visibility/zone.h"

/* One widget's stay in one window. */
typedef struct IcSubject IcSubject;

typedef struct
{
  IcZone zone;
  GtkWidget *peer;     /* see IcMember */
  gboolean has_layout; /* the allocation is current; else the window gets no frames */
  gboolean was_asked;  /* by ic_subject_refresh() */
} IcReport;

/* Called after each layout while the widget is near, and once when it no longer is. */
typedef void (*IcReportFunc) (gpointer data, const IcReport *report);

IcSubject *ic_subject_new (GtkWidget *widget, IcReportFunc func, gpointer data);
void ic_subject_free (IcSubject *self);

/* Asks for a report before the next paint, wherever the widget is. */
void ic_subject_refresh (IcSubject *self);
void ic_subject_set_activity (IcSubject *self, gboolean is_busy, gboolean holds_content);

/* Whether a window that is shown still owes reports that were asked for by the monotonic @time. */
gboolean ic_surveyor_is_due (gint64 time);
