/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "lib/probe.h"

#include "lib/harness.h"

G_DEFINE_FINAL_TYPE (Probe, probe, IMG_CACHE_TYPE_TRANSFORMER)

static char *
probe_get_key (ImgCacheTransformer *transformer)
{
  return g_strdup ("probe");
}

static GdkTexture *
probe_transform (ImgCacheTransformer *transformer,
                 GdkTexture *texture,
                 double scale,
                 GCancellable *cancellable,
                 GError **error)
{
  Probe *self = TEST_PROBE (transformer);

  g_atomic_pointer_set (&self->thread, g_thread_self ());
  g_atomic_int_inc (&self->n_begun);
  while (g_atomic_int_get (&self->is_closed))
    g_usleep (G_TIME_SPAN_MILLISECOND);
  g_atomic_int_inc (&self->n_ended);
  return g_object_ref (texture);
}

static void
probe_class_init (ProbeClass *klass)
{
  IMG_CACHE_TRANSFORMER_CLASS (klass)->get_key = probe_get_key;
  IMG_CACHE_TRANSFORMER_CLASS (klass)->transform = probe_transform;
}

static void
probe_init (Probe *self)
{
}

Probe *
probe_new (gboolean on_main_thread)
{
  return KEEP_OBJECT (g_object_new (probe_get_type (), "main-thread", on_main_thread, NULL));
}
