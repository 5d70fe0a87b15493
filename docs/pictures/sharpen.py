# SPDX-License-Identifier: LGPL-3.0-or-later
"""Sharpen, on a photo that is a little soft."""

from album import PHOTOS, canvas, save_dialog, save_row, split_at_full_size

from tests.ui.dialogs.application import Gimp

HEAD = (slice(190, 510), slice(160, 720))


def make(gimp: Gimp) -> None:
    gimp.show_file(PHOTOS / "otter.jpg")
    before = canvas(gimp)
    dialog = gimp.open("sharpen", first_time=True)
    split_at_full_size(dialog, before, 0.15, 0.23)
    save_dialog("sharpen-dialog", dialog)
    dialog.ok()
    save_row("sharpen-before-after", {"Before": before[HEAD], "Sharpen": canvas(gimp)[HEAD]}, 560)
