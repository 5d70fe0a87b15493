# SPDX-License-Identifier: LGPL-3.0-or-later
"""Remakes the pictures in docs/images, in a real GIMP: ./run pictures [NAME…]

Each other file here has a `make(gimp)` that saves one tool's pictures, and is known by its name.
"""

import runpy
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent

from tests.ui.dialogs.application import Gimp


def main(names: list[str]) -> None:
    makers = {path.stem: path for path in sorted(HERE.glob("*.py"))
              if path.stem not in ("main", "album")}
    if unknown := set(names) - set(makers):
        sys.exit(f"No pictures are called {', '.join(unknown)}. There are: {', '.join(makers)}")
    with Gimp(size=(1366, 820)) as gimp:
        for name in names or makers:
            runpy.run_path(str(makers[name]))["make"](gimp)
            gimp.reset()


if __name__ == "__main__":
    main(sys.argv[1:])
