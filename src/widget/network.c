/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "widget/network.h"

#include "base/worker.h"

static GNetworkMonitor *monitor;
static GHashTable *waiting; /* object → IcFunc */

static void
on_network_changed (void)
{
  g_autolist (GObject) objects = g_hash_table_get_keys (waiting);

  for (GList *l = objects; l != NULL; l = l->next)
    g_object_ref (l->data);

  for (GList *l = objects; l != NULL; l = l->next)
    {
      gpointer func;

      if (g_hash_table_steal_extended (waiting, l->data, NULL, &func))
        ((IcFunc) func) (l->data);
    }
}

static void
create_monitor (gpointer data)
{
  g_network_monitor_get_default ();
}

static void
on_monitor_created (gpointer data)
{
  monitor = g_network_monitor_get_default ();
  g_signal_connect (monitor, "network-changed", on_network_changed, NULL);
}

void
ic_network_start_watching (void)
{
  if (waiting != NULL)
    return;

  g_autoptr (IcMailbox) mailbox = ic_mailbox_ref_thread_default ();

  waiting = g_hash_table_new (NULL, NULL);
  ic_task_start (IC_LANE_LOCAL, G_PRIORITY_DEFAULT, create_monitor, mailbox, on_monitor_created,
                 NULL);
}

gboolean
ic_network_is_metered (void)
{
  return monitor != NULL && g_network_monitor_get_network_metered (monitor);
}

void
ic_network_wait (IcFunc func, gpointer object)
{
  ic_network_start_watching ();
  g_hash_table_insert (waiting, object, (gpointer) func);
}

void
ic_network_stop_waiting (gpointer object)
{
  if (waiting != NULL)
    g_hash_table_remove (waiting, object);
}
