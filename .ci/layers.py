#!/usr/bin/python3
"""Checks that a folder under src/ includes only its own headers and those of lower folders."""
import re
import sys
from pathlib import Path

LEVELS = {"base": 0, "pixels": 1, "cache": 2, "loader": 2, "codec": 2, "transform": 2,
          "sandbox": 3, "pipeline": 4, "visibility": 5, "widget": 6}


def faults(path: Path) -> list[str]:
    own = path.parent.name
    folders = re.findall(r'^#\s*include "([^"/]+)/', path.read_text(), re.M)
    return [f"{path}: includes {other}/" for other in folders
            if other != own and LEVELS.get(other, len(LEVELS)) >= LEVELS[own]]


found = [fault for path in sorted(Path("src").glob("*/*.[ch]")) for fault in faults(path)]
sys.exit("\n".join(found) or 0)
