/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A table from text to values that holds only so many, and forgets the oldest first. */

#pragma once

#include <glib.h>

typedef struct IcRecent IcRecent;

IcRecent *ic_recent_new (guint limit, GDestroyNotify free_value);
void ic_recent_free (IcRecent *self);
void ic_recent_set (IcRecent *self, const char *key, gpointer value);
gpointer ic_recent_get (IcRecent *self, const char *key);
void ic_recent_remove (IcRecent *self, const char *key);

/* "" removes everything. */
void ic_recent_remove_prefix (IcRecent *self, const char *prefix);
