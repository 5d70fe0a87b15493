# SPDX-License-Identifier: LGPL-3.0-or-later
"""The user goes on working in GIMP while a dialog is open."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import difference, opaque, scene
from tests.ui.dialogs.desktop import wait_for
from tests.ui.dialogs.photo import HEIGHT, PHOTO, WIDTH, as_bytes, layer_bytes

ODD_NAME = "<b>&%s_x"


def add_guide(gimp, name="guide"):
    gimp.run("""
        guide = add_layer(image, pixels, name)
        image.set_selected_layers([layer])""", pixels=scene(WIDTH, HEIGHT, seed=1), name=name)


def names(dialog):
    return [name for name, _ in dialog.choices("guide")]


@pytest.mark.parametrize("deed", ["image.remove_layer(layer)", "displays.pop().delete()"])
def test_the_dialog_closes_when_its_layer_goes(gimp, deed):
    gimp.show(pixels=PHOTO)
    add_guide(gimp)
    dialog = gimp.open("smooth")
    gimp.run(deed)
    dialog.wait_until_closed()
    assert gimp.run("not image.is_valid() or image.get_layers() == [guide]")


def test_a_deleted_guide_gives_way_to_the_layer_itself(gimp):
    gimp.show(pixels=PHOTO)
    add_guide(gimp)
    dialog = gimp.open("smooth")
    plain = dialog.pixels(WIDTH, HEIGHT)
    dialog.choose("guide", "guide")
    gimp.run("image.remove_layer(guide)")
    wait_for(lambda: names(dialog) == ["This layer"], "the guide to leave the list")
    assert difference(dialog.pixels(WIDTH, HEIGHT), plain) == 0
    dialog.ok()
    assert difference(layer_bytes(gimp), plain) == 0


def test_the_picker_lists_this_image_first_and_names_as_they_are(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("layer.set_name('elsewhere')")
    gimp.show(pixels=PHOTO)
    gimp.run("layer.set_name(name + '!')", name=ODD_NAME)
    add_guide(gimp, ODD_NAME)
    dialog = gimp.open("smooth")
    assert dialog.window.name() == f"Smooth — {ODD_NAME}!"
    this, own, heading, other = dialog.choices("guide")
    assert (own, heading[1], other) == ((ODD_NAME, True), False, ("elsewhere", True))

    dialog.choose("guide", ODD_NAME)
    gimp.focus_main_window()
    gimp.run("add_layer(image, pixels, 'hidden', parent=add_group(image)).set_visible(False)")
    wait_for(lambda: names(dialog)[1:4] == ["group", "hidden", ODD_NAME], "the new layers")
    assert dialog.chosen("guide") == ODD_NAME


def test_the_preview_follows_painting_selecting_and_cropping(gimp):
    gimp.show(pixels=PHOTO)
    dialog = gimp.open("smooth")
    dialog.click("zoom-100")
    gimp.focus_main_window()

    def shown(width=WIDTH):
        return gimp.desktop.screenshot(dialog.layer_box(width, HEIGHT))

    gimp.run("paint(layer, dab, 50, 60)", dab=opaque(np.ones((3, 3))))
    wait_for(lambda: shown()[61, 51].min() > 250, "the dab")
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 100, 240)")
    wait_for(lambda: difference(shown()[:, 103:], as_bytes(PHOTO)[:, 103:]) == 0, "the selection")
    wait_for(lambda: np.ptp(shown()[20:220, 99:101]) == 255, "its black and white outline")
    gimp.run("layer.resize(200, 240, 0, 0)")
    wait_for(lambda: difference(shown(200)[:, 103:], as_bytes(PHOTO)[:, 103:200]) == 0, "the crop")

    final = dialog.pixels(200, HEIGHT)
    dialog.ok()
    beside_outline = np.r_[3:97, 103:200]
    assert difference(layer_bytes(gimp)[3:-3, beside_outline], final[3:-3, beside_outline]) == 0


def test_ok_works_on_painting_that_the_preview_has_not_seen(gimp):
    gimp.show(pixels=PHOTO)
    dialog = gimp.open("smooth")
    gimp.run("paint(layer, dab, 50, 60)", dab=opaque(np.ones((20, 20))))
    dialog.ok()
    assert layer_bytes(gimp)[60:80, 50:70].min() > 250


def test_cancel_in_the_middle_of_a_render_leaves_no_trace(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("image.scale(3200, 2400); image.clean_all(); before = pixels_of(layer)[::9, ::9]")
    dialog = gimp.open("smooth", settle=False)
    dialog["iterations"].set_value(10)
    dialog["radius"].set_value(4)
    assert dialog.is_sensitive("busy")
    dialog.cancel()
    assert gimp.run("not image.is_dirty() and np.array_equal(before, pixels_of(layer)[::9, ::9])")
