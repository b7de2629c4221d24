/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Turns a source, or one frame of an animation, into a finished picture: decode, fit, transform.
 * Each step runs on a worker, or on the main context if the app's object asks for that. */

#pragma once

#include "base/worker.h"
#include "codec/codec.h"

typedef struct IcRender IcRender;

/* What is done to every frame of one picture. */
typedef struct
{
  IcDecodeOptions options;
  GPtrArray *steps;   /* of the transformer */
  gboolean needs_fit; /* an app's decoder takes the size only as a hint */
  gboolean decodes_on_main;
} IcRecipe;

typedef struct
{
  ImgCacheResult *result; /* its animation is the decoder's: see rendered-animation.h */
  GError *error;
  gint64 decode_time;
  gint64 transform_time;
} IcRenderOutcome;

/* @decoders are the app's, to be asked first. @decoders and @transformer may be NULL. */
IcRender *ic_render_new (GBytes *bytes,
                         GPtrArray *decoders,
                         const IcDecodeOptions *options,
                         ImgCacheTransformer *transformer);
IcRender *ic_render_new_for_frame (ImgCacheAnimation *animation,
                                   guint index,
                                   const IcRecipe *recipe,
                                   GCancellable *cancellable);
void ic_render_free (IcRender *self);

/* @done is called through @mailbox exactly once, after a cancel too. */
void ic_render_start (IcRender *self, int priority, IcMailbox *mailbox, IcFunc done, gpointer data);
void ic_render_set_priority (IcRender *self, int priority);
void ic_render_cancel (IcRender *self);

/* Runs every step on the calling thread. */
void ic_render_run (IcRender *self);
IcRenderOutcome *ic_render_get_outcome (IcRender *self);
const IcRecipe *ic_render_get_recipe (IcRender *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcRender, ic_render_free)
