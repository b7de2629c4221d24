#!/usr/bin/python3
"""Counts the cases in meson's log. A program that died fails all that it had not passed."""
import json
import re
import sys

passed = failed = skipped = 0
with open(sys.argv[1]) as log:
    for program in map(json.loads, log):
        output = program.get("stdout", "")
        plan = re.search(r"^1\.\.(\d+)", output, re.M)
        good = len(re.findall(r"^ok \d+ ", output, re.M))
        left_out = len(re.findall(r"^ok \d+ .* # SKIP", output, re.M))
        passed += good - left_out
        skipped += left_out
        if program["result"] not in ("OK", "SKIP"):
            failed += max(int(plan[1]) - good if plan else 0, 1)
print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
sys.exit(failed > 0 or passed == 0)
