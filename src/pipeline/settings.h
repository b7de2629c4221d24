/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The manager's properties, as its loads read them. They last as long as any of its jobs. */

#pragma once

#include "base/mailbox.h"
#include "base/util.h"

#include <libsoup/soup.h>

typedef struct
{
  IcMailbox *mailbox;
  SoupSession *session;
  GPtrArray *loaders;  /* the newest first, then the built-in ones */
  GPtrArray *decoders; /* the newest first; replaced and never changed, since workers read it */
  char **allowed_schemes;
  guint timeout;
  guint max_retries;
  guint failure_lifetime;
  guint64 max_bytes;
  guint64 max_pixels;
  guint64 max_decoded_bytes;
  ImgCacheSandboxPolicy sandbox;
  guint decode_timeout;
} IcSettings;

/* A limit as it applies: 0 means none. */
static inline guint64
ic_limit (guint64 value)
{
  return value > 0 ? value : G_MAXUINT64;
}
