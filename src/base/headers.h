/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A request's own HTTP headers: a sorted array of IcHeader, one for each name. */

#pragma once

#include <glib.h>

typedef struct
{
  char *name;
  char *value;
} IcHeader;
typedef GArray IcHeaders;

IcHeaders *ic_headers_new (void);
IcHeaders *ic_headers_copy (const IcHeaders *self);

/* Names compare without case. A NULL @value removes the header. */
void ic_headers_set (IcHeaders *self, const char *name, const char *value);
const char *ic_headers_get (const IcHeaders *self, const char *name);
gboolean ic_headers_validate (const IcHeaders *self, GError **error);

/* A text that is equal for equal sets of headers. */
char *ic_headers_to_string (const IcHeaders *self);

/* A hash of the values that a Vary header names, so that none is kept in clear. */
char *ic_headers_digest (const IcHeaders *self, const char *vary);

/* Whether that hash is @digest. A NULL @vary matches everything. */
gboolean ic_headers_match (const IcHeaders *self, const char *vary, const char *digest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcHeaders, g_array_unref)
