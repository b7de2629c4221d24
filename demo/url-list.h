/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Turns what a user names on the command line into URLs. */

#pragma once

#include <gio/gio.h>

/* @argument is a URL, a picture, a folder of pictures, or a text file with one of the first two
 * on each line. */
gboolean demo_url_list_add (GPtrArray *urls, const char *argument, GError **error);

/* The paths of the pictures in and below @folder, sorted. */
void demo_find_pictures (GPtrArray *paths, const char *folder);
