"""Python overrides that raise, and caches that are written in Python. Prints what happened."""
import sys

import gi

gi.require_versions({"ImgCache": "1"})
from gi.repository import GLib, ImgCache  # noqa: E402

URL = sys.argv[1]
sys.excepthook = lambda *_: None


def fail(*_):
    raise RuntimeError


def report(title, manager, **properties):
    job = manager.start(ImgCache.Request(url=URL, **properties))
    while not (job.get_result() or job.get_error()):
        GLib.MainContext.default().iteration(True)
    error = job.get_error()
    print(f"{title}: {error.message if error else job.get_result().get_origin().value_nick}")


class BadLoader(ImgCache.Loader):
    do_load = fail

    def do_can_load(self, request):
        return True


class BadDecoder(ImgCache.Decoder):
    __gtype_name__ = "BadDecoder"
    do_decode = fail

    def do_can_decode(self, source):
        return True


class BadTransformer(ImgCache.Transformer):
    __gtype_name__ = "BadTransformer"
    do_transform = fail

    def do_get_key(self):
        return "bad"


class KeylessTransformer(ImgCache.Transformer):
    do_get_key = fail


class Blink(ImgCache.Animation):
    def do_get_n_frames(self):
        return 2

    def do_decode_frame(self, index, cancellable):
        return self.texture


class BlinkDecoder(ImgCache.Decoder):
    def do_can_decode(self, source):
        return True

    def do_decode(self, source, width, height, cancellable):
        from gi.repository import Gdk
        blink = Blink()
        blink.texture = Gdk.Texture.new_from_bytes(source)
        return ImgCache.Result(texture=blink.texture, animation=blink)


class DictMemory(ImgCache.MemoryCache):
    entries = {}

    def do_insert_entry(self, entry):
        self.entries[entry.get_key(), entry.get_variant()] = entry

    def do_lookup_entry(self, key, variant):
        return self.entries.get((key, variant))


class DictDisk(ImgCache.DiskCache):
    entries = {}

    def do_write(self, key, variant, data, metadata, cancellable):
        self.entries[key, variant] = data, metadata
        return True

    def do_read(self, key, variant, cancellable):
        return self.entries.get((key, variant), (None, None))


def flush(manager):
    done = []
    manager.flush_async(None, lambda *_: done.append(True))
    while not done:
        GLib.MainContext.default().iteration(True)


loading = ImgCache.Manager(namespace="loader", timeout=1)
loading.add_loader(BadLoader())
report("loader", loading)

decoding = ImgCache.Manager.new("decoder")
decoding.add_decoder(BadDecoder())
report("decoder", decoding)
decoding.add_decoder(BlinkDecoder(main_thread=True))
report("newer decoder", decoding, width=8)
blinking = decoding.lookup(ImgCache.Request(url=URL, width=8)).get_animation()
print("frame:", blinking.decode_frame(1, None).get_width(), blinking.get_frame_duration(1))

caching = ImgCache.Manager(memory_cache=DictMemory(), disk_cache=DictDisk())
report("transformer", caching, transformer=BadTransformer())
report("key", caching, transformer=KeylessTransformer())
report("first", caching)
report("second", caching)
flush(caching)
report("third", caching, width=8)
flush(caching)
flush(decoding)
print("entries:", len(DictMemory.entries), len(DictDisk.entries))
