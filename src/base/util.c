/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "base/util.h"

static GThread *first_thread;

__attribute__ ((constructor)) static void
set_up_library (void)
{
  first_thread = g_thread_self ();
  bindtextdomain (GETTEXT_PACKAGE, LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}

gboolean
ic_set_string (char **string, const char *value)
{
  if (g_strcmp0 (*string, value) == 0)
    return FALSE;

  char *copy = g_strdup (value);

  g_free (*string);
  *string = copy;
  return TRUE;
}

gboolean
ic_set_url (GRefString **url, const char *value)
{
  if (g_strcmp0 (*url, value) == 0)
    return FALSE;

  g_autoptr (GRefString) copy = value ? g_ref_string_new (value) : NULL;

  ic_share_url (url, copy);
  return TRUE;
}

void
ic_share_url (GRefString **url, GRefString *other)
{
  G_GNUC_UNUSED g_autoptr (GRefString) old = *url;

  *url = other ? g_ref_string_acquire (other) : NULL;
}

gboolean
ic_enum_has_value (GType type, int value)
{
  g_autoptr (GEnumClass) values = g_type_class_ref (type);

  return g_enum_get_value (values, value) != NULL;
}

guint
ic_signal_new (gpointer klass, const char *name, GType parameter)
{
  return g_signal_new (name, G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                       G_TYPE_NONE, parameter == G_TYPE_NONE ? 0 : 1, parameter);
}

void
ic_ensure_error (GError **error, gpointer object)
{
  if (error != NULL && *error == NULL)
    /* Translators: %s is the name of a class in the app. */
    ic_fail (error, IMG_CACHE_LOAD_ERROR_FAILED,
             _("%s failed and gave no reason"), G_OBJECT_TYPE_NAME (object));
}

GError *
ic_cancelled_error_new (void)
{
  return g_error_new_literal (G_IO_ERROR, G_IO_ERROR_CANCELLED, _("The load was cancelled"));
}

GSource *
ic_timeout_new (GMainContext *context, guint milliseconds, GSourceFunc func, gpointer data)
{
  GSource *source = g_timeout_source_new (milliseconds);

  g_source_set_static_name (source, "[imgcache] timeout");
  g_source_set_callback (source, func, data, NULL);
  g_source_attach (source, context);
  return source;
}

void
ic_clear_source (GSource **source)
{
  if (*source != NULL)
    g_source_destroy (*source);
  g_clear_pointer (source, g_source_unref);
}

static gboolean
release_object (gpointer object)
{
  g_object_unref (object);
  return G_SOURCE_REMOVE;
}

void
ic_release_on_gtk_thread (gpointer object)
{
  /* A texture's finalizer calls into GTK's renderer, which has no lock. */
  if (!gtk_is_initialized () || g_thread_self () == first_thread || g_main_context_is_owner (NULL))
    g_object_unref (object);
  else
    g_idle_add_full (G_PRIORITY_DEFAULT, release_object, object, NULL);
}
