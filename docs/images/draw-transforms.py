#!/usr/bin/python3
"""Draws the pictures of transforms.md from the examples in its table."""
import re
from pathlib import Path

import gi

gi.require_versions({"Gdk": "4.0", "ImgCache": "1"})
from gi.repository import Gdk, GLib, ImgCache  # noqa: E402

SCENE = b"""<svg xmlns="http://www.w3.org/2000/svg" width="120" height="80">
<path d="M0 0h120v80H0z" fill="#99c1f1"/><circle cx="88" cy="22" r="12" fill="#f6d32d"/>
<path d="M0 66l40-40 30 32 14-12 36 26v8H0z" fill="#26a269"/></svg>"""

docs = Path(__file__).resolve().parent.parent
scene = Gdk.Texture.new_from_bytes(GLib.Bytes(SCENE))
for text, path in re.findall(r"`([^`]+)` \| !\[\]\((.+?)\)", (docs / "transforms.md").read_text()):
    ImgCache.Transformer.parse(text).transform(scene, 1, None).save_to_png(str(docs / path))
