# SPDX-License-Identifier: LGPL-3.0-or-later
"""Starts gimp-console."""

import os
import shutil
import subprocess


def command(code, interpreter="python-fu-eval"):
    """The command that runs `code` in a new GIMP. Python code can import the tests' helpers."""
    programs = ("gimp-console-3.0", "gimp-console-3", "gimp-console")
    program = next(filter(None, map(shutil.which, programs)), None)
    assert program, "gimp-console is not installed"
    assert "GIMP3_DIRECTORY" in os.environ, "run the tests through ./run exec or meson test"
    if interpreter == "python-fu-eval":
        code = f"import sys; sys.dont_write_bytecode = True\n{code}"
    return [program, "-i", "-d", f"--batch-interpreter={interpreter}", "-b", code, "--quit"]


def copy_profile(folder):
    """The environment for a GIMP of its own, which starts warm from a copy of the profile, and
    knows no last values or presets."""
    shutil.copytree(os.environ["GIMP3_DIRECTORY"], folder / "profile", symlinks=True,
                    ignore=shutil.ignore_patterns("plug-in-settings"))
    return {**os.environ, "GIMP3_DIRECTORY": str(folder / "profile")}


def run(code, environment, interpreter="python-fu-eval"):
    """Runs `code` in a new GIMP, which takes seconds, and returns all that it prints."""
    done = subprocess.run(command(code, interpreter), env=environment, text=True, timeout=1800,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout
    return done.stdout
