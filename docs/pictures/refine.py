# SPDX-License-Identifier: LGPL-3.0-or-later
"""Refine Edge's dialog, from a round selection."""

from album import SAMPLES, save_dialog

from tests.ui.dialogs.application import Gimp


def make(gimp: Gimp) -> None:
    gimp.show_file(SAMPLES / "dandelion.jpg")
    gimp.run("""
        unit = image.get_width() / 100
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 14.5 * unit, 5.5 * unit, 30 * unit, 28 * unit)
        """)
    save_dialog("refine-dialog", gimp.open("refine", first_time=True))
