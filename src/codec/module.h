/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The decoders that need large libraries. They form one module, which only the process that runs
 * them loads. It has its own copy of the sink's code, so both sides must be of one version. */

#pragma once

#include "codec/format.h"

#define IC_MODULE_FILE "imgcache-codecs.so"
#define IC_MODULE_SYMBOL "ic_module"

typedef struct
{
  const char *version;

  /* NULL for a format that it was built without. */
  IcDecodeFunc *(*find_decoder) (const IcFormat *format);

  /* Loads every plugin now, for a process that is about to be confined. Returns the paths of the
   * fonts that it will still want to read. Unless it @may_read them, it opens the usual ones. */
  GStrv (*prepare) (gboolean may_read);
} IcModule;

/* NULL if @folder has none of this version. It is never unloaded. */
const IcModule *ic_module_load (const char *folder);
