/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* soup_session_send_async(), with a cancel that is safe at any moment. */

#pragma once

#include <libsoup/soup.h>

/* @callback ends it with soup_session_send_finish(), which may succeed after a cancel.
 * @cancellable must be cancelled on the thread-default main context only. */
void ic_http_send (SoupSession *session,
                   SoupMessage *message,
                   GCancellable *cancellable,
                   GAsyncReadyCallback callback,
                   gpointer data);
