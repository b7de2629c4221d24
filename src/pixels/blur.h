/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A Gaussian blur whose time does not depend on sigma. The edge repeats outwards. */

#pragma once

#include "pixels/bitmap.h"
#include "pixels/kernels.h"

/* In place. Fails only when it is cancelled. */
gboolean ic_blur (IcBitmap *bitmap,
                  double sigma,
                  const IcKernels *kernels,
                  GCancellable *cancellable,
                  GError **error);
