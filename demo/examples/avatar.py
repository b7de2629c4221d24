#!/usr/bin/python3
"""usage: avatar.py URL"""
import sys
from pathlib import Path

import gi

gi.require_versions({"Gtk": "4.0", "ImgCache": "1"})
from gi.repository import Gio, Gtk, ImgCache  # noqa: E402


def on_thumbnail(manager: ImgCache.Manager, outcome: Gio.AsyncResult) -> None:
    result = manager.load_finish(outcome)
    print(f"Thumbnail of {result.get_texture().get_width()} px", flush=True)


def activate(app: Gtk.Application, url: str) -> None:
    view = ImgCache.View(url=url, transform="circle()", width_request=96, height_request=96)
    view.connect("loaded", lambda _, result: print("Showing", result.get_mime_type(), flush=True))

    ImgCache.init()
    builder = Gtk.Builder.new_from_file(str(Path(__file__).with_name("avatar.ui")))
    builder.get_object("avatar").set_url(url)

    box = Gtk.Box(spacing=12)
    box.append(view)
    box.append(builder.get_object("avatar"))
    Gtk.ApplicationWindow(application=app, child=box).present()

    request = ImgCache.Request(url=url, width=32)
    ImgCache.Manager.get_default().load_async(request, None, on_thumbnail)


application = Gtk.Application()
application.connect("activate", activate, sys.argv[1])
application.run()
