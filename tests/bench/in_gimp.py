# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs part of a benchmark inside real GIMP."""

import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
MARK = "bench: "


def report(line):
    """Prints a line that `run` picks out from GIMP's own."""
    print(MARK + line, flush=True)


def run(module, *arguments, **environment):
    """Calls the module's `measure` in a new GIMP, and prints what it reports."""
    from tests.plugin.gimp import console

    code = f"from tests.bench import {module}; {module}.measure(*{arguments!r})"
    with tempfile.TemporaryDirectory() as folder:
        output = console.run(code, {**console.copy_profile(Path(folder)), **environment})
    for line in output.splitlines():
        if line.startswith(MARK):
            print(line.removeprefix(MARK))
