/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

/* A helper for the tests only. It is set up and confined as the real one is. If a source has
 * "!COMMAND ARGUMENT" after its first eight bytes, it acts as a decoder that was taken over. */

#include "sandbox/helper-setup.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/ptrace.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#define COMMAND_OFFSET 8
#define IS(name) g_str_equal (command, name)

static IcFindDecoderFunc *find_real_decoder;
static guint n_orders;

/* Each gives a negative number if it is refused. */
static long
attempt (const char *command, const char *argument)
{
  pid_t pid = (pid_t) g_ascii_strtoll (argument, NULL, 10);
  struct iovec nothing = { &pid, 0 };

  if (IS ("read"))
    return open (argument, O_RDONLY);
  if (IS ("write"))
    return open (argument, O_WRONLY | O_CREAT, 0600);
  if (IS ("truncate"))
    return truncate (argument, 0);
  if (IS ("remove"))
    return unlink (argument);
  if (IS ("socket"))
    return socket (AF_UNIX, SOCK_STREAM, 0);
  if (IS ("run"))
    return execl (argument, argument, NULL);
  if (IS ("fork"))
    return syscall (SYS_clone, SIGCHLD, 0, 0, 0, 0);
  if (IS ("signal"))
    return kill (pid, 0);
  if (IS ("signal-thread"))
    return syscall (SYS_tgkill, pid, pid, 0);
  if (IS ("signal-by-socket"))
    return fcntl (IC_SOCKET_FD, F_SETOWN, pid);
  if (IS ("trace"))
    return ptrace (PTRACE_SEIZE, pid, NULL, NULL);
  if (IS ("peek"))
    return process_vm_readv (pid, &nothing, 1, &nothing, 1, 0);
  if (IS ("map-code"))
    return mmap (NULL, 1, PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED ? -1 : 0;
  return 0;
}

static void
say (const void *packet, gsize size)
{
  send (IC_SOCKET_FD, packet, size, 0);
}

/* The argument holds the reply's kind, code, width, height, source width, source height and frames. */
static void
lie (const char *argument)
{
  IcReply reply = { 0 };
  guint32 *fields[] = { &reply.kind,         &reply.code,          &reply.width,   &reply.height,
                        &reply.source_width, &reply.source_height, &reply.n_frames };
  char *rest = (char *) argument;

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    *fields[i] = g_ascii_strtoull (rest, &rest, 10);
  memset (reply.message, 0xff, sizeof reply.message);
  say (&reply, sizeof reply);
}

static void
hang (void)
{
  for (;;)
    g_usleep (1000);
}

static gboolean
act (IcSink *sink, const char *command, const char *argument)
{
  if (IS ("crash") || (IS ("crash-if-used") && n_orders > 1))
    abort ();
  if (IS ("lie"))
    lie (argument);
  if (IS ("garbage"))
    say (argument, strlen (argument));
  if (IS ("hang-up"))
    close (IC_SOCKET_FD);
  while (IS ("claim-for-ever"))
    sink->host->claim (sink->host, G_MAXUINT64);
  if (IS ("lie") || IS ("garbage") || IS ("hang-up") || IS ("hang"))
    hang ();

  while (IS ("wait-for-cancel") && !sink->host->is_cancelled (sink->host))
    g_usleep (1000);
  if (IS ("allocate"))
    {
      g_autofree void *memory = g_try_malloc (g_ascii_strtoull (argument, NULL, 10));

      return ic_sink_fail_corrupt (sink, memory ? "allowed" : "refused");
    }
  return ic_fail (sink->error, IMG_CACHE_LOAD_ERROR_FAILED, "%s",
                  attempt (command, argument) < 0 ? "refused" : "allowed");
}

static gboolean
decode (IcSink *sink, IcSpan bytes)
{
  n_orders++;
  if (!ic_span_is (bytes, COMMAND_OFFSET, "!"))
    return find_real_decoder (sink->format) (sink, bytes);

  g_autofree char *line =
      g_strndup ((const char *) bytes.data + COMMAND_OFFSET + 1, bytes.size - COMMAND_OFFSET - 1);
  g_auto (GStrv) words = g_strsplit (line, " ", 2);

  return act (sink, words[0], words[1] ? words[1] : "");
}

static IcDecodeFunc *
find_decoder (const IcFormat *format)
{
  return decode;
}

int
main (int argc, char **argv)
{
  IcChannel channel;

  find_real_decoder = ic_helper_set_up (argc, argv, &channel);
  ic_serve (&channel, find_decoder);
}
