/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* imgcache-decoder: the program in which the built-in decoders run. */

#include "sandbox/helper-setup.h"

int
main (int argc, char **argv)
{
  IcChannel channel;
  IcFindDecoderFunc *find_decoder = ic_helper_set_up (argc, argv, &channel);

  ic_serve (&channel, find_decoder);
}
