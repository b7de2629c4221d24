// gjs -m avatar.js URL
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk?version=4.0';
import ImgCache from 'gi://ImgCache?version=1';

Gio._promisify(ImgCache.Manager.prototype, 'load_async');
ImgCache.init();

const [url] = ARGV;
const app = new Gtk.Application();

app.connect('activate', async () => {
    const view = new ImgCache.View({url, transform: 'circle()', widthRequest: 96, heightRequest: 96});
    view.connect('loaded', (_, result) => print(`Showing ${result.mimeType}`));
    new Gtk.ApplicationWindow({application: app, child: view}).present();

    const request = new ImgCache.Request({url, width: 32});
    const result = await ImgCache.Manager.get_default().load_async(request, null);
    print(`Thumbnail of ${result.texture.width} px`);
});
app.run([]);
