/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pipeline/previewer.h"

#include "base/result-private.h"
#include "pipeline/render.h"

struct IcPreviewer
{
  IcPlan *plan; /* NULL once it is freed, while a render still holds it */
  IcMailbox *mailbox;
  IcPreviewFunc func;
  gpointer data;
  IcRender *render;
  guint64 n_bytes; /* of the last preview */
};

IcPreviewer *
ic_previewer_new (IcPlan *plan, IcMailbox *mailbox, IcPreviewFunc func, gpointer data)
{
  IcPreviewer *self = g_rc_box_new (IcPreviewer);

  *self = (IcPreviewer){ ic_plan_ref (plan), mailbox, func, data };
  return self;
}

void
ic_previewer_free (IcPreviewer *self)
{
  g_clear_pointer (&self->plan, ic_plan_unref);
  if (self->render != NULL)
    ic_render_cancel (self->render);
  g_rc_box_release (self);
}

static void
on_rendered (gpointer data)
{
  IcPreviewer *self = data;
  g_autoptr (IcRender) render = g_steal_pointer (&self->render);
  ImgCacheResult *partial = ic_render_get_outcome (render)->result;
  g_autoptr (ImgCacheResult) result =
      partial ? ic_result_with_origin (partial, IMG_CACHE_ORIGIN_NETWORK) : NULL;

  if (result != NULL && self->plan != NULL)
    self->func (self->data, result);
  g_rc_box_release (self);
}

void
ic_previewer_feed (IcPreviewer *self, const GByteArray *body, int priority)
{
  if (self->render != NULL || body->len <= self->n_bytes ||
      !ic_codec_can_preview (body->data, body->len))
    return;

  g_autoptr (GBytes) bytes = g_bytes_new (body->data, body->len);
  IcDecodeOptions options = self->plan->options;

  options.partial = TRUE;
  self->n_bytes = body->len;
  self->render = ic_render_new (bytes, NULL, &options, self->plan->request->transformer);
  /* Behind finished downloads of the same priority. */
  ic_render_start (self->render, MIN (priority, G_MAXINT - 1) + 1, self->mailbox, on_rendered,
                   g_rc_box_acquire (self));
}
