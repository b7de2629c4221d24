/* SPDX-FileCopyrightText: 2026 The ImgCache authors
 * SPDX-License-Identifier: LGPL-2.1-or-later */

#include "pages.h"

static const char *const presets[] = {
  "round(32) border(6, #3584e4)", "circle() border(8, white)",
  "blur(12) round(24)",           "grayscale() tint(rgba(200, 120, 40, 0.3))",
  "round(16) rotate(-8)",         "flip(horizontal) round(96, 8, 96, 8)",
};

/* A text that is half typed leaves the last good picture in place. */
static void
on_text_changed (GtkWidget *entry, ImgCacheView *view)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (entry));
  g_autoptr (GError) error = NULL;
  g_autoptr (ImgCacheTransformer) transformer =
      text[0] != '\0' ? img_cache_transformer_parse (text, &error) : NULL;

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_next_sibling (entry)), error ? error->message : "");
  if (error == NULL)
    img_cache_view_set_transformer (view, transformer);
}

static void
on_failed (GtkLabel *message, const GError *error)
{
  gtk_label_set_text (message, error->message);
}

static void
on_preset_clicked (GtkButton *button, GtkEditable *entry)
{
  gtk_editable_set_text (entry, gtk_button_get_label (button));
}

GtkWidget *
demo_editor_new (GListModel *urls)
{
  GtkWidget *page = gtk_box_new (GTK_ORIENTATION_VERTICAL, 10);
  GtkWidget *view = g_object_new (IMG_CACHE_TYPE_VIEW, "url", demo_get_url (urls, 8), "vexpand",
                                  TRUE, "height-request", 160, "margin-bottom", 12, NULL);
  GtkWidget *entry =
      g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _("Type a transform"), NULL);
  GtkWidget *message = demo_label_new (NULL, "error");
  GtkWidget *buttons = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                     "max-children-per-line", 3, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (presets); i++)
    {
      GtkWidget *button = gtk_button_new_with_label (presets[i]);

      g_signal_connect (button, "clicked", G_CALLBACK (on_preset_clicked), entry);
      gtk_flow_box_insert (GTK_FLOW_BOX (buttons), button, -1);
    }

  gtk_widget_add_css_class (page, "page");
  gtk_widget_add_css_class (entry, "monospace");
  gtk_box_append (GTK_BOX (page), view);
  gtk_box_append (GTK_BOX (page), entry);
  gtk_box_append (GTK_BOX (page), message);
  gtk_box_append (GTK_BOX (page), buttons);
  g_signal_connect (entry, "changed", G_CALLBACK (on_text_changed), view);
  g_signal_connect_swapped (view, "failed", G_CALLBACK (on_failed), message);
  gtk_editable_set_text (GTK_EDITABLE (entry), presets[0]);
  return g_object_new (ADW_TYPE_CLAMP, "child", page, "maximum-size", 900, "tightening-threshold",
                       900, NULL);
}
