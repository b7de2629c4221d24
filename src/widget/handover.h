/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* Keeps the job of a load that has gone until the next frame has started its own jobs, so that a
 * download goes on if one of those wants it. */

#pragma once

#include "base/util.h"

/* Cancels @job once no job can be about to take it over. Frames that are asked for within
 * @grace_ms of the return to the main loop are waited for too. Runs none of the app's code. */
void ic_handover_add (ImgCacheJob *job, guint grace_ms);
