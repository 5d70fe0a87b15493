# SPDX-License-Identifier: LGPL-3.0-or-later
"""Even Skin's dialog, and the values that dialogs start from."""

import numpy as np
from arrays import difference, opaque
from photo import HEIGHT, PHOTO, WIDTH, as_bytes, layer_bytes

GRAIN = np.random.default_rng(0).normal(0, 0.006, (HEIGHT, WIDTH, 1))
# Skin on the left, and a green wall on the right.
SIDES = np.where(np.arange(WIDTH)[:, None] < 160, [0.8, 0.6, 0.5], [0.4, 0.6, 0.5])
PORTRAIT = opaque(SIDES + GRAIN)


def test_a_click_marks_skin_and_is_not_carried_to_the_next_photo(gimp):
    def sides():
        mask = dialog.pixels(WIDTH, HEIGHT)
        return np.median(mask[:, :140]) > 128, np.median(mask[:, 180:]) > 128

    gimp.show(pixels=PORTRAIT)
    dialog = gimp.open("skin")
    dialog.click("show:mask")
    assert sides() == (True, False)
    x, y, _, _ = dialog.layer_box(WIDTH, HEIGHT)
    gimp.desktop.click(x + 250, y + 100)
    dialog.settle()
    assert sides() == (False, True)
    dialog.ok()
    assert difference(layer_bytes(gimp), as_bytes(PORTRAIT)) < 8
    assert not gimp.open("skin").is_sensitive("clear-marks")


def test_a_gray_picture_is_told_to_select_and_then_works(gimp):
    gimp.show(pixels=opaque(0.5 + 0.01 * np.sin(np.arange(WIDTH) / 2) + GRAIN[..., 0]))
    dialog = gimp.open("skin")
    assert "Select the face" in dialog.text("notice")
    dialog.cancel()
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 160, 240)")
    before = layer_bytes(gimp)
    dialog = gimp.open("skin")
    assert "selected counts as skin" in dialog.text("notice")
    dialog.set(size=6)
    dialog.ok()
    change = np.abs(layer_bytes(gimp) - before)
    assert change[:, :160].mean() > 0.5 and change[:, 160:].max() == 0


def test_a_dialog_starts_from_the_better_value_and_remembers_another(gimp):
    gimp.show(pixels=PHOTO)
    dialog = gimp.open("tone", first_time=True)
    assert dialog["texture"].value() == 1
    dialog.set(texture=0, exposure=0.5)
    dialog.ok()
    assert gimp.open("tone")["texture"].value() == 0
