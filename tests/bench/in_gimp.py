# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs part of a benchmark inside real GIMP."""

import os
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

MARK = "bench: "


def report(line):
    """Prints a line that `run` picks out from GIMP's own."""
    print(MARK + line, flush=True)


def peak_megabytes(finished):
    """Of the plug-in that this GIMP is running."""
    peak = 0
    while not finished:
        for children in Path(f"/proc/{os.getppid()}/task").glob("*/children"):
            try:
                for child in children.read_text().split():
                    status = Path(f"/proc/{child}/status").read_text()
                    if status.split()[1] == "edgewise" and "VmHWM:" in status:
                        peak = max(peak, int(status.split("VmHWM:")[1].split()[0]) / 1024)
            except OSError:
                continue  # It has just ended.
        time.sleep(0.05)
    return peak


def with_peak(action, *arguments):
    """The seconds that it takes, and the plug-in's peak in megabytes."""
    finished = []
    with ThreadPoolExecutor() as pool:
        peak = pool.submit(peak_megabytes, finished)
        start = time.perf_counter()
        try:
            action(*arguments)
        finally:
            finished.append(time.perf_counter() - start)
    return finished[0], peak.result()


def run(module, *arguments, **environment):
    """Calls the module's `measure` in a new GIMP, and prints what it reports."""
    from tests.plugin.gimp import console

    code = f"from tests.bench import {module}; {module}.measure(*{arguments!r})"
    with tempfile.TemporaryDirectory() as folder:
        output = console.run(code, {**console.copy_profile(Path(folder)), **environment})
    for line in output.splitlines():
        if line.startswith(MARK):
            print(line.removeprefix(MARK))
