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
  self->mapped = g_hash_table_new (NULL, NULL);
  self->index = g_ptr_array_new ();
  self->direction = GRAPHENE_POINT_INIT (1, 1);
  if (GTK_IS_LIST_BASE (widget))
    self->rows = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  return self;
}

void
ic_area_free (IcArea *self)
{
  g_hash_table_unref (self->mapped);
  g_clear_pointer (&self->rows, g_hash_table_unref);
  g_ptr_array_unref (self->index);
  g_free (self);
}

void
ic_area_add (IcArea *self, IcWatch *member)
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
ic_area_remove (IcArea *self, IcWatch *member)
{
  GPtrArray *row = self->rows ? g_hash_table_lookup (self->rows, member->row) : NULL;

  self->n_members--;
  self->index_is_valid = FALSE;
  g_hash_table_remove (self->mapped, member);
  if (row != NULL && g_ptr_array_remove (row, member) && row->len == 0)
    g_hash_table_remove (self->rows, member->row);
}

void
ic_area_note_move (IcArea *self, IcWatch *member)
{
  self->index_is_valid = FALSE;
  if (gtk_widget_get_mapped (member->widget))
    g_hash_table_add (self->mapped, member);
  else
    g_hash_table_remove (self->mapped, member);
}

static gboolean
is_empty (IcRect r)
{
  return r.left >= r.right || r.top >= r.bottom;
}

static IcRect
intersect (IcRect a, IcRect b)
{
  return (IcRect){ MAX (a.left, b.left), MAX (a.top, b.top), MIN (a.right, b.right),
                   MIN (a.bottom, b.bottom) };
}

static IcRect
unite (IcRect a, IcRect b)
{
  if (is_empty (a) || is_empty (b))
    return is_empty (a) ? b : a;
  return (IcRect){ MIN (a.left, b.left), MIN (a.top, b.top), MAX (a.right, b.right),
                   MAX (a.bottom, b.bottom) };
}

static IcRect
shift (IcRect r, float x, float y)
{
  return (IcRect){ r.left + x, r.top + y, r.right + x, r.bottom + y };
}

static IcRect
stretch (IcRect r, float x, float y)
{
  return unite (r, shift (r, x, y));
}

/* A widget with no size yet still has a place. */
static IcRect
measure (GtkWidget *widget, GtkWidget *area)
{
  graphene_rect_t b;

  if (!gtk_widget_compute_bounds (widget, area, &b))
    return (IcRect){ 0 };

  float x_margin = b.size.width > 0 ? 0 : 0.5F;
  float y_margin = b.size.height > 0 ? 0 : 0.5F;

  return (IcRect){ b.origin.x - x_margin, b.origin.y - y_margin,
                   b.origin.x + b.size.width + x_margin, b.origin.y + b.size.height + y_margin };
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
  IcRect bounds = measure (self->widget, self->widget);
  IcRect visible = intersect (bounds, outer->zones[IC_ZONE_VISIBLE]);
  IcRect ahead = stretch (visible, x * AHEAD * self->direction.x, y * AHEAD * self->direction.y);
  IcRect near = intersect (bounds, outer->zones[IC_ZONE_NEAR]);

  return (Reach){ { visible, unite (ahead, intersect (bounds, outer->zones[IC_ZONE_AHEAD])),
                    unite (stretch (near, x, y), stretch (near, -x, -y)) } };
}

static void
mark (IcWatch *member, IcZone zone, GtkWidget *peer, IcSurvey *survey)
{
  member->survey = survey->number;
  member->found = zone;
  member->peer = peer;
  if (member->inner == NULL)
    g_ptr_array_add (survey->found, member);
}

static void
place_member (IcWatch *member, IcRect bounds, const Reach *reach, IcSurvey *survey)
{
  IcZone zone = IC_ZONE_VISIBLE;

  while (zone <= IC_ZONE_NEAR && is_empty (intersect (bounds, reach->zones[zone])))
    zone++;
  if (zone > IC_ZONE_NEAR)
    return;

  mark (member, zone, NULL, survey);
  if (member->inner == NULL)
    return;

  IcRect own = measure (member->widget, member->widget);
  Reach inner;

  for (int i = 0; i <= IC_ZONE_NEAR; i++)
    inner.zones[i] = shift (reach->zones[i], own.left - bounds.left, own.top - bounds.top);
  survey_area (member->inner, &inner, survey);
}

static float
get_start (const IcArea *self, IcRect r)
{
  return self->index_is_vertical ? r.top : r.left;
}

static float
get_end (const IcArea *self, IcRect r)
{
  return self->index_is_vertical ? r.bottom : r.right;
}

static int
compare_places (gconstpointer first, gconstpointer second, gpointer self)
{
  IcRect a = (*(IcWatch *const *) first)->place;
  IcRect b = (*(IcWatch *const *) second)->place;

  return get_start (self, a) != get_start (self, b)
             ? IC_COMPARE (get_start (self, a), get_start (self, b))
             : IC_COMPARE (a.left + a.top, b.left + b.top);
}

