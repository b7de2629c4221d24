/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/util.h"

struct _ImgCacheStore
{
  GObject parent_instance;

  ImgCacheRequest *request;
  ImgCacheResult *result;
  GBytes *bytes;
  GVariant *metadata;
  gboolean is_skipped;
};

ImgCacheStore *ic_store_new (ImgCacheRequest *request, ImgCacheResult *result, GBytes *bytes);
