/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Tells SVG from the other texts that servers send in the place of a picture. */

#pragma once

#include "codec/span.h"

typedef enum
{
  IC_MARKUP_NONE,
  IC_MARKUP_SVG,
  IC_MARKUP_HTML,
  IC_MARKUP_XML,
  IC_MARKUP_JSON,
} IcMarkup;

IcMarkup ic_markup_classify (IcSpan bytes);
gboolean ic_markup_svg_is_whole (IcSpan bytes);

/* Whether an entity of a tidy document may refer to others, and so grow without bounds. */
gboolean ic_markup_nests_entities (IcSpan document);

/* The document as an XML parser wants it: with no byte-order mark or white space in front,
 * not in UTF-16, and with no declared encoding that its byte-order mark overrules. */
GBytes *ic_markup_tidy (IcSpan bytes);

/* A tidy document with a comment near its start that a MIME sniffer takes for a sure sign of SVG.
 * gdk-pixbuf 2.44 sniffs whatever loader is named, and only the first 256 bytes. */
GBytes *ic_markup_announce_svg (IcSpan document);
