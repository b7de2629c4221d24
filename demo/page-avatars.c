/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pages.h"

static void
describe_result (ImgCacheView *view, GParamSpec *pspec, GtkLabel *label)
{
  const char *origins[] = { _("From memory"), _("From disk"), _("From the network"),
                                                                   _("From a local file") };
  ImgCacheResult *result = img_cache_view_get_result (view);
  const GError *error = img_cache_view_get_error (view);

  gtk_label_set_text (label, result  ? origins[img_cache_result_get_origin (result)]
                             : error ? error->message
                                     : _("Loading…"));
}

static void
set_up_row (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 14);
  GtkWidget *texts = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                   2, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *avatar = g_object_new (IMG_CACHE_TYPE_VIEW, "transform",
                                    "circle() border(1, rgba(128, 128, 128, 0.4))", "width-request",
                                    48, "height-request", 48, NULL);
  GtkWidget *status = demo_label_new (_("Loading…"), "dim-label");

  gtk_widget_add_css_class (avatar, "avatar");
  g_signal_connect_object (avatar, "notify::result", G_CALLBACK (describe_result), status, 0);
  g_signal_connect_object (avatar, "notify::error", G_CALLBACK (describe_result), status, 0);
  gtk_box_append (GTK_BOX (texts), demo_label_new (NULL, "heading"));
  gtk_box_append (GTK_BOX (texts), status);
  gtk_box_append (GTK_BOX (row), avatar);
  gtk_box_append (GTK_BOX (row), texts);
  gtk_list_item_set_child (item, row);
}

static void
bind_row (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *avatar = gtk_widget_get_first_child (gtk_list_item_get_child (item));
  const char *url = gtk_string_object_get_string (gtk_list_item_get_item (item));
  g_autofree char *title = demo_get_title (url);

  img_cache_view_set_url (IMG_CACHE_VIEW (avatar), url);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (gtk_widget_get_next_sibling (avatar))),
                      title);
}

GtkWidget *
demo_avatars_new (GListModel *urls)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (set_up_row), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_row), NULL);

  GtkWidget *list =
      gtk_list_view_new (GTK_SELECTION_MODEL (gtk_no_selection_new (g_object_ref (urls))), factory);

  gtk_widget_add_css_class (list, "navigation-sidebar");
  return demo_scroller_new (
      g_object_new (ADW_TYPE_CLAMP_SCROLLABLE, "child", list, "maximum-size", 560, NULL));
}
