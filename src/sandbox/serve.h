/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The helper's side of the protocol: it takes orders until the app hangs up. */

#pragma once

#include "codec/format.h"
#include "sandbox/protocol.h"

/* NULL for a format that this helper does not decode. */
typedef IcDecodeFunc *IcFindDecoderFunc (const IcFormat *format);

G_NORETURN void ic_serve (const IcChannel *channel, IcFindDecoderFunc *find_decoder);
