/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Carries calls from any thread to one main context, which wakes once for many of them. */

#pragma once

#include <glib.h>

typedef struct IcMailbox IcMailbox;
typedef void (*IcFunc) (gpointer data);

/* The mailbox of the thread-default main context. */
IcMailbox *ic_mailbox_ref_thread_default (void);
IcMailbox *ic_mailbox_ref (IcMailbox *self);
void ic_mailbox_unref (IcMailbox *self);
GMainContext *ic_mailbox_get_context (IcMailbox *self);

/* Calls run in the order they were posted, and never inside this function. */
void ic_mailbox_post (IcMailbox *self, IcFunc func, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcMailbox, ic_mailbox_unref)
