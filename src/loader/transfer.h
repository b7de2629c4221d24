/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* One attempt to get a source: what its loader is told, and what it found. The loader sees it
 * through an ImgCacheFetch. The caller holds only this, so that a dropped fetch is noticed. */

#pragma once

#include "base/freshness.h"
#include "base/identity.h"
#include "base/lock.h"
#include "base/mailbox.h"
#include "base/url.h"

#include <libsoup/soup.h>

typedef enum
{
  IC_CONNECTION_OPEN, /* or the loader is not ours */
  IC_CONNECTION_AWAITED,
  IC_CONNECTION_OPENING,
} IcConnection;

typedef struct
{
  /* Set by the caller. */
  ImgCacheRequest *request;
  IcIdentity *identity;
  SoupSession *session;
  const char *accept;
  guint64 max_bytes;
  IcFreshness *stored;        /* of the copy to confirm, or NULL */
  gboolean trusts_fresh_copy; /* a redirect that leads to it is confirmation enough */
  GCancellable *cancellable;
  IcMailbox *mailbox;
  IcFunc on_end; /* called once, through the mailbox; the caller may unset it */
  gpointer data;

  /* An app's loader may report from any thread. */
  IcLock lock;
  gboolean has_ended;
  guint64 received;
  guint64 total;
  guint n_signs_of_life;

  /* The outcome: an error, the bytes, or neither if the stored copy is current. */
  GError *error;
  GBytes *bytes;
  IcFreshness *freshness;
  gboolean may_be_cut; /* HTTP cannot prove this body whole */

  /* For HTTP only. */
  GByteArray *body; /* what has arrived; a retry starts with it, and with its freshness */
  gboolean can_resume;
  gboolean is_multiplexed;
  char *origin; /* of the latest hop */
  IcConnection connection;
  guint status;
  gint64 retry_after; /* in seconds, or IC_ABSENT */
} IcTransfer;

IcTransfer *
ic_transfer_new (ImgCacheRequest *request, IcMailbox *mailbox, IcFunc on_end, gpointer data);
IcTransfer *ic_transfer_ref (IcTransfer *self);
void ic_transfer_unref (IcTransfer *self);

void ic_transfer_report (IcTransfer *self, guint64 received, guint64 total);

/* Takes @bytes and @error, either of which may be NULL. Only the first call counts. */
void ic_transfer_end (IcTransfer *self, GBytes *bytes, GError *error);

/* Fails with TOO_LARGE if @size is past the limit. */
gboolean ic_transfer_check_size (IcTransfer *self, guint64 size, GError **error);

ImgCacheFetch *ic_fetch_new (IcTransfer *transfer);
IcTransfer *ic_fetch_get_transfer (ImgCacheFetch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcTransfer, ic_transfer_unref)
