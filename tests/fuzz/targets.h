/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* One target for each parser that is written here. Each says whether it accepted its input. */

#pragma once

#include <glib.h>

typedef struct
{
  const char *name;
  gboolean (*run) (GBytes *input);
  void (*add_seeds) (GPtrArray *seeds);
} FuzzTarget;

/* Ends with a row that has no name. */
extern const FuzzTarget fuzz_targets[];
