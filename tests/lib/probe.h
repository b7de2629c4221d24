/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A transformer that gives the picture back, and tells a test when and where it ran. */

#pragma once

#include <imgcache/imgcache.h>

G_DECLARE_FINAL_TYPE (Probe, probe, TEST, PROBE, ImgCacheTransformer)

/* The numbers are atomic. */
struct _Probe
{
  ImgCacheTransformer parent_instance;
  int is_closed; /* while a test sets this, each call waits */
  int n_begun;
  int n_ended;
  GThread *thread; /* of the last call */
};

/* It lives to the end of the test. */
Probe *probe_new (gboolean on_main_thread);
