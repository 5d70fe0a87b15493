# SPDX-License-Identifier: LGPL-3.0-or-later
"""Even Skin's dialog, and the values that dialogs start from."""

import numpy as np

from tests.plugin.gegl.arrays import difference, opaque
from tests.ui.dialogs.desktop import wait_for
from tests.ui.dialogs.photo import HEIGHT, PHOTO, WIDTH, as_bytes, layer_bytes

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


def marked_wall(gimp):
    """An effect that takes the wall for skin, and wipes its grain off."""
    gimp.show(pixels=PORTRAIT)
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 130, 20, 180, 200)")
    dialog = gimp.open("skin", first_time=True)
    dialog.set(pores=0)
    dialog.click("zoom-100")
    x, y, _, _ = dialog.layer_box(WIDTH, HEIGHT)
    gimp.desktop.click(x + 170, y + 100)
    dialog.settle()
    dialog.ok()


def grain(pixels):
    return pixels[40:200, 135:150, 1].std(), pixels[40:200, 200:300, 1].std()


def test_a_mark_in_a_selection_counts_and_its_color_outlasts_a_flip(gimp):
    marked_wall(gimp)
    skin, wall = grain(gimp.run("visible(image)"))
    assert wall < 0.6 * skin
    gimp.run("""
        Gimp.Selection.none(image)
        image.flip(Gimp.OrientationType.HORIZONTAL)""")
    # GIMP leaves the effect's selection where it was, so that now lies on the skin.
    flipped = gimp.run("visible(image)")
    assert flipped[40:200, 200:300, 1].std() > 0.9 * skin > 1.5 * flipped[40:200, 135:150, 1].std()
    (last,) = (gimp.profile / "plug-in-settings").glob("*skin.last")
    assert "(anywhere no)" in last.read_text()


def test_repeating_takes_no_mark_to_the_next_photo(gimp):
    marked_wall(gimp)
    gimp.show(pixels=PORTRAIT)
    gimp.choose("Filters", "Repeat")
    wait_for(lambda: gimp.run("len(layer.get_filters())"), "the effect")
    skin, wall = grain(gimp.run("visible(image)"))
    assert skin < 0.6 * wall
