/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#pragma once

#define IMG_CACHE_INSIDE

#include <imgcache/animation.h>
#include <imgcache/decoder.h>
#include <imgcache/disk-cache.h>
#include <imgcache/enum-types.h>
#include <imgcache/enums.h>
#include <imgcache/error.h>
#include <imgcache/fetch.h>
#include <imgcache/init.h>
#include <imgcache/job.h>
#include <imgcache/loader.h>
#include <imgcache/manager.h>
#include <imgcache/memory-cache.h>
#include <imgcache/memory-entry.h>
#include <imgcache/paintable.h>
#include <imgcache/prefetcher.h>
#include <imgcache/request.h>
#include <imgcache/result.h>
#include <imgcache/store.h>
#include <imgcache/transformer.h>
#include <imgcache/version.h>
#include <imgcache/view.h>

#undef IMG_CACHE_INSIDE
