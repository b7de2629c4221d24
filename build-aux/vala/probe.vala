// Compiles only if Vala's own GTK bindings know Gtk.ContentFit.
public Gtk.ContentFit probe ();
