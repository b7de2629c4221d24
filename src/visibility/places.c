/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "visibility/places.h"

#include "base/util.h"

#include <math.h>

/* An adjustment's value need not be whole, and a widget's place is. */
#define TOLERANCE 2

/* Each search also measures some of the far places: all of them in this long, and at least so many. */
#define ROUND_MICROSECONDS G_TIME_SPAN_SECOND
#define MIN_SAMPLES 32

struct IcPlaces
{
  GtkWidget *area;
  GHashTable *widgets; /* by their data */
  graphene_point_t offset;

  GArray *sorted;
  gboolean is_valid;
  guint epoch;
  gboolean is_vertical;
  float longest;
  guint next_sample;
  gint64 last_sampled;
};

IcPlaces *
ic_places_new (GtkWidget *area)
{
  IcPlaces *self = g_new0 (IcPlaces, 1);

  self->area = area;
  self->widgets = g_hash_table_new (NULL, NULL);
  self->sorted = g_array_new (FALSE, FALSE, sizeof (IcPlace));
  return self;
}

void
ic_places_free (IcPlaces *self)
{
  g_hash_table_unref (self->widgets);
  g_array_unref (self->sorted);
  g_free (self);
}

void
ic_places_add (IcPlaces *self, GtkWidget *widget, gpointer data)
{
  g_hash_table_insert (self->widgets, data, widget);
  self->is_valid = FALSE;
}

void
ic_places_remove (IcPlaces *self, gpointer data)
{
  g_hash_table_remove (self->widgets, data);
  self->is_valid = FALSE;
}

static IcPlace *
get_place (const IcPlaces *self, guint index)
{
  return &g_array_index (self->sorted, IcPlace, index);
}

static float
get_start (const IcPlaces *self, IcRect r)
{
  return self->is_vertical ? r.top : r.left;
}

static float
get_end (const IcPlaces *self, IcRect r)
{
  return self->is_vertical ? r.bottom : r.right;
}

static IcRect
measure (const IcPlaces *self, GtkWidget *widget)
{
  return ic_rect_shift (ic_rect_measure (widget, self->area), self->offset.x, self->offset.y);
}

static int
compare_places (gconstpointer first, gconstpointer second, gpointer self)
{
  IcRect a = ((const IcPlace *) first)->rect;
  IcRect b = ((const IcPlace *) second)->rect;

  return get_start (self, a) != get_start (self, b)
             ? IC_COMPARE (get_start (self, a), get_start (self, b))
             : IC_COMPARE (a.left + a.top, b.left + b.top);
}

static void
measure_all (IcPlaces *self)
{
  IcRect extent = { 0 };
  GHashTableIter iter;
  IcPlace place;

  g_array_set_size (self->sorted, 0);
  g_hash_table_iter_init (&iter, self->widgets);
  while (g_hash_table_iter_next (&iter, &place.data, (gpointer *) &place.widget))
    {
      place.rect = measure (self, place.widget);
      extent = ic_rect_unite (extent, place.rect);
      g_array_append_val (self->sorted, place);
    }

  self->is_vertical = extent.bottom - extent.top >= extent.right - extent.left;
  self->longest = 0;
  for (guint i = 0; i < self->sorted->len; i++)
    {
      IcRect rect = get_place (self, i)->rect;

      self->longest = MAX (self->longest, get_end (self, rect) - get_start (self, rect));
    }
  g_array_sort_with_data (self->sorted, compare_places, self);
  self->is_valid = TRUE;
}

static guint
count_before (const IcPlaces *self, float start)
{
  guint low = 0;

  for (guint high = self->sorted->len; low < high;)
    {
      guint middle = low + (high - low) / 2;

      if (get_start (self, get_place (self, middle)->rect) < start)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static void
find_range (const IcPlaces *self, IcRect near, guint *first, guint *end)
{
  *first = count_before (self, get_start (self, near) - self->longest);
  *end = MAX (count_before (self, get_end (self, near)), *first);
}

static gboolean
has_moved (const IcPlaces *self, guint index)
{
  IcRect before = get_place (self, index)->rect;
  IcRect now = measure (self, get_place (self, index)->widget);

  return fabsf (now.left - before.left) > TOLERANCE || fabsf (now.top - before.top) > TOLERANCE ||
         fabsf (now.right - before.right) > TOLERANCE ||
         fabsf (now.bottom - before.bottom) > TOLERANCE;
}

static gboolean
any_near_has_moved (const IcPlaces *self, IcRect near)
{
  guint first;
  guint end;

  find_range (self, near, &first, &end);
  for (guint i = first; i < end; i++)
    if (has_moved (self, i))
      return TRUE;
  return FALSE;
}

static gboolean
any_sample_has_moved (IcPlaces *self)
{
  gint64 now = g_get_monotonic_time ();
  guint total = self->sorted->len;
  /* After a pause, every place has been measured anyway. */
  gint64 elapsed = MIN (now - self->last_sampled, ROUND_MICROSECONDS / 10);
  guint count = MAX (total * elapsed / ROUND_MICROSECONDS, MIN (MIN_SAMPLES, total));

  self->last_sampled = now;
  for (guint i = 0; i < count; i++)
    if (has_moved (self, self->next_sample++ % total))
      return TRUE;
  return FALSE;
}

const IcPlace *
ic_places_find (IcPlaces *self, IcRect near, graphene_point_t offset, guint epoch, guint *count)
{
  guint first;
  guint end;

  self->offset = offset;
  near = ic_rect_shift (near, offset.x, offset.y);
  /* GTK does not tell a widget that its parent moved. */
  if (!self->is_valid || self->epoch != epoch || any_near_has_moved (self, near) ||
      any_sample_has_moved (self))
    measure_all (self);
  self->epoch = epoch;

  find_range (self, near, &first, &end);
  *count = end - first;
  return end > first ? get_place (self, first) : NULL;
}
