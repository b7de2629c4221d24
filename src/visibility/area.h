/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A widget that shows only a part of its content: anything scrollable, a carousel, or a whole window. Areas
 * nest, each as a member of the one around it. A survey costs time only for what is near. */

#pragma once

#include "visibility/places.h"
#include "visibility/zone.h"

typedef struct IcArea IcArea;

/* A widget in an area. */
typedef struct
{
  GtkWidget *widget;
  IcArea *area;
  IcArea *inner;  /* if the widget is an area itself */
  GtkWidget *row; /* in a list */
  gboolean is_busy;

  /* From the last survey that found it. A list allocates only the rows that it shows: for a widget
   * in any other row, the peer is its counterpart in a row that is shown, or NULL. */
  guint survey;
  IcZone found;
  GtkWidget *peer;
} IcMember;

struct IcArea
{
  GtkWidget *widget;
  IcMember *member; /* NULL for a window */
  guint n_members;
  IcPlaces *places; /* of the members that are mapped */
  GHashTable *rows; /* in a list: row → GPtrArray of its members */

  graphene_size_t page; /* 0 along an axis where there is nothing to scroll */
  graphene_point_t offset;
  graphene_point_t direction; /* of the last scrolling: 1 or -1 */
};

typedef struct
{
  guint number;
  guint epoch; /* places from another epoch are measured anew */
  GPtrArray *found;
} IcSurvey;

/* Not counting windows. */
gboolean ic_widget_is_area (GtkWidget *widget);

IcArea *ic_area_new (GtkWidget *widget);
void ic_area_free (IcArea *self);
void ic_area_add (IcArea *self, IcMember *member);
void ic_area_remove (IcArea *self, IcMember *member);

/* The member was mapped or unmapped. */
void ic_area_note_move (IcArea *self, IcMember *member);

/* Sets `found` on each member in a window that is near or nearer, and lists them. */
void ic_area_survey (IcArea *window, IcSurvey *survey);
