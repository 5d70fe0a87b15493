# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs this folder's tests inside one real gimp-console.

pytest starts GIMP and is started again in it, with the same arguments. So a test is an ordinary one
that uses GIMP's Python API, and the helpers in images.py and arrays.py.
"""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.plugin.gimp import console

# Set inside GIMP: the file that takes GIMP's and the plug-ins' messages.
LOG = os.environ.get("EDGEWISE_GIMP_LOG")


@pytest.hookimpl(tryfirst=True)
def pytest_cmdline_main(config):
    if LOG or config.option.help or config.option.version:
        return None
    with tempfile.TemporaryDirectory() as folder:
        log, status = Path(folder, "log"), Path(folder, "status")
        code = (f"import os, pathlib, pytest; os.chdir({os.getcwd()!r})\n"
                f"status = pytest.main({list(map(str, config.invocation_params.args))})\n"
                f"sys.stdout.flush(); pathlib.Path({str(status)!r}).write_text(str(int(status)))")
        command = console.command(code)
        # LD_PRELOAD cannot name a path with spaces, which the build's may have.
        built = Path(os.environ["EDGEWISE_BUILD"], "tests/plugin/gimp/progress-relay.so")
        relay = shutil.copy(built, folder)
        environment = {**console.copy_profile(Path(folder)), "LANGUAGE": "C",
                       "EDGEWISE_GIMP_LOG": str(log), "GIMP_PLUGIN_DEBUG_WRAP": "edgewise,run",
                       "GIMP_PLUGIN_DEBUG_WRAPPER": f"/usr/bin/env LD_PRELOAD={relay}"}
        with log.open("w") as messages:
            subprocess.run(command, stderr=messages, env=environment)
        if not status.exists():
            print("\nGIMP ended before the tests did:", log.read_text()[-4000:], sep="\n")
            return pytest.ExitCode.INTERNAL_ERROR
        return int(status.read_text())


@pytest.fixture(autouse=True)
def messages():
    """A function that gives what GIMP has printed during the test.

    Afterwards closes the test's images, and fails it if the plug-in has logged a fault.
    """
    assert LOG, "name tests/plugin/gimp, or files in it, on pytest's command line"
    from tests.plugin.gimp.images import Gimp

    start = os.path.getsize(LOG)

    def since_start():
        with open(LOG, "rb") as log:
            log.seek(start)
            return log.read().decode(errors="replace")

    yield since_start
    for image in Gimp.get_images():
        image.delete()
    print(since_start())
    faults = re.findall(r"\(edgewise:\d+\).*(?:CRITICAL|WARNING).*|edgewise.*fatal error.*",
                        since_start())
    # Any plug-in's goodbye may come after GIMP has hung up.
    assert not [fault for fault in faults if "gimp_flush(): error" not in fault]
