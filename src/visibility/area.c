/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "visibility/area.h"

#include <math.h>

/* The look-ahead, as a part of what is shown. */
#define AHEAD 0.75F

/* The zones that a rectangle stands for, each of which holds the one before it. */
typedef struct
{
  IcRect zones[IC_ZONE_NEAR + 1];
} Reach;

static void survey_area (IcArea *self, const Reach *outer, IcSurvey *survey);

IcArea *
ic_area_new (GtkWidget *widget)
{
  IcArea *self = g_new0 (IcArea, 1);

  self->widget = widget;
  self->places = ic_places_new (widget);
  self->direction = GRAPHENE_POINT_INIT (1, 1);
  if (GTK_IS_LIST_BASE (widget))
    self->rows = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  return self;
}

void
ic_area_free (IcArea *self)
{
  ic_places_free (self->places);
  g_clear_pointer (&self->rows, g_hash_table_unref);
  g_free (self);
}

void
ic_area_add (IcArea *self, IcMember *member)
{
  member->area = self;
  self->n_members++;
  ic_area_note_move (self, member);
  if (self->rows == NULL)
    return;

  for (member->row = member->widget; gtk_widget_get_parent (member->row) != self->widget;)
    member->row = gtk_widget_get_parent (member->row);
  if (!g_hash_table_contains (self->rows, member->row))
    g_hash_table_insert (self->rows, member->row, g_ptr_array_new ());
  g_ptr_array_add (g_hash_table_lookup (self->rows, member->row), member);
}

void
ic_area_remove (IcArea *self, IcMember *member)
{
  GPtrArray *row = self->rows ? g_hash_table_lookup (self->rows, member->row) : NULL;

  self->n_members--;
  ic_places_remove (self->places, member);
  if (row != NULL && g_ptr_array_remove (row, member) && row->len == 0)
    g_hash_table_remove (self->rows, member->row);
}

void
ic_area_note_move (IcArea *self, IcMember *member)
{
  if (gtk_widget_get_mapped (member->widget))
    ic_places_add (self->places, member->widget, member);
  else
    ic_places_remove (self->places, member);
}

/* Follows the scrolling along one axis, and returns the size of a page, or 0 if it cannot. */
static float
follow (GtkAdjustment *adjustment, float *offset, float *direction)
{
  if (adjustment == NULL)
    return 0;

  float value = (float) gtk_adjustment_get_value (adjustment);
  double page = gtk_adjustment_get_page_size (adjustment);

  if (value != *offset)
    *direction = value > *offset ? 1 : -1;
  *offset = value;
  return gtk_adjustment_get_upper (adjustment) - gtk_adjustment_get_lower (adjustment) > page
             ? (float) page
             : 0;
}

/* @outer is in the area's own coordinates already. */
static Reach
compute_reach (IcArea *self, const Reach *outer)
{
  GtkScrollable *scrollable =
      GTK_IS_SCROLLABLE (self->widget) ? GTK_SCROLLABLE (self->widget) : NULL;
  float x = scrollable ? follow (gtk_scrollable_get_hadjustment (scrollable), &self->offset.x,
                                 &self->direction.x)
                       : 0;
  float y = scrollable ? follow (gtk_scrollable_get_vadjustment (scrollable), &self->offset.y,
                                 &self->direction.y)
                       : 0;
  IcRect bounds = ic_rect_measure (self->widget, self->widget);
  IcRect visible = ic_rect_intersect (bounds, outer->zones[IC_ZONE_VISIBLE]);
  IcRect ahead =
      ic_rect_stretch (visible, x * AHEAD * self->direction.x, y * AHEAD * self->direction.y);
  IcRect near = ic_rect_intersect (bounds, outer->zones[IC_ZONE_NEAR]);

  return (Reach){
    { visible, ic_rect_unite (ahead, ic_rect_intersect (bounds, outer->zones[IC_ZONE_AHEAD])),
      ic_rect_unite (ic_rect_stretch (near, x, y), ic_rect_stretch (near, -x, -y)) }
  };
}

static void
mark (IcMember *member, IcZone zone, GtkWidget *peer, IcSurvey *survey)
{
  member->survey = survey->number;
  member->found = zone;
  member->peer = peer;
  if (member->inner == NULL)
    g_ptr_array_add (survey->found, member);
}

