/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "sandbox/helper-setup.h"

#include "codec/module.h"
#include "sandbox/confine.h"

#include <locale.h>
#include <malloc.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/shm.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

/* malloc keeps this much for the next picture. Fresh pages would cost a third of a small decode. */
#define KEPT_MEMORY (16 << 20)

static IcDecodeFunc *
find_light_decoder (const IcFormat *format)
{
  return format->decode;
}

static void *
map_buffer (const char *segment)
{
  if (segment[0] != '-')
    return shmat ((int) g_ascii_strtoll (segment, NULL, 10), NULL, 0);
  return mmap (NULL, sizeof (IcSharedBuffer), PROT_READ | PROT_WRITE, MAP_SHARED, IC_BUFFER_FD, 0);
}

/* An app may hold descriptors that it did not mark for closing. */
static void
close_other_descriptors (void)
{
  if (syscall (SYS_close_range, IC_BUFFER_FD, ~0U, 0) == 0)
    return;

  for (long fd = MIN (sysconf (_SC_OPEN_MAX), 1 << 20); fd >= IC_BUFFER_FD; fd--)
    close ((int) fd);
}

static void
tune_malloc (void)
{
#ifdef __GLIBC__
  mallopt (M_MMAP_THRESHOLD, KEPT_MEMORY / 2);
  mallopt (M_TRIM_THRESHOLD, KEPT_MEMORY);
  /* Each further arena would take 64 MiB of the address space. */
  mallopt (M_ARENA_MAX, 1);
#endif
}

/* The first look-up opens the catalog, which stays mapped. */
static void
load_translations (char **argv)
{
  g_setenv ("LANGUAGE", argv[IC_ARG_LANGUAGE], TRUE);
  g_setenv ("LOCPATH", argv[IC_ARG_LOCALE_PATH], TRUE);
  (void) setlocale (LC_MESSAGES, argv[IC_ARG_LOCALE]);
  bindtextdomain (GETTEXT_PACKAGE, argv[IC_ARG_CATALOG_PATH]);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  g_debug ("%s", _("The load was cancelled"));
}

static void
greet (const char *greeting)
{
  send (IC_SOCKET_FD, greeting, strlen (greeting), MSG_NOSIGNAL);
  if (!g_str_equal (greeting, IC_GREETING_READY))
    _exit (1);
}

IcFindDecoderFunc *
ic_helper_set_up (int argc, char **argv, IcChannel *channel)
{
  /* If the app has died already, the socket says so. */
  prctl (PR_SET_PDEATHSIG, SIGKILL);
  *channel = (IcChannel){ IC_SOCKET_FD,
                          argc > IC_ARG_SEGMENT ? map_buffer (argv[IC_ARG_SEGMENT]) : MAP_FAILED };
  if (channel->buffer == MAP_FAILED)
    {
      g_printerr ("This program decodes pictures for the ImgCache library, which starts it.\n");
      _exit (2);
    }

  close_other_descriptors ();
  tune_malloc ();
  if (argc == IC_N_ARGS)
    load_translations (argv);

  gboolean is_heavy = g_str_equal (argv[IC_ARG_KIND], "heavy");
  g_autofree char *folder = g_path_get_dirname (argv[IC_ARG_PATH]);
  const IcModule *module = is_heavy ? ic_module_load (folder) : NULL;

  if (is_heavy && module == NULL)
    greet (IC_GREETING_NO_MODULE);

  g_auto (GStrv) readable = module ? module->prepare (ic_confine_has_landlock ()) : NULL;
  gboolean is_confined =
      chdir ("/") == 0 &&
      ic_confine_limit_resources (g_ascii_strtoull (argv[IC_ARG_MEMORY_LIMIT], NULL, 10)) &&
      ic_confine (is_heavy, readable);

  greet (is_confined ? IC_GREETING_READY : IC_GREETING_UNCONFINED);
  return module ? module->find_decoder : find_light_decoder;
}
