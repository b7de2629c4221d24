/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "config.h"

#include "sandbox/confine.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/landlock.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Every right over files that Landlock's first version knows. seccomp denies the later ones. */
#define ALL_FILE_RIGHTS ((LANDLOCK_ACCESS_FS_MAKE_SYM << 1) - 1)

/* Those from here on are for an administrator. */
#define FIRST_PRIVILEGED_ADVICE 100

#ifdef __s390__
#define CLONE_FLAGS_ARGUMENT 1
#else
#define CLONE_FLAGS_ARGUMENT 0
#endif

/* By name, since each processor has only some. */
#define BASIC_CALLS                                                                                \
  "brk clock_gettime clock_gettime64 clock_nanosleep clock_nanosleep_time64 close exit "           \
  "exit_group futex futex_time64 getpid getrandom gettid gettimeofday mremap munmap nanosleep "    \
  "recv recvfrom restart_syscall rt_sigaction rt_sigprocmask rt_sigreturn sched_yield send "       \
  "sendto sigaltstack sigreturn time write"

/* Threads, and what fontconfig and GIO ask about the files that they have open. */
#define HEAVY_CALLS                                                                                \
  "_llseek access eventfd2 faccessat faccessat2 fstat fstat64 fstatat64 fstatfs fstatfs64 "        \
  "getdents64 getegid geteuid getgid getuid lseek lstat newfstatat poll ppoll ppoll_time64 "       \
  "pread64 read rseq sched_getaffinity set_robust_list stat statx sysinfo"

gboolean
ic_confine_limit_resources (guint64 bytes)
{
  struct rlimit memory;

  if (setrlimit (RLIMIT_CORE, &(struct rlimit){ 0, 0 }) != 0 || getrlimit (RLIMIT_AS, &memory) != 0)
    return FALSE;

  /* A sanitizer reserves terabytes. */
  if (bytes > 0 && !IS_SANITIZED)
    memory.rlim_cur = memory.rlim_max = MIN (bytes, memory.rlim_cur);
  return setrlimit (RLIMIT_AS, &memory) == 0;
}

gboolean
ic_confine_has_landlock (void)
{
  return syscall (SYS_landlock_create_ruleset, NULL, 0, LANDLOCK_CREATE_RULESET_VERSION) > 0;
}

static void
allow_reading (int ruleset, const char *folder)
{
  struct landlock_path_beneath_attr rule = {
    LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR, open (folder, O_PATH | O_DIRECTORY)
  };

  if (rule.parent_fd < 0)
    return;

  syscall (SYS_landlock_add_rule, ruleset, LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
  close (rule.parent_fd);
}

static gboolean
restrict_files (GStrv readable)
{
  struct landlock_ruleset_attr rights = { .handled_access_fs = ALL_FILE_RIGHTS };
  int ruleset = (int) syscall (SYS_landlock_create_ruleset, &rights, sizeof rights, 0);

  if (ruleset < 0)
    return FALSE;

  for (char **folder = readable; folder != NULL && *folder != NULL; folder++)
    allow_reading (ruleset, *folder);

  gboolean ok = syscall (SYS_landlock_restrict_self, ruleset, 0) == 0;

  close (ruleset);
  return ok;
}

/* Landlock holds only for the thread that asks, and those that it starts later. */
static gboolean
has_one_thread (void)
{
  struct stat status;

  return stat ("/proc/self/task", &status) == 0 && status.st_nlink == 3;
}

/* @condition may be NULL. A rule that cannot be added only allows less. */
static void
allow (scmp_filter_ctx filter, const char *names, const struct scmp_arg_cmp *condition)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);

  for (char **name = list; *name != NULL; name++)
    if (seccomp_syscall_resolve_name (*name) != __NR_SCMP_ERROR)
      seccomp_rule_add_array (filter, SCMP_ACT_ALLOW, seccomp_syscall_resolve_name (*name),
                              condition != NULL, condition);
}

#define WHERE(argument, ...) (&(struct scmp_arg_cmp){ argument, __VA_ARGS__ })
#define WITHOUT(argument, flags) WHERE (argument, SCMP_CMP_MASKED_EQ, flags, 0)

static gboolean
filter_calls (gboolean is_heavy, gboolean may_open)
{
  /* Not a kill: a new version of a library tries a new call first, and then the old one. */
  scmp_filter_ctx filter = seccomp_init (SCMP_ACT_ERRNO (ENOSYS));

  if (filter == NULL)
    return FALSE;

  allow (filter, BASIC_CALLS, NULL);
  allow (filter, "mmap mmap2 mprotect", WITHOUT (2, PROT_EXEC));
  allow (filter, "madvise", WHERE (2, SCMP_CMP_LT, FIRST_PRIVILEGED_ADVICE));
  allow (filter, "tgkill", WHERE (0, SCMP_CMP_EQ, getpid ()));
  if (is_heavy)
    {
      allow (filter, HEAVY_CALLS, NULL);
      allow (filter, "clone",
             WHERE (CLONE_FLAGS_ARGUMENT, SCMP_CMP_MASKED_EQ, CLONE_THREAD, CLONE_THREAD));
      /* Later commands can aim a signal at another process. */
      allow (filter, "fcntl fcntl64", WHERE (1, SCMP_CMP_LE, F_GETFL));
    }
  if (may_open)
    {
      allow (filter, "open", WITHOUT (1, O_ACCMODE | O_CREAT | O_TRUNC | O_PATH));
      allow (filter, "openat", WITHOUT (2, O_ACCMODE | O_CREAT | O_TRUNC | O_PATH));
    }

  gboolean ok =
      seccomp_attr_set (filter, SCMP_FLTATR_CTL_TSYNC, 1) == 0 && seccomp_load (filter) == 0;

  seccomp_release (filter);
  return ok;
}

gboolean
ic_confine (gboolean is_heavy, GStrv readable)
{
  if (prctl (PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0)
    return FALSE;

  gboolean wants_files = readable != NULL && has_one_thread ();
  gboolean has_landlock = restrict_files (readable);

  return filter_calls (is_heavy, wants_files && has_landlock);
}
