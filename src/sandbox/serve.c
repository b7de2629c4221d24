/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/serve.h"

#include <sys/socket.h>
#include <unistd.h>

/* Past these, the sequence that was played longest ago is dropped. The app can send it again. */
#define MAX_KEPT_BYTES (512 * IC_MIB)
#define MAX_KEPT 1024

typedef struct
{
  guint64 number;
  IcSequence *sequence;
  guint64 cost;
  int source_width;
  int source_height;
} Kept;

typedef struct
{
  IcHost host;
  IcChannel channel;
  IcFindDecoderFunc *find_decoder;
  IcOrder order;      /* the latest */
  gboolean is_unread; /* it came in the place of a NEXT */
  GQueue kept;        /* the one played last is first */
  guint64 kept_bytes;
} Server;

static void
receive_order (Server *self)
{
  if (recv (self->channel.socket, &self->order, sizeof self->order, 0) != sizeof self->order)
    _exit (0);
}

static void
send_reply (Server *self, const IcReply *reply)
{
  if (send (self->channel.socket, reply, sizeof *reply, MSG_NOSIGNAL) != sizeof *reply)
    _exit (0);
}

static gboolean
is_cancelled (IcHost *host)
{
  return g_atomic_int_get (&((Server *) host)->channel.buffer->is_cancelled);
}

static gboolean
claim (IcHost *host, guint64 bytes)
{
  send_reply ((Server *) host, &(IcReply){ IC_REPLY_CLAIM, .claim = bytes });
  receive_order ((Server *) host);
  return !is_cancelled (host);
}

static GList *
find_kept (Server *self, guint64 number)
{
  GList *link = self->kept.head;

  while (link != NULL && ((Kept *) link->data)->number != number)
    link = link->next;
  return link;
}

static void
drop (Server *self, GList *link)
{
  if (link == NULL)
    return;

  g_autofree Kept *kept = link->data;

  self->kept_bytes -= kept->cost;
  ic_sequence_free (kept->sequence);
  g_queue_delete_link (&self->kept, link);
}

static void
keep (Server *self, guint64 number, GBytes *source, IcDecoded *decoded)
{
  Kept kept = { number, g_steal_pointer (&decoded->sequence),
                ic_sequence_estimate_cost (source, decoded), decoded->source_width,
                decoded->source_height };

  drop (self, find_kept (self, number));
  while (self->kept.length >= MAX_KEPT ||
         (self->kept.length > 0 && self->kept_bytes + kept.cost > MAX_KEPT_BYTES))
    drop (self, self->kept.tail);
  g_queue_push_head (&self->kept, g_memdup2 (&kept, sizeof kept));
  self->kept_bytes += kept.cost;
}

/* NULL if there is no memory for it. */
static GBytes *
receive_source (Server *self, gsize size)
{
  guint8 *data = g_try_malloc (size);

  for (gsize done = 0; done < size; done += IC_CHUNK_SIZE)
    {
      if (done > 0)
        {
          send_reply (self, &(IcReply){ IC_REPLY_NEXT });
          receive_order (self);
        }
      if (data != NULL)
        memcpy (data + done, self->channel.buffer->chunk, MIN (size - done, IC_CHUNK_SIZE));
    }
  return data ? g_bytes_new_take (data, size) : NULL;
}

static void
send_error (Server *self, const GError *error)
{
  IcReply reply = { IC_REPLY_ERROR, error->code };

  g_strlcpy (reply.message, error->message, sizeof reply.message);
  send_reply (self, &reply);
}

/* @timing may be NULL. */
static void
send_picture (Server *self, const IcDecoded *decoded, const IcTiming *timing)
{
  const IcBitmap *bitmap = decoded->bitmap;
  gsize size = ic_bitmap_count (bitmap) * 4;
  IcReply reply = { IC_REPLY_PICTURE,
                    .width = bitmap->width,
                    bitmap->height,
                    decoded->source_width,
                    decoded->source_height,
                    bitmap->opaque,
                    decoded->is_damaged,
                    timing ? timing->durations->len : 0,
                    timing ? timing->n_plays : 0 };

  if (timing != NULL)
    memcpy (self->channel.buffer->durations, timing->durations->data,
            reply.n_frames * sizeof (guint32));
  for (gsize done = 0; done < size; done += IC_CHUNK_SIZE)
    {
      if (done > 0)
        receive_order (self);
      self->is_unread = done > 0 && self->order.kind != IC_ORDER_NEXT;
      if (self->is_unread)
        return;

      memcpy (self->channel.buffer->chunk, bitmap->pixels + done, MIN (size - done, IC_CHUNK_SIZE));
      send_reply (self, &reply);
      reply.kind = IC_REPLY_NEXT;
    }
}

static void
decode_frame (Server *self, const IcOrder *order)
{
  GList *link = find_kept (self, order->sequence);

  if (link == NULL)
    {
      send_reply (self, &(IcReply){ IC_REPLY_MISSING });
      return;
    }

  const Kept *kept = link->data;
  g_autoptr (GError) error = NULL;
  g_auto (IcDecoded) decoded = { ic_sequence_decode_frame (kept->sequence, order->frame,
                                                           &self->host, &error),
                                 kept->source_width, kept->source_height };

  g_queue_unlink (&self->kept, link);
  g_queue_push_head_link (&self->kept, link);
  if (decoded.bitmap == NULL)
    send_error (self, error);
  else
    send_picture (self, &decoded, NULL);
}

static void
run_decoder (Server *self, const IcOrder *order, GBytes *source, IcDecoded *decoded, GError **error)
{
  const IcFormat *format = ic_format_get (order->format);
  IcDecodeFunc *decode = self->find_decoder (format);
  IcSink unused = { .format = format, .error = error };

  if (source == NULL)
    ic_sink_fail_out_of_memory (&unused);
  else if (decode == NULL)
    ic_sink_fail_unsupported (&unused, NULL);
  else
    ic_format_decode (format, decode, source, &order->options, &self->host, decoded, error);
}

static void
decode (Server *self, const IcOrder *order)
{
  g_autoptr (GBytes) source = receive_source (self, order->source_size);
  g_autoptr (GError) error = NULL;
  g_auto (IcDecoded) decoded = { 0 };

  run_decoder (self, order, source, &decoded, &error);
  if (decoded.bitmap == NULL)
    {
      send_error (self, error);
      return;
    }

  const IcTiming *timing = decoded.sequence ? ic_sequence_get_timing (decoded.sequence) : NULL;

  if (decoded.sequence != NULL)
    keep (self, order->sequence, source, &decoded);
  if (order->frame > 0)
    decode_frame (self, order);
  else
    send_picture (self, &decoded, timing);
}

void
ic_serve (const IcChannel *channel, IcFindDecoderFunc *find_decoder)
{
  Server self = { { is_cancelled, claim }, *channel, find_decoder };

  for (;;)
    {
      if (!self.is_unread)
        receive_order (&self);
      self.is_unread = FALSE;

      IcOrder order = self.order;

      for (int i = 0; i < IC_MAX_FORGOTTEN && order.forgotten[i] != 0; i++)
        drop (&self, find_kept (&self, order.forgotten[i]));
      if (order.kind == IC_ORDER_DECODE)
        decode (&self, &order);
      else
        decode_frame (&self, &order);
    }
}
