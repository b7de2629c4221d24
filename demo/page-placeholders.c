/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pages.h"
#include "server.h"

typedef struct
{
  GtkFlowBox *cards;
  GtkWidget *button;
  guint n_slow;
} Page;

static void
show_error (GtkLabel *label, const GError *error)
{
  gtk_label_set_text (label, error->message);
}

static void
load_anew (ImgCacheView *view)
{
  g_autofree char *url = g_strdup (img_cache_view_get_url (view));

  img_cache_view_set_url (view, NULL);
  img_cache_view_set_url (view, url);
}

/* With a NULL @path, the card loads a photo slowly. */
static ImgCacheView *
add_card (Page *page, const char *path, const char *title, const char *subtitle)
{
  g_autofree char *url = path ? g_strconcat (demo_server_get_origin (), path, NULL)
                              : demo_server_get_photo_url ("slow", 3 + page->n_slow++);
  GtkWidget *view = img_cache_view_new_for_url (url);

  demo_view_set_error_icon (view);
  g_signal_connect_swapped (view, "failed", G_CALLBACK (show_error),
                            demo_card_add (page->cards, view, title, subtitle));
  g_signal_connect_swapped (page->button, "clicked", G_CALLBACK (load_anew), view);
  return IMG_CACHE_VIEW (view);
}

GtkWidget *
demo_placeholders_new (GListModel *urls)
{
  g_autoptr (GdkPaintable) icon = demo_icon_new ("image-x-generic-symbolic");
  g_autoptr (ImgCacheRequest) progressive =
      g_object_new (IMG_CACHE_TYPE_REQUEST, "flags", IMG_CACHE_REQUEST_FLAGS_PROGRESSIVE, NULL);
  Page page = { .button = gtk_button_new_with_label (_("Load Again")) };
  GtkWidget *widget = demo_card_page_new (
      _("What a view shows while it waits, and when a load fails."), page.button, &page.cards);

  img_cache_view_set_blurhash (
      add_card (&page, NULL, "BlurHash", _("A short text, sent with the URL")),
                "LEHV6nWB2yk8pyo0adR*.7kCMdnj");
  img_cache_view_set_thumbhash (
      add_card (&page, NULL, "ThumbHash", _("A short text, sent with the URL")),
                "1QcSHQRnh493V4dIh4eXh1h4kJUI");
  img_cache_view_set_placeholder (add_card (&page, NULL, _("Placeholder"), _("Any paintable")),
                                            icon);
  img_cache_view_set_show_progress (
      add_card (&page, NULL, _("Progress"), _("A bar in the text’s color")), TRUE);
  img_cache_view_set_request (add_card (&page, NULL, _("Progressive"), _("Shown as it arrives")),
                                        progressive);
  img_cache_view_set_fallback_url (add_card (
      &page, "/moved.jpg", _("Fallback"), _("A second URL stands in")), demo_get_url (urls, 2));
  add_card (&page, "/missing.jpg", _("Missing"), NULL);
  add_card (&page, "/page.html", _("Not a Picture"), NULL);
  return widget;
}
