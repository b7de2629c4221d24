#!/usr/bin/python3
"""Checks that each block of code in the given pages stands in an example that the tests run."""
import re
import sys
from pathlib import Path

SUFFIXES = {"c": "c", "python": "py", "js": "js", "vala": "vala", "xml": "ui", "css": "css",
            "meson": "build"}


def squeeze(text: str) -> str:
    return "".join(text.split())


def is_known(language: str, code: str) -> bool:
    paths = [*Path("demo").rglob(f"*.{SUFFIXES[language]}"),
             *Path("tests/subproject").glob(f"*.{SUFFIXES[language]}")]
    return any(squeeze(code) in squeeze(path.read_text()) for path in paths)


unknown = [f"{page}: no example holds:\n{code}" for page in sys.argv[1:]
           for language, code in re.findall(r"^ *```(\w+)\n(.*?)^ *```", Path(page).read_text(),
                                            re.M | re.S)
           if language in SUFFIXES and not is_known(language, code)]
sys.exit("\n".join(unknown) or 0)
