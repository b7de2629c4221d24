/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pages.h"
#include "server.h"

GtkWidget *
demo_animations_new (GListModel *urls)
{
  static const struct
  {
    const char *format;
    const char *path;
  } sources[] = { { "WebP", "/pan.webp" }, { "GIF", "/ripples.gif" } };
  static const char *const transforms[] = { NULL, "circle()", "grayscale()", "blur(5)" };
  GtkWidget *play = gtk_toggle_button_new_with_label (_("Pause"));
  GtkFlowBox *cards;
  GtkWidget *page = demo_card_page_new (
      _("Frames are decoded as they are needed, at this size and through the transform."), play,
         &cards);

  for (gsize i = 0; i < G_N_ELEMENTS (sources); i++)
    for (gsize k = 0; k < G_N_ELEMENTS (transforms); k++)
      {
        g_autofree char *url = g_strconcat (demo_server_get_origin (), sources[i].path, NULL);
        GtkWidget *view =
            g_object_new (IMG_CACHE_TYPE_VIEW, "url", url, "transform", transforms[k], NULL);

        g_object_bind_property (play, "active", view, "playing", G_BINDING_INVERT_BOOLEAN);
        demo_card_add (cards, view, sources[i].format,
                       transforms[k] ? transforms[k] : _("As served"));
      }
  return page;
}
