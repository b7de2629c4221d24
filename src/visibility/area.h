/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A widget that shows only a part of its content: anything scrollable, or a whole window. Areas
 * nest, each as a watch in the one around it. A survey costs time only for what is near. */

#pragma once

#include "visibility/watch.h"

typedef struct IcArea IcArea;
typedef struct IcWindowWatcher IcWindowWatcher;

typedef struct
{
  float left;
  float top;
  float right;
  float bottom;
} IcRect;

struct IcWatch
{
  GtkWidget *widget; /* NULL once it is freed, while an update still holds it */
  IcWatchFunc func;
  IcWindowWatcher *watcher;
  IcArea *area;
  IcArea *inner; /* if the widget is an area itself */

  GtkWidget *row; /* in a list */
  IcRect place;   /* in any other area: where in the content it was last seen */

  guint survey; /* the last one that found it */
  IcZone found;
  GtkWidget *peer;
  IcZone zone; /* what it was told */
  graphene_point_t snap;
  gboolean is_active;
  gboolean needs_call;
  gboolean is_busy;
  gboolean holds_picture;
};

struct IcArea
{
  GtkWidget *widget;
  IcWatch *watch; /* NULL for a window */
  guint n_members;
  GHashTable *mapped; /* the members that are */
  GHashTable *rows;   /* in a list: row → GPtrArray of its members */

  GPtrArray *index; /* in any other area: the mapped members, sorted along its longer side */
  gboolean index_is_valid;
  guint index_epoch;
  gboolean index_is_vertical;
  float longest_member;

  graphene_point_t offset;
  graphene_point_t direction; /* of the last scrolling: 1 or -1 */
};

typedef struct
{
  guint number;
  guint epoch; /* an index from another epoch is measured anew */
  GPtrArray *found;
} IcSurvey;

IcArea *ic_area_new (GtkWidget *widget);
void ic_area_free (IcArea *self);
void ic_area_add (IcArea *self, IcWatch *member);
void ic_area_remove (IcArea *self, IcWatch *member);
void ic_area_note_move (IcArea *self, IcWatch *member);

/* Sets `found` on each watch in a window that is near or nearer, and lists them. */
void ic_area_survey (IcArea *window, IcSurvey *survey);
