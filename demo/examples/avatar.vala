// valac --pkg imgcache-1 avatar.vala && ./avatar URL

async void print_thumbnail (string url) {
    try {
        var request = new ImgCache.Request (url) { width = 32 };
        var result = yield ImgCache.Manager.get_default ().load_async (request, null);
        print ("Thumbnail of %d px\n", result.texture.width);
    } catch (Error error) {
        printerr ("%s\n", error.message);
    }
}

int main (string[] args) {
    var url = args[1];
    var app = new Gtk.Application (null, 0);

    ImgCache.init ();
    app.activate.connect (() => {
        var view = new ImgCache.View.for_url (url) {
            transformer = ImgCache.Transformer.new_circle (),
            content_fit = Gtk.ContentFit.COVER,
            width_request = 96,
            height_request = 96
        };
        view.loaded.connect (result => print ("Showing %s\n", result.mime_type));
        new Gtk.ApplicationWindow (app) { child = view }.present ();
        print_thumbnail.begin (url);
    });
    return app.run ();
}
