/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Builds the messages of a transfer, and reads their replies' headers. No I/O. */

#pragma once

#include "loader/route-terms.h"
#include "loader/transfer.h"

SoupMessage *ic_http_build_message (const IcTransfer *transfer, const IcRoute *route);
gboolean ic_http_is_conditional (SoupMessage *message);

/* What went out, in the form of the route's headers: without the library's defaults. */
IcHeaders *ic_http_read_sent_headers (SoupMessage *message, const IcRoute *route);

/* It is not sealed. */
IcFreshness *ic_http_read_freshness (SoupMessage *message, gint64 request_time);

/* The strong validator for an If-Range header, or NULL. */
const char *ic_http_get_range_validator (const IcFreshness *freshness);

/* In seconds from now, or IC_ABSENT. */
gint64 ic_http_read_retry_after (SoupMessage *message);
