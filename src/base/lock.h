/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* The library's only locks. They are pthreads, because race detectors cannot see a GMutex. */

#pragma once

#include <glib.h>
#include <pthread.h>

typedef pthread_mutex_t IcLock;
typedef pthread_cond_t IcCond;

#define IC_LOCK_INIT PTHREAD_MUTEX_INITIALIZER
#define IC_COND_INIT PTHREAD_COND_INITIALIZER

static inline IcLock *
ic_lock (IcLock *lock)
{
  pthread_mutex_lock (lock);
  return lock;
}

static inline void
ic_unlock (IcLock *lock)
{
  pthread_mutex_unlock (lock);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (IcLock, ic_unlock)

/* Holds @lock to the end of the enclosing block. */
#define IC_LOCKED(lock) G_GNUC_UNUSED g_autoptr (IcLock) held_lock = ic_lock (lock)

/* Assigns under @lock, and yields whether the value changed. */
#define IC_SET_LOCKED(lock, field, value)                                                          \
  G_GNUC_EXTENSION ({                                                                              \
    IC_LOCKED (lock);                                                                              \
    gboolean changed = (field) != (value);                                                         \
    (field) = (value);                                                                             \
    changed;                                                                                       \
  })

/* May return early, so callers loop on their own condition. */
static inline void
ic_cond_wait_for (IcCond *cond, IcLock *lock, gint64 microseconds)
{
  gint64 end = g_get_real_time () + microseconds;
  struct timespec until = { end / G_USEC_PER_SEC, end % G_USEC_PER_SEC * 1000 };

  pthread_cond_timedwait (cond, lock, &until);
}
