/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Where the helper program and the module of codecs are. */

#pragma once

/* They lie beside the library in a build folder, and in a folder there once they are installed. */
const char *ic_sandbox_get_folder (void);

/* For a program that has the library linked in. @path must last. */
void ic_sandbox_set_folder (const char *path);
