/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Tells a widget how near it is to being seen, with no help from the app. */

#pragma once

#include "base/util.h"

typedef enum
{
  IC_ZONE_VISIBLE,
  IC_ZONE_AHEAD,  /* next in the direction of scrolling, and the visible widgets are done */
  IC_ZONE_NEAR,   /* within a page of the viewport */
  IC_ZONE_HIDDEN, /* on a hidden page, or in no window */
  IC_ZONE_FAR,
} IcZone;

typedef struct IcWatch IcWatch;

/* A list allocates only the rows that it shows. For a widget in any other row, @peer is its
 * counterpart in a row that is shown, or NULL. */
typedef void (*IcWatchFunc) (GtkWidget *widget, IcZone zone, GtkWidget *peer);

/* For a widget that is in a window. @func is called after layout, when the zone has changed. */
IcWatch *ic_watch_new (GtkWidget *widget, IcWatchFunc func);
void ic_watch_free (IcWatch *self);

/* The widget was mapped, unmapped or allocated. */
void ic_watch_moved (IcWatch *self);

/* Asks for a call, even if the zone stays the same. */
void ic_watch_refresh (IcWatch *self);

/* While a visible widget is busy, none is told that it is ahead. */
void ic_watch_set_activity (IcWatch *self, gboolean is_busy, gboolean holds_picture);

/* Whether it is in a row of a list, whose zone is unknown from a new binding to the next layout. */
gboolean ic_watch_is_recycled (IcWatch *self);
