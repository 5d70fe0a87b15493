# SPDX-License-Identifier: LGPL-3.0-or-later
"""Local Adjustments with three masks on the sample portrait."""

from album import SAMPLES, save_dialog

from tests.ui.dialogs.application import Gimp


def make(gimp: Gimp) -> None:
    gimp.show_file(SAMPLES / "portrait.jpg")
    dialog = gimp.open("local", first_time=True)
    dialog.click("new-skin")
    dialog.set(exposure=0.2)
    dialog.click("new-color")
    gimp.desktop.click(*dialog.point("preview", 0.3, 0.75))
    dialog.set(saturation=0.8)
    dialog.click("new-radial")
    gimp.desktop.drag([dialog.point("preview", 0.44, 0.3), dialog.point("preview", 0.8, 0.85)])
    dialog.set(invert=True, exposure=-1.2, warmth=-0.2)
    save_dialog("local-dialog", dialog)