static void
place_member (IcMember *member, IcRect bounds, const Reach *reach, IcSurvey *survey)
{
  IcZone zone = IC_ZONE_VISIBLE;

  while (zone <= IC_ZONE_NEAR && ic_rect_is_empty (ic_rect_intersect (bounds, reach->zones[zone])))
    zone++;
  if (zone > IC_ZONE_NEAR)
    return;

  mark (member, zone, NULL, survey);
  if (member->inner == NULL)
    return;

  IcRect own = ic_rect_measure (member->widget, member->widget);
  Reach inner;

  for (int i = 0; i <= IC_ZONE_NEAR; i++)
    inner.zones[i] = ic_rect_shift (reach->zones[i], own.left - bounds.left, own.top - bounds.top);
  survey_area (member->inner, &inner, survey);
}

/* Boxes in a viewport map every child, however far away. */
static void
survey_by_place (IcArea *self, const Reach *reach, IcSurvey *survey)
{
  guint count;
  const IcPlace *places = ic_places_find (self->places, reach->zones[IC_ZONE_NEAR], self->offset,
                                          survey->epoch, &count);

  for (guint i = 0; i < count; i++)
    place_member (places[i].data, ic_rect_shift (places[i].rect, -self->offset.x, -self->offset.y),
                  reach, survey);
}

static gboolean
would_show (const IcMember *member)
{
  for (GtkWidget *widget = member->widget; widget != member->row;
       widget = gtk_widget_get_parent (widget))
    if (!gtk_widget_get_visible (widget) || !gtk_widget_get_child_visible (widget))
      return FALSE;
  return TRUE;
}

typedef GtkWidget *(*StepFunc) (GtkWidget *row);

/* Marks @count rows beyond @edge, the first @n_ahead of them as ahead. */
static void
survey_beyond (
    IcArea *self, GtkWidget *edge, StepFunc step, guint count, guint n_ahead, IcSurvey *survey)
{
  const GPtrArray *peers = g_hash_table_lookup (self->rows, edge);
  GtkWidget *row = step (edge);

  for (guint distance = 0; row != NULL && distance < count; distance++, row = step (row))
    {
      const GPtrArray *members = g_hash_table_lookup (self->rows, row);

      for (guint i = 0; members != NULL && i < members->len; i++)
        {
          IcMember *member = members->pdata[i];
          IcMember *peer = peers != NULL && i < peers->len ? peers->pdata[i] : NULL;

          if (member->survey != survey->number && would_show (member))
            mark (member, distance < n_ahead ? IC_ZONE_AHEAD : IC_ZONE_NEAR,
                  peer ? peer->widget : NULL, survey);
        }
    }
}

/* A list unmaps the rows that it does not show, and gives them no place: only their order. */
static void
survey_by_order (IcArea *self, const Reach *reach, IcSurvey *survey)
{
  GtkWidget *first = gtk_widget_get_first_child (self->widget);
  GtkWidget *last = NULL;
  guint n_shown = 0;

  while (first != NULL && !gtk_widget_get_mapped (first))
    first = gtk_widget_get_next_sibling (first);

  for (GtkWidget *row = first; row != NULL && gtk_widget_get_mapped (row);
       row = gtk_widget_get_next_sibling (row), n_shown++)
    {
      const GPtrArray *members = g_hash_table_lookup (self->rows, row);

      last = row;
      for (guint i = 0; members != NULL && i < members->len; i++)
        {
          IcMember *member = members->pdata[i];

          if (gtk_widget_get_mapped (member->widget))
            place_member (member, ic_rect_measure (member->widget, self->widget), reach, survey);
        }
    }

  gboolean is_vertical =
      gtk_orientable_get_orientation (GTK_ORIENTABLE (self->widget)) == GTK_ORIENTATION_VERTICAL;
  gboolean is_mirrored =
      !is_vertical && gtk_widget_get_direction (self->widget) == GTK_TEXT_DIR_RTL;
  gboolean is_forward = ((is_vertical ? self->direction.y : self->direction.x) > 0) != is_mirrored;
  guint n_ahead = ic_rect_is_empty (reach->zones[IC_ZONE_VISIBLE])
                      ? 0
                      : (guint) ceilf ((float) n_shown * AHEAD);

  if (last == NULL)
    return;

  survey_beyond (self, last, gtk_widget_get_next_sibling, n_shown, is_forward ? n_ahead : 0,
                 survey);
  survey_beyond (self, first, gtk_widget_get_prev_sibling, n_shown, is_forward ? 0 : n_ahead,
                 survey);
}

static void
survey_area (IcArea *self, const Reach *outer, IcSurvey *survey)
{
  Reach reach = compute_reach (self, outer);

  if (self->rows != NULL)
    survey_by_order (self, &reach, survey);
  else
    survey_by_place (self, &reach, survey);
}

void
ic_area_survey (IcArea *window, IcSurvey *survey)
{
  IcRect all = ic_rect_measure (window->widget, window->widget);

  if (gtk_widget_get_mapped (window->widget))
    survey_area (window, &(Reach){ { all, all, all } }, survey);
}
