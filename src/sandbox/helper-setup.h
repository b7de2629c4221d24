/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* What a helper does from its start until it takes orders. */

#pragma once

#include "sandbox/serve.h"

/* Sets up, confines the process and greets the app. It exits if any of that fails. Gives the
 * decoders of the kind that @argv names. */
IcFindDecoderFunc *ic_helper_set_up (int argc, char **argv, IcChannel *channel);
