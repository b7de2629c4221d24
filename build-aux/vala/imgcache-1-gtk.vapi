// Vala 0.56.3 ships bindings from before GTK 4.8, which lack this type.
[CCode (cheader_filename = "gtk/gtk.h", cname = "GtkContentFit", cprefix = "GTK_CONTENT_FIT_", type_id = "gtk_content_fit_get_type ()")]
public enum Gtk.ContentFit {
    FILL,
    CONTAIN,
    COVER,
    SCALE_DOWN
}
