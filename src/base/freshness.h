/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* How long a stored copy may be used: the arithmetic of RFC 9111, as pure functions.
 * Times are microseconds since 1970. */

#pragma once

#include "base/headers.h"
#include "base/http-fields.h"
#include "base/util.h"

typedef enum
{
  IC_FIELD_CACHE_CONTROL,
  IC_FIELD_EXPIRES,
  IC_FIELD_DATE,
  IC_FIELD_AGE,
  IC_FIELD_ETAG,
  IC_FIELD_LAST_MODIFIED,
  IC_FIELD_VARY,
  /* The fields above are a reply's headers; those below are ours. */
  IC_N_REPLY_FIELDS,
  IC_FIELD_VARY_DIGEST = IC_N_REPLY_FIELDS, /* of the request's values for Vary */
  IC_FIELD_TARGET, /* a hash of where redirects led, which the validators belong to */
  IC_N_FIELDS,
} IcField;

/* What is kept of a reply. It is shared, and never changes once it is sealed. */
typedef struct
{
  char *fields[IC_N_FIELDS];
  gint64 request_time;
  gint64 response_time;
  gint64 valid_until; /* a bound from elsewhere, such as a redirect's own lifetime */

  /* Set by ic_freshness_seal(). */
  IcCacheControl control;
  gint64 fresh_until;
  gboolean storable;
} IcFreshness;

typedef enum
{
  IC_USE_NEVER,        /* as if there were no copy */
  IC_USE_IF_CONFIRMED, /* ask the server first */
  IC_USE_AND_REFRESH,  /* deliver it, and ask the server in the background */
  IC_USE_NOW,
} IcUse;

const char *ic_field_get_name (IcField field);

IcFreshness *ic_freshness_new (gint64 request_time, gint64 response_time);
IcFreshness *ic_freshness_seal (IcFreshness *self);
IcFreshness *ic_freshness_ref (IcFreshness *self);
void ic_freshness_unref (IcFreshness *self);

/* For a picture that no server stands behind. */
IcFreshness *ic_freshness_new_forever (void);

/* The state after a 304: its headers replace the stored ones. */
IcFreshness *
ic_freshness_update (const IcFreshness *stored, const IcFreshness *reply, const IcHeaders *headers);

gboolean ic_freshness_has_validator (const IcFreshness *self);
gboolean ic_freshness_same_validators (const IcFreshness *a, const IcFreshness *b);
IcUse ic_freshness_decide (const IcFreshness *self,
                           ImgCacheCachePolicy policy,
                           const IcHeaders *headers,
                           gint64 now);

/* Whether a stale copy may be shown before, or without, the server's word. */
gboolean ic_freshness_allows_stale (const IcFreshness *self);
gboolean ic_freshness_allows_stale_on_error (const IcFreshness *self, gint64 now);

/* In a disk entry. One that an app stored has none, and no server to ask. */
void ic_freshness_add_to_metadata (const IcFreshness *self, GVariantDict *metadata);
IcFreshness *ic_freshness_from_metadata (GVariant *metadata);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcFreshness, ic_freshness_unref)