static void
build_index (IcArea *self, guint epoch)
{
  IcRect extent = { 0 };
  GHashTableIter iter;
  IcWatch *member;

  g_ptr_array_set_size (self->index, 0);
  g_hash_table_iter_init (&iter, self->mapped);
  while (g_hash_table_iter_next (&iter, (gpointer *) &member, NULL))
    {
      member->place =
          shift (measure (member->widget, self->widget), self->offset.x, self->offset.y);
      extent = unite (extent, member->place);
      g_ptr_array_add (self->index, member);
    }

  self->index_is_vertical = extent.bottom - extent.top >= extent.right - extent.left;
  self->longest_member = 0;
  for (guint i = 0; i < self->index->len; i++)
    {
      member = self->index->pdata[i];
      self->longest_member = MAX (self->longest_member,
                                  get_end (self, member->place) - get_start (self, member->place));
    }
  g_ptr_array_sort_with_data (self->index, compare_places, self);
  self->index_is_valid = TRUE;
  self->index_epoch = epoch;
}

static guint
count_members_before (const IcArea *self, float start)
{
  guint low = 0;

  for (guint high = self->index->len; low < high;)
    {
      guint middle = low + (high - low) / 2;

      if (get_start (self, ((IcWatch *) self->index->pdata[middle])->place) < start)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static void
find_near_members (const IcArea *self, const Reach *reach, guint *first, guint *end)
{
  IcRect near = shift (reach->zones[IC_ZONE_NEAR], self->offset.x, self->offset.y);

  *first = count_members_before (self, get_start (self, near) - self->longest_member);
  *end = count_members_before (self, get_end (self, near));
}

/* GTK does not tell a widget that its parent moved, so the near ones stand in for all. */
static gboolean
index_holds (const IcArea *self, const Reach *reach)
{
  guint first;
  guint end;

  find_near_members (self, reach, &first, &end);
  for (guint i = first; i < end; i++)
    {
      const IcWatch *member = self->index->pdata[i];
      IcRect place = shift (measure (member->widget, self->widget), self->offset.x, self->offset.y);

      if (fabsf (place.left - member->place.left) > 2 ||
          fabsf (place.top - member->place.top) > 2 ||
          fabsf (place.right - member->place.right) > 2 ||
          fabsf (place.bottom - member->place.bottom) > 2)
        return FALSE;
    }
  return TRUE;
}

/* Boxes in a viewport map every child, however far away. */
static void
survey_by_place (IcArea *self, const Reach *reach, IcSurvey *survey)
{
  guint first;
  guint end;

  if (!self->index_is_valid || self->index_epoch != survey->epoch || !index_holds (self, reach))
    build_index (self, survey->epoch);

  find_near_members (self, reach, &first, &end);
  for (guint i = first; i < end; i++)
    {
      IcWatch *member = self->index->pdata[i];

      place_member (member, shift (member->place, -self->offset.x, -self->offset.y), reach, survey);
    }
}

static gboolean
would_show (const IcWatch *member)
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
          IcWatch *member = members->pdata[i];
          IcWatch *peer = peers != NULL && i < peers->len ? peers->pdata[i] : NULL;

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
  GHashTableIter iter;
  IcWatch *any;

  g_hash_table_iter_init (&iter, self->mapped);
  if (!g_hash_table_iter_next (&iter, (gpointer *) &any, NULL))
    return;

  GtkWidget *first = any->row;
  GtkWidget *last = NULL;
  guint n_shown = 0;

  while (gtk_widget_get_prev_sibling (first) != NULL &&
         gtk_widget_get_mapped (gtk_widget_get_prev_sibling (first)))
    first = gtk_widget_get_prev_sibling (first);

  for (GtkWidget *row = first; row != NULL && gtk_widget_get_mapped (row);
       row = gtk_widget_get_next_sibling (row), n_shown++)
    {
      const GPtrArray *members = g_hash_table_lookup (self->rows, row);

      last = row;
      for (guint i = 0; members != NULL && i < members->len; i++)
        {
          IcWatch *member = members->pdata[i];

          if (gtk_widget_get_mapped (member->widget))
            place_member (member, measure (member->widget, self->widget), reach, survey);
        }
    }

  gboolean is_vertical =
      gtk_orientable_get_orientation (GTK_ORIENTABLE (self->widget)) == GTK_ORIENTATION_VERTICAL;
  gboolean is_mirrored =
      !is_vertical && gtk_widget_get_direction (self->widget) == GTK_TEXT_DIR_RTL;
  gboolean is_forward = ((is_vertical ? self->direction.y : self->direction.x) > 0) != is_mirrored;
  guint n_ahead =
      is_empty (reach->zones[IC_ZONE_VISIBLE]) ? 0 : (guint) ceilf ((float) n_shown * AHEAD);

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
  IcRect all = measure (window->widget, window->widget);

  if (gtk_widget_get_mapped (window->widget))
    survey_area (window, &(Reach){ { all, all, all } }, survey);
}
