# SPDX-License-Identifier: LGPL-3.0-or-later
"""Stands in for GIMP's progress bar, which lets a test act while a procedure is at work.

For use inside a GIMP with windows: gimp-console passes no progress on.
"""

import contextlib
import os
from pathlib import Path

from gi.repository import GObject
from images import Gimp

NAME = "edgewise-test-progress"


def _tell_gimp(verb):
    procedure = Gimp.get_pdb().lookup_procedure(f"gimp-progress-{verb}")
    config = procedure.create_config()
    config.set_property("progress-callback", NAME)
    assert procedure.run(config).index(0) == Gimp.PDBStatusType.SUCCESS


@contextlib.contextmanager
def reports(midway=lambda: None, at_start=lambda: None):
    """Gives the list of fractions reported. The plug-in waits while `at_start` runs, when it opens
    the bar, and while `midway` runs, when it first reports a part of the work."""
    fractions = []

    def report(procedure, config, _):
        command, fraction = config.get_property("command"), config.get_property("value")
        if command == Gimp.ProgressCommand.START:
            at_start()
        elif command == Gimp.ProgressCommand.SET_VALUE and fraction > 0:
            fractions.append(fraction)
            if len(fractions) == 1 and fraction < 1:
                midway()
        return procedure.new_return_values(Gimp.PDBStatusType.SUCCESS, None)

    plug_in, flags = Gimp.get_plug_in(), GObject.ParamFlags.READWRITE
    callback = Gimp.Procedure.new(plug_in, NAME, Gimp.PDBProcType.TEMPORARY, report, None)
    callback.add_int_argument("command", "Command", "Command", 0, 9, 0, flags)
    callback.add_string_argument("text", "Text", "Text", None, flags)
    callback.add_double_argument("value", "Value", "Value", 0, 1, 0, flags)
    plug_in.add_temp_procedure(callback)
    _tell_gimp("install")
    try:
        yield fractions
    finally:
        _tell_gimp("uninstall")
        plug_in.remove_temp_procedure(NAME)


def plug_in_process():
    """The ID of the Edgewise process that this GIMP is running."""
    gimp = os.getppid()
    children = Path(f"/proc/{gimp}/task/{gimp}/children").read_text().split()
    # One that has ended, and that GIMP has yet to collect, has no command line.
    running = [child for child in children
               if "/edgewise\0" in Path(f"/proc/{child}/cmdline").read_text()]
    return int(running[-1])
