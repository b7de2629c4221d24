/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the app and a helper say to each other. Each message is one packet on a socket, and the two
 * take turns. Sources and pixels cross in a shared buffer, one chunk at a time.
 *
 *   helper: the greeting, once
 *   app:    DECODE with the first chunk of the source; or FRAME
 *   helper: NEXT for each further chunk, CLAIM for memory; the app answers both with NEXT
 *   helper: ERROR; or MISSING; or PICTURE with the first chunk of the pixels
 *   app:    NEXT for each further chunk, which the helper answers with NEXT */

#pragma once

#include "codec/sequence.h"

#define IC_HELPER_FILE "imgcache-decoder"
#define IC_SOCKET_FD 3
#define IC_BUFFER_FD 4

/* The greeting is text, so that any version can read it. */
#define IC_GREETING(state) "ImgCache " IC_BUILD_VERSION " " state
#define IC_GREETING_READY IC_GREETING ("ready")
#define IC_GREETING_UNCONFINED IC_GREETING ("unconfined")
#define IC_GREETING_NO_MODULE IC_GREETING ("no-module")

#define IC_CHUNK_SIZE IC_MIB
#define IC_MAX_FORGOTTEN 16

/* The helper's arguments. The last four come only if the app's messages are translated. */
enum
{
  IC_ARG_PATH,
  IC_ARG_KIND,         /* "light" or "heavy" */
  IC_ARG_MEMORY_LIMIT, /* in bytes; 0 is none */
  IC_ARG_SEGMENT,      /* the buffer's System V number, or -1 if it is IC_BUFFER_FD */
  IC_ARG_LOCALE,
  IC_ARG_LANGUAGE,
  IC_ARG_LOCALE_PATH,
  IC_ARG_CATALOG_PATH,
  IC_N_ARGS,
};

typedef struct
{
  guint8 chunk[IC_CHUNK_SIZE];
  int is_cancelled;
  guint32 durations[IC_MAX_FRAMES];
} IcSharedBuffer;

typedef struct
{
  int socket;
  IcSharedBuffer *buffer;
} IcChannel;

typedef enum
{
  IC_ORDER_NEXT,
  IC_ORDER_DECODE, /* and keep the sequence, if there is one */
  IC_ORDER_FRAME,  /* of a sequence that was kept */
} IcOrderKind;

typedef struct
{
  guint32 kind;
  guint32 format;
  guint64 source_size;
  IcDecodeOptions options;
  guint64 sequence; /* a number that the app chooses, never 0 */
  guint32 frame;
  guint64 forgotten[IC_MAX_FORGOTTEN]; /* sequences that are no longer wanted, or 0 */
} IcOrder;

typedef enum
{
  IC_REPLY_NEXT,
  IC_REPLY_CLAIM,
  IC_REPLY_MISSING, /* it does not have that sequence */
  IC_REPLY_ERROR,
  IC_REPLY_PICTURE,
} IcReplyKind;

typedef struct
{
  guint32 kind;
  guint32 code; /* an ImgCacheLoadError */
  guint64 claim;
  guint32 width;
  guint32 height;
  guint32 source_width;
  guint32 source_height;
  guint32 is_opaque;
  guint32 is_damaged;
  guint32 n_frames; /* 0 for a still, and for a later frame */
  guint32 n_plays;
  char message[400];
} IcReply;
