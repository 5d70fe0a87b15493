# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs the benchmarks, each in a process of its own.

Usage: ./run bench [NAME…] [PHOTO…]

With no name, all of them. `speed`, `core` and `cliffs` use the photos given, or else two of
Debian's wallpapers. Those that plot write to docs/images/.
"""

import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
NAMES = ["speed", "core", "cliffs", "preview", "apply", "stack", "large", "flash", "tone", "brush",
         "local", "refine", "skin", "merge", "denoise", "sharpen", "frames", "papers", "engines"]


def main():
    names = [word for word in sys.argv[1:] if word in NAMES]
    photos = [word for word in sys.argv[1:] if word not in NAMES]
    for photo in photos:
        if not Path(photo).is_file():
            sys.exit(f'"{photo}" is neither a benchmark nor a photo.\n\n{__doc__}\n'
                     f"Names: {' '.join(NAMES)}")
    environment = dict(os.environ, EDGEWISE_PHOTOS=os.pathsep.join(photos))
    failed = []
    for name in names or NAMES:
        print(f"\n== {name}", flush=True)
        if subprocess.run([sys.executable, "-B", HERE / f"{name}.py"], env=environment).returncode:
            failed.append(name)
    if failed:
        sys.exit(f"These benchmarks failed: {' '.join(failed)}")


if __name__ == "__main__":
    main()
