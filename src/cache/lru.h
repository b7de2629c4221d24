/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The tables behind the memory cache. They have no lock: the cache holds one around each call.
 * Whatever a call lets go of is added to @released, to be dropped once that lock is free. */

#pragma once

#include "cache/memory-entry-private.h"

typedef struct
{
  GHashTable *sources; /* key → (variant → item) */
  GQueue strong;       /* the item used last is first */
  GQueue weak;
  guint64 usage;
} IcLru;

void ic_lru_init (IcLru *self);
void ic_lru_destroy (IcLru *self);

/* With @strong unset, the entry is found only while something else holds its texture. */
void ic_lru_insert (IcLru *self, ImgCacheMemoryEntry *entry, gboolean strong, GPtrArray *released);

/* Sets @revived for an entry that came back through its weak reference. */
ImgCacheMemoryEntry *ic_lru_lookup (
    IcLru *self, const char *key, const char *variant, gboolean *revived, GPtrArray *released);

/* Makes the least recently used entry weak. */
void ic_lru_purge_one (IcLru *self, GPtrArray *released);
void ic_lru_forget_weak (IcLru *self, GPtrArray *released);
void ic_lru_remove (IcLru *self, const char *key, GPtrArray *released);
void ic_lru_clear (IcLru *self, GPtrArray *released);
