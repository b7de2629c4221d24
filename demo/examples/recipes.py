#!/usr/bin/python3
"""The recipes of the guides, run one after the other: recipes.py HTTP-URL EMPTY-FOLDER"""
from __future__ import annotations

import sys
from typing import Callable

import gi

gi.require_versions({"Adw": "1", "Gtk": "4.0", "ImgCache": "1", "Soup": "3.0"})
from gi.repository import Adw, Gio, GLib, GObject, ImgCache, Soup  # noqa: E402


def wait_until(condition: Callable[[], object]) -> None:
    while not condition():
        GLib.MainContext.default().iteration(True)


def report(title: str, manager: ImgCache.Manager, request: ImgCache.Request) -> None:
    job = manager.start(request)
    wait_until(lambda: job.get_result() or job.get_error())
    print(f"{title}:", job.get_result().get_origin().value_nick if job.get_result() else "failed")


def authenticate(manager: ImgCache.Manager, api: str, token: str) -> None:
    def add_token(_: ImgCache.Manager, request: ImgCache.Request) -> None:
        if (request.get_url() or "").startswith(api):
            request.set_header("Authorization", f"Bearer {token}")

    manager.connect("prepare-request", add_token)


def prefetch(manager: ImgCache.Manager, urls: list[str]) -> None:
    finished: list[ImgCache.Prefetcher] = []
    prefetcher = ImgCache.Prefetcher.new(manager)
    prefetcher.connect("finished", finished.append)
    prefetcher.prefetch(urls)
    wait_until(lambda: finished)


def ship(folder: Gio.File, key: str, picture: GLib.Bytes) -> None:
    stored: list[bool] = []
    cache = ImgCache.DiskCache(directory=folder, max_size=0, max_age=0)
    cache.store_async(key, picture, None, None,
                      lambda _, outcome: stored.append(cache.store_finish(outcome)))
    wait_until(lambda: stored)


def show_avatar(url: str) -> None:
    avatar = Adw.Avatar(size=48, text="Initials", show_initials=True)
    size = ImgCache.Request(width=48, height=48, scale=avatar.get_scale_factor())
    paintable = ImgCache.Paintable(url=url, request=size, content_fit="cover")
    paintable.bind_property("ready-paintable", avatar, "custom-image",
                            GObject.BindingFlags.SYNC_CREATE)
    print("initials:", avatar.get_custom_image() is None)
    wait_until(avatar.get_custom_image)
    print("picture:", avatar.get_custom_image().get_intrinsic_width())


def main(url: str, folder: Gio.File) -> None:
    session = Soup.Session(max_conns_per_host=6)
    session.add_feature(Soup.CookieJar())
    manager = ImgCache.Manager(namespace="account-1", session=session)
    manager.set_allowed_schemes(["https", "http"])
    manager.set_sandbox(ImgCache.SandboxPolicy.REQUIRED)
    manager.set_decode_timeout(10)
    manager.get_memory_cache().set_capacity(50 << 20)
    manager.get_disk_cache().set_max_size(1 << 30)

    authenticate(manager, url, "abc")
    prefetch(manager, [url])
    offline = ImgCache.Request(url=url, cache_policy=ImgCache.CachePolicy.CACHE_ONLY)
    report("prefetched", manager, offline)

    signed = ImgCache.Request(url=f"{url}?signature=123", cache_key="avatar/7")
    report("signed", manager, signed)

    sources: list[GLib.Bytes] = []
    manager.load_bytes_async(offline, None,
                             lambda _, outcome: sources.append(manager.load_bytes_finish(outcome)))
    wait_until(lambda: sources)

    manager.clear_async(None, None)
    report("logged out", manager, offline)

    ship(folder, url, sources[0])
    manager.get_disk_cache().add_read_only_directory(folder)
    report("shipped", manager, offline)
    show_avatar(url)


Adw.init()
main(sys.argv[1], Gio.File.new_for_path(sys.argv[2]))
