/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where the widgets of one scrolled area lie in its content, sorted along its longer side, so that
 * finding the near ones costs no time for the others. */

#pragma once

#include "visibility/rect.h"

typedef struct IcPlaces IcPlaces;

typedef struct
{
  GtkWidget *widget;
  gpointer data;
  IcRect rect; /* in the content, so that scrolling does not change it */
} IcPlace;

IcPlaces *ic_places_new (GtkWidget *area);
void ic_places_free (IcPlaces *self);
void ic_places_add (IcPlaces *self, GtkWidget *widget, gpointer data);
void ic_places_remove (IcPlaces *self, gpointer data);

/* The places that may touch @near, in an area that is scrolled to @offset. They are valid until the
 * next call. All are measured anew if @epoch is not that of the last call. */
const IcPlace *
ic_places_find (IcPlaces *self, IcRect near, graphene_point_t offset, guint epoch, guint *count);
