/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/process.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* How often a wait for the helper looks for a cancel. */
#define RECEIVE_TIMEOUT_US 10000

/* How the helper finds the buffer: one of the two, and -1 for the other. */
typedef struct
{
  int fd;
  int segment;
} BufferName;

static gboolean
is_passed_on (const char *variable)
{
  static const char *const beginnings[] = {
    "HOME=", "XDG_", "FONTCONFIG_", "LANG=", "LC_", "LD_LIBRARY_PATH=", "LIBHEIF_PLUGIN_PATH="
  };

  for (gsize i = 0; i < G_N_ELEMENTS (beginnings); i++)
    if (g_str_has_prefix (variable, beginnings[i]))
      return TRUE;
  return FALSE;
}

static GStrv
build_environment (void)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) own = g_get_environ ();

  for (char **variable = own; *variable != NULL; variable++)
    if (is_passed_on (*variable))
      g_strv_builder_add (builder, *variable);
  return g_strv_builder_end (builder);
}

static const char *
get_variable (const char *name)
{
  return g_getenv (name) ? g_getenv (name) : "";
}

static GStrv
build_arguments (const IcHelperKind *kind, BufferName buffer)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *path = g_build_filename (kind->folder, IC_HELPER_FILE, NULL);
  g_autofree char *limit = g_strdup_printf ("%" G_GUINT64_FORMAT, kind->memory_limit);
  g_autofree char *segment = g_strdup_printf ("%d", buffer.segment);
  const char *sample = N_ ("The load was cancelled");

  g_strv_builder_add_many (builder, path, kind->is_heavy ? "heavy" : "light", limit, segment, NULL);
  if (!g_str_equal (_(sample), sample))
    g_strv_builder_add_many (builder, setlocale (LC_MESSAGES, NULL), get_variable ("LANGUAGE"),
                             get_variable ("LOCPATH"), bindtextdomain (GETTEXT_PACKAGE, NULL),
                             NULL);
  return g_strv_builder_end (builder);
}

/* Takes @fd, and gives one that the helper's own numbers cannot replace. */
static int
move_up (int fd)
{
  if (fd < 0 || fd > IC_BUFFER_FD)
    return fd;

  int moved = fcntl (fd, F_DUPFD_CLOEXEC, IC_BUFFER_FD + 1);

  close (fd);
  return moved;
}

/* In a session of its own, so that the terminal's signals reach only the app. */
static int
spawn (pid_t *pid, const IcHelperKind *kind, int socket, BufferName buffer)
{
  g_auto (GStrv) arguments = build_arguments (kind, buffer);
  g_auto (GStrv) environment = build_environment ();
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  sigset_t signals;

  posix_spawn_file_actions_init (&actions);
  for (int fd = 0; fd < IC_SOCKET_FD; fd++)
    posix_spawn_file_actions_addopen (&actions, fd, "/dev/null", O_RDWR, 0);
  posix_spawn_file_actions_adddup2 (&actions, socket, IC_SOCKET_FD);
  if (buffer.fd >= 0)
    posix_spawn_file_actions_adddup2 (&actions, buffer.fd, IC_BUFFER_FD);

  posix_spawnattr_init (&attributes);
  posix_spawnattr_setflags (&attributes,
                            POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  sigemptyset (&signals);
  posix_spawnattr_setsigmask (&attributes, &signals);
  sigfillset (&signals);
  posix_spawnattr_setsigdefault (&attributes, &signals);

  int code =
      posix_spawn (pid, arguments[IC_ARG_PATH], &actions, &attributes, arguments, environment);

  posix_spawnattr_destroy (&attributes);
  posix_spawn_file_actions_destroy (&actions);
  return code;
}

/* Sealed, since a buffer that the helper had shrunk would crash the app. */
static void *
map_file (BufferName *name)
{
  name->fd = move_up (memfd_create ("imgcache", MFD_CLOEXEC | MFD_ALLOW_SEALING));
  if (name->fd < 0 || ftruncate (name->fd, sizeof (IcSharedBuffer)) != 0 ||
      fcntl (name->fd, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL) != 0)
    return MAP_FAILED;
  return mmap (NULL, sizeof (IcSharedBuffer), PROT_READ | PROT_WRITE, MAP_SHARED, name->fd, 0);
}

/* A segment's size is fixed. Linux keeps a removed one, for the helper too, while it is mapped. */
static void *
map_segment (BufferName *name)
{
  name->segment = shmget (IPC_PRIVATE, sizeof (IcSharedBuffer), 0600);
  if (name->segment < 0)
    return MAP_FAILED;

  void *buffer = shmat (name->segment, NULL, 0);

  shmctl (name->segment, IPC_RMID, NULL);
  return buffer;
}

/* A limit on the size of the app's files holds for a file in memory too. */
static gboolean
map_buffer (IcProcess *self, BufferName *name)
{
  struct rlimit limit;
  gboolean fits_a_file =
      getrlimit (RLIMIT_FSIZE, &limit) != 0 || limit.rlim_cur >= sizeof (IcSharedBuffer);
  void *buffer = fits_a_file ? map_file (name) : map_segment (name);

  self->channel.buffer = buffer == MAP_FAILED ? NULL : buffer;
  return self->channel.buffer != NULL;
}

/* Returns the helper's end, or -1. */
static int
open_socket (IcProcess *self)
{
  struct timeval timeout = { 0, RECEIVE_TIMEOUT_US };
  int ends[2];

  if (socketpair (AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
    return -1;

  self->channel.socket = ends[0];
  setsockopt (ends[0], SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
  return move_up (ends[1]);
}

int
ic_process_start (IcProcess *self, const IcHelperKind *kind)
{
  *self = (IcProcess){ .channel.socket = -1 };

  BufferName buffer = { -1, -1 };
  int socket = map_buffer (self, &buffer) ? open_socket (self) : -1;
  int code = socket < 0 ? errno : spawn (&self->pid, kind, socket, buffer);

  if (socket >= 0)
    close (socket);
  if (buffer.fd >= 0)
    close (buffer.fd);
  if (code != 0)
    {
      self->pid = 0;
      ic_process_end (self);
    }
  return code;
}

gboolean
ic_process_has_hung_up (const IcProcess *self)
{
  return poll (&(struct pollfd){ self->channel.socket }, 1, 0) > 0;
}

void
ic_process_end (IcProcess *self)
{
  /* If the app ignores SIGCHLD or reaps all its children, the number may be another's by now. */
  if (self->pid > 0 && waitpid (self->pid, NULL, WNOHANG) == 0)
    {
      kill (self->pid, SIGKILL);
      while (waitpid (self->pid, NULL, 0) < 0 && errno == EINTR)
        continue;
    }
  if (self->channel.socket >= 0)
    close (self->channel.socket);
  if (self->channel.buffer != NULL)
    munmap (self->channel.buffer, sizeof (IcSharedBuffer));
}
