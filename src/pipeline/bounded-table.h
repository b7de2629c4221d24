/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A table from text to values that holds only so many, and forgets the oldest first. */

#pragma once

#include <glib.h>

typedef struct IcBoundedTable IcBoundedTable;

IcBoundedTable *ic_bounded_table_new (guint limit, GDestroyNotify free_value);
void ic_bounded_table_free (IcBoundedTable *self);
void ic_bounded_table_set (IcBoundedTable *self, const char *key, gpointer value);
gpointer ic_bounded_table_get (IcBoundedTable *self, const char *key);
void ic_bounded_table_remove (IcBoundedTable *self, const char *key);

/* "" removes everything. */
void ic_bounded_table_remove_prefix (IcBoundedTable *self, const char *prefix);
