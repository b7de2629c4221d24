/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The boxes of the ISO base media file format. */

#pragma once

#include "codec/span.h"

/* Takes the first box off @rest. FALSE at the end, and for a box that is cut short. */
gboolean ic_box_next (IcSpan *rest, IcSpan *type, IcSpan *content);

/* The content of the first whole box called @name; empty if there is none. */
IcSpan ic_box_find (IcSpan boxes, const char *name);
