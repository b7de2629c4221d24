/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/util.h"

struct _ImgCacheView
{
  GtkWidget parent_instance;

  ImgCachePaintable *paintable;
  char *alternative_text;
  const char *state_class;
};

void ic_view_install_properties (GObjectClass *object_class);
