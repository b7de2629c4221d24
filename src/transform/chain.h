/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#include "base/util.h"

#define IC_TYPE_CHAIN (ic_chain_get_type ())
G_DECLARE_FINAL_TYPE (IcChain, ic_chain, IC, CHAIN, ImgCacheTransformer)

/* None of the steps is a chain itself. */
GPtrArray *ic_chain_get_steps (IcChain *self);
