/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Mends what libsoup does with a password in a proxy's URL. */

#pragma once

#include <libsoup/soup.h>

/* To be called before @message is sent. It also covers the tunnels that @session opens. */
void ic_http_guard_proxy_login (SoupSession *session, SoupMessage *message);
