/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/bounded-table.h"

struct IcBoundedTable
{
  GHashTable *items;
  GQueue order; /* the newest first */
  guint limit;
  GDestroyNotify free_value;
};

typedef struct
{
  GList link;
  char *key;
  gpointer value;
} Item;

IcBoundedTable *
ic_bounded_table_new (guint limit, GDestroyNotify free_value)
{
  IcBoundedTable *self = g_new (IcBoundedTable, 1);

  *self = (IcBoundedTable){ g_hash_table_new (g_str_hash, g_str_equal), G_QUEUE_INIT, limit,
                            free_value };
  return self;
}

void
ic_bounded_table_free (IcBoundedTable *self)
{
  ic_bounded_table_remove_prefix (self, "");
  g_hash_table_unref (self->items);
  g_free (self);
}

static void
drop (IcBoundedTable *self, Item *item)
{
  g_hash_table_remove (self->items, item->key);
  g_queue_unlink (&self->order, &item->link);
  self->free_value (item->value);
  g_free (item->key);
  g_free (item);
}

void
ic_bounded_table_set (IcBoundedTable *self, const char *key, gpointer value)
{
  Item *item = g_new (Item, 1);

  *item = (Item){ { .data = item }, g_strdup (key), value };
  ic_bounded_table_remove (self, key);
  g_hash_table_insert (self->items, item->key, item);
  g_queue_push_head_link (&self->order, &item->link);
  if (self->order.length > self->limit)
    drop (self, self->order.tail->data);
}

gpointer
ic_bounded_table_get (IcBoundedTable *self, const char *key)
{
  Item *item = g_hash_table_lookup (self->items, key);

  return item ? item->value : NULL;
}

void
ic_bounded_table_remove (IcBoundedTable *self, const char *key)
{
  Item *item = g_hash_table_lookup (self->items, key);

  if (item != NULL)
    drop (self, item);
}

void
ic_bounded_table_remove_prefix (IcBoundedTable *self, const char *prefix)
{
  for (GList *l = self->order.head; l != NULL;)
    {
      Item *item = l->data;

      l = l->next;
      if (g_str_has_prefix (item->key, prefix))
        drop (self, item);
    }
}
