# SPDX-License-Identifier: LGPL-3.0-or-later
"""Stands in for GIMP's progress bar, which lets a test act while a procedure is at work."""

import contextlib
import os
import signal
from pathlib import Path

from gi.repository import GObject

from tests.plugin.gimp.images import Gimp

# What progress-relay.c calls.
LISTENER = "edgewise-test-progress"


@contextlib.contextmanager
def reports(midway=lambda: None, at_start=lambda: None, at_commit=lambda: None,
            at_filter=lambda: None):
    """Gives the list of fractions reported. The plug-in waits while `at_start` runs, when it opens
    the bar, and while `midway` runs, when it first reports a part of the work. `at_commit` runs
    after its last check, just before it changes the image, and `at_filter` before it has GIMP
    filter a layer."""
    fractions = []

    def report(procedure, config, _):
        fraction = config.get_property("fraction")
        fractions.extend([fraction] if fraction >= 0 else [])
        if fraction < 0:
            (at_commit if fraction == -1 else at_filter)()
        elif len(fractions) == 1:
            at_start()
        elif len(fractions) == 2 and fractions[1] < 1:
            midway()
        return procedure.new_return_values(Gimp.PDBStatusType.SUCCESS, None)

    plug_in = Gimp.get_plug_in()
    listener = Gimp.Procedure.new(plug_in, LISTENER, Gimp.PDBProcType.TEMPORARY, report, None)
    listener.add_double_argument("fraction", "Fraction", "Fraction", -2, 1, 0,
                                 GObject.ParamFlags.READWRITE)
    plug_in.add_temp_procedure(listener)
    try:
        yield fractions
    finally:
        plug_in.remove_temp_procedure(LISTENER)


def plug_in_process():
    """The ID of the Edgewise process that this GIMP is running."""
    gimp = os.getppid()
    children = Path(f"/proc/{gimp}/task/{gimp}/children").read_text().split()
    # One that has ended, and that GIMP has yet to collect, has no command line.
    running = [child for child in children
               if "/edgewise\0" in Path(f"/proc/{child}/cmdline").read_text()]
    return int(running[-1])


def kill_plug_in():
    """This is also what the progress bar's Cancel button does."""
    os.kill(plug_in_process(), signal.SIGKILL)
