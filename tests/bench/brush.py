# SPDX-License-Identifier: LGPL-3.0-or-later
"""A dab of the brush on 24 MP beside one on 2 MP."""

import os
import subprocess
from pathlib import Path


def main():
    subprocess.run([Path(os.environ["EDGEWISE_BUILD"], "tests/bench/bench-brush")], check=True)


if __name__ == "__main__":
    main()
