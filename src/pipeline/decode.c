/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/decode.h"

#include "base/result-private.h"
#include "pipeline/rendered-animation.h"

typedef struct
{
  IcJobGroup group;
  IcDecodeDoneFunc done;
  ImgCacheManager *manager;
  IcActiveSource *active; /* NULL once no job can join */
  IcSource *source;
  char *variant;
  IcRender *render;
} Decode;

static void
retire (Decode *self)
{
  if (self->active != NULL)
    self->active->decodes = g_slist_remove (self->active->decodes, self);
  self->active = NULL;
}

static void
on_group_changed (gpointer data)
{
  Decode *self = data;
  ImgCacheJob *first = ic_job_group_peek (&self->group);

  if (first != NULL)
    {
      ic_render_set_priority (self->render, first->priority);
      return;
    }

  retire (self);
  ic_render_cancel (self->render);
}

static void
on_rendered (gpointer data)
{
  g_autofree Decode *self = data;
  g_autoptr (ImgCacheManager) manager = self->manager;
  g_autoptr (IcSource) source = self->source;
  g_autoptr (IcRender) render = self->render;
  const IcRenderOutcome *outcome = ic_render_get_outcome (render);
  g_autoptr (ImgCacheResult) whole = ic_rendered_animation_wrap_result (render);
  g_autoptr (ImgCacheResult) result = whole ? ic_result_with_origin (whole, source->origin) : NULL;
  g_autoptr (IcRendition) rendition =
      result ? ic_rendition_new (result, source->version, source->freshness) : NULL;
  ImgCacheJob *job;

  retire (self);
  ic_manager_count_undecoded (manager, -(gint64) g_bytes_get_size (source->bytes));
  while ((job = ic_job_group_dismiss_next (&self->group)) != NULL)
    {
      self->done (job, rendition, outcome);
      g_object_unref (job);
    }
  ic_job_group_clear (&self->group);
  g_free (self->variant);
}

/* The same bytes can come with different headers, which the rendition must carry on. */
static gboolean
is_same_source (const IcSource *a, const IcSource *b)
{
  return a->version == b->version && a->origin == b->origin &&
         a->freshness->response_time == b->freshness->response_time;
}

void
ic_decode_join (ImgCacheJob *job, IcDecodeDoneFunc done)
{
  const char *variant = job->goal == IC_JOB_SOURCE ? "check" : job->keys.rendition_variant;

  for (GSList *l = job->active->decodes; l != NULL; l = l->next)
    {
      Decode *other = l->data;

      if (is_same_source (other->source, job->source) && g_str_equal (other->variant, variant))
        {
          ic_job_group_add (&other->group, job);
          return;
        }
    }

  Decode *self = g_new0 (Decode, 1);

  ic_job_group_init (&self->group, on_group_changed, self);
  self->done = done;
  self->manager = g_object_ref (job->manager);
  self->active = job->active;
  self->source = ic_source_ref (job->source);
  self->variant = g_strdup (variant);
  self->render = ic_render_new (job->source->bytes, job->manager->decoders, &job->options,
                                job->goal == IC_JOB_SOURCE ? NULL : job->request->transformer);
  job->active->decodes = g_slist_prepend (job->active->decodes, self);
  ic_manager_count_undecoded (job->manager, (gint64) g_bytes_get_size (job->source->bytes));
  ic_job_group_add (&self->group, job);
  ic_render_start (self->render, job->priority, job->manager->mailbox, on_rendered, self);
}

static void
on_preview_rendered (gpointer data)
{
  g_autoptr (ImgCacheJob) job = data;
  g_autoptr (IcRender) render = g_steal_pointer (&job->preview);
  ImgCacheResult *partial = ic_render_get_outcome (render)->result;
  g_autoptr (ImgCacheResult) result =
      partial ? ic_result_with_origin (partial, IMG_CACHE_ORIGIN_NETWORK) : NULL;

  if (result != NULL && !job->has_ended)
    ic_job_emit_preview (job, result);
}

void
ic_decode_preview (ImgCacheJob *job, const GByteArray *body)
{
  if (job->preview != NULL || body->len <= job->previewed_bytes ||
      !ic_codec_can_preview (body->data, body->len))
    return;

  g_autoptr (GBytes) bytes = g_bytes_new (body->data, body->len);
  IcDecodeOptions options = job->options;

  options.partial = TRUE;
  job->previewed_bytes = body->len;
  job->preview = ic_render_new (bytes, NULL, &options, job->request->transformer);
  /* Behind finished downloads of the same priority. */
  ic_render_start (job->preview, MIN (job->priority, G_MAXINT - 1) + 1, job->manager->mailbox,
                   on_preview_rendered, g_object_ref (job));
}
