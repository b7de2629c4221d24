/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The module's one export. */

#include "codec/heavy.h"

#include "codec/module.h"

static IcDecodeFunc *
find_decoder (const IcFormat *format)
{
  static const struct
  {
    const char *name;
    IcDecodeFunc *decode;
  } decoders[] = {
#if HAVE_AVIF
    { "AVIF", ic_avif_decode },
#endif
#if HAVE_HEIC
    { "HEIC", ic_heic_decode },
#endif
#if HAVE_JXL
    { "JPEG XL", ic_jxl_decode },
#endif
#if HAVE_SVG
    { "SVG", ic_svg_decode },
#endif
#if HAVE_TIFF
    { "TIFF", ic_tiff_decode },
#endif
  };

  for (gsize i = 0; i < G_N_ELEMENTS (decoders); i++)
    if (g_str_equal (decoders[i].name, format->name))
      return decoders[i].decode;
  return NULL;
}

static GStrv
prepare (gboolean may_read)
{
#if HAVE_HEIC
  ic_heic_load_plugins ();
#endif
#if HAVE_SVG
  return ic_svg_prepare (may_read);
#else
  return NULL;
#endif
}

__attribute__ ((visibility ("default")))
const IcModule ic_module = { IC_BUILD_VERSION, find_decoder, prepare };
