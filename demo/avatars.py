#!/usr/bin/python3
"""A grid of 10,000 round pictures: the URLs given, or the system's wallpapers over HTTP."""
import sys
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import gi

gi.require_versions({"Gtk": "4.0", "ImgCache": "1"})
from gi.repository import Gtk, ImgCache  # noqa: E402


def serve(folder: Path) -> list[str]:
    handler = partial(SimpleHTTPRequestHandler, directory=str(folder))
    server = ThreadingHTTPServer(("127.0.0.1", 0), handler)
    Thread(target=server.serve_forever, daemon=True).start()
    return [f"http://127.0.0.1:{server.server_port}/{path.relative_to(folder)}"
            for path in sorted(folder.rglob("*.jpg")) if path.stat().st_size < 3_000_000]


def show(app: Gtk.Application, urls: list[str]) -> None:
    factory = Gtk.SignalListItemFactory()
    factory.connect("setup", lambda _, item: item.set_child(
        ImgCache.View(transform="circle()", width_request=96, height_request=96)))
    factory.connect("bind", lambda _, item: item.get_child().set_url(item.get_item().get_string()))
    model = Gtk.StringList.new([urls[i % len(urls)] for i in range(10_000)])
    grid = Gtk.GridView(model=Gtk.NoSelection(model=model), factory=factory)
    Gtk.ApplicationWindow(application=app, title="Avatars", default_width=720, default_height=520,
                          child=Gtk.ScrolledWindow(child=grid)).present()


pictures = sys.argv[1:] or serve(Path("/usr/share/backgrounds"))
if not pictures:
    sys.exit("No wallpapers were found: give some URLs.")
application = Gtk.Application(application_id="io.github.imgcache.Avatars")
application.connect("activate", show, pictures)
application.run()
