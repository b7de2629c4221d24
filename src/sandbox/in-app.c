/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/in-app.h"

#include "codec/module.h"
#include "codec/pixbuf.h"
#include "sandbox/budget.h"
#include "sandbox/built-in-animation.h"
#include "sandbox/folder.h"

typedef struct
{
  IcHost host;
  GCancellable *cancellable;
  guint64 claimed;
} App;

static gboolean
is_cancelled (IcHost *host)
{
  return g_cancellable_is_cancelled (((App *) host)->cancellable);
}

static gboolean
claim (IcHost *host, guint64 bytes)
{
  App *self = (App *) host;

  return ic_budget_claim (&self->claimed, bytes, self->cancellable);
}

static void
finish (App *self, GError **error)
{
  ic_budget_release (&self->claimed);
  if (*error != NULL && g_cancellable_is_cancelled (self->cancellable))
    {
      g_error_free (*error);
      *error = ic_cancelled_error_new ();
    }
}

static IcBitmap *
decode_frame (gpointer sequence, guint index, GCancellable *cancellable, GError **error)
{
  App app = { { is_cancelled, claim }, cancellable };
  IcBitmap *bitmap = ic_sequence_decode_frame (sequence, index, &app.host, error);

  finish (&app, error);
  return bitmap;
}

static IcDecodeFunc *
find_decoder (const IcFormat *format)
{
  if (format->decode != NULL)
    return format->decode;

  const IcModule *module = format->is_in_module ? ic_module_load (ic_sandbox_get_folder ()) : NULL;
  IcDecodeFunc *decode = module ? module->find_decoder (format) : NULL;

  return decode ? decode : ic_pixbuf_decode;
}

gboolean
ic_decode_in_app (const IcFormat *format,
                  GBytes *bytes,
                  const IcDecodeOptions *options,
                  IcDecoded *decoded,
                  ImgCacheAnimation **animation,
                  GCancellable *cancellable,
                  GError **error)
{
  App app = { { is_cancelled, claim }, cancellable };
  gboolean ok =
      ic_format_decode (format, find_decoder (format), bytes, options, &app.host, decoded, error);
  IcSequence *sequence = g_steal_pointer (&decoded->sequence);

  finish (&app, error);
  if (sequence != NULL)
    *animation = ic_built_in_animation_new (
        ic_sequence_get_timing (sequence), ic_sequence_estimate_cost (bytes, decoded), decode_frame,
        sequence, (GDestroyNotify) ic_sequence_free);
  return ok;
}
