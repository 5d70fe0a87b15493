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


def test_paint_makes_skin_and_can_be_undone(gimp):
    def masked():
        mask = dialog.pixels(WIDTH, HEIGHT)
        return [np.median(mask[90:110, left:left + 20]) > 128 for left in (40, 100, 240)]

    gimp.show(pixels=PORTRAIT)
    dialog = gimp.open("skin")
    assert "No face was found" in dialog.text("notice")
    dialog.click("brush-stroke:add")
    assert dialog.is_pressed("show:overlay")
    dialog.click("show:mask")
    dialog.set(brush_size=50)
    assert masked() == [False] * 3
    x, y, _, _ = dialog.layer_box(WIDTH, HEIGHT)
    for across in (50, 110, 250):
        gimp.desktop.click(x + across, y + 100)
    assert masked() == [True] * 3
    gimp.desktop.key("ctrl+z")
    assert masked() == [True, True, False]
    dialog.ok()
    assert difference(layer_bytes(gimp), as_bytes(PORTRAIT)) < 8
    gimp.show(pixels=PORTRAIT)
    assert not gimp.open("skin").is_sensitive("clear")


def test_a_gray_picture_is_told_to_select_and_then_works(gimp):
    gimp.show(pixels=opaque(0.5 + 0.01 * np.sin(np.arange(WIDTH) / 2) + GRAIN[..., 0]))
    dialog = gimp.open("skin")
    assert "select the skin first" in dialog.text("notice")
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


def spotted():
    """Skin with two dark spots, beside something that tells how the layer lies."""
    pixels = np.where(np.arange(WIDTH)[:, None] < 160, PORTRAIT, PHOTO)
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    for across in (50, 110):
        pixels[np.hypot(x - across, y - 100) < 4, :3] *= 0.6
    return pixels


def spots_in(canvas):
    return [canvas[98:102, across - 2:across + 2, 1].mean() < 0.55 for across in (50, 110)]


def click_spot(gimp, across):
    dialog = gimp.open("skin", first_time=True)
    dialog.set(spot_size=18)
    dialog.click("zoom-100")
    x, y, _, _ = dialog.layer_box(WIDTH, HEIGHT)
    gimp.desktop.click(x + across, y + 100)
    dialog.settle()
    dialog.ok()


def test_healed_spots_stay_editable_and_follow_a_flip(gimp):
    gimp.show(pixels=spotted())
    click_spot(gimp, 50)
    assert spots_in(gimp.run("visible(image)")) == [False, True]
    click_spot(gimp, 110)
    assert spots_in(gimp.run("visible(image)")) == [False, False]
    gimp.run("image.flip(Gimp.OrientationType.HORIZONTAL)")
    assert spots_in(gimp.run("visible(image)")[:, ::-1]) == [False, False]
    click_spot(gimp, WIDTH - 50)
    assert spots_in(gimp.run("visible(image)")[:, ::-1]) == [True, False]
    assert gimp.run("len(layer.get_filters())") == 1


def test_strokes_outlast_a_file_and_an_edit_below_and_serve_a_script(gimp, tmp_path):
    gimp.show(pixels=spotted())
    gimp.run("call('smooth', image, layer, output='layer-effect', radius=1.0)")
    click_spot(gimp, 50)
    dialog = gimp.open("smooth")
    dialog.set(radius=1.5)
    assert spots_in(dialog.pixels(WIDTH, HEIGHT) / 255) == [False, True]
    dialog.ok()
    reopened, scripted = gimp.run("""
        from tests.plugin.gimp import stored
        stored.save(image, path)
        strokes = layer.get_filters()[0].get_config().get_property("strokes")
        other, copy = new_image(pixels)
        call("skin", other, copy, strokes=strokes)
        visible(stored.load(path)), visible(other)""", path=str(tmp_path / "a.xcf"),
                                  pixels=spotted())
    assert spots_in(reopened) == spots_in(scripted) == [False, True]


def test_repeating_takes_no_spot_to_the_next_photo(gimp):
    gimp.show(pixels=spotted())
    click_spot(gimp, 50)
    gimp.show(pixels=spotted())
    gimp.choose("Filters", "Repeat")
    wait_for(lambda: gimp.run("len(layer.get_filters())"), "the effect")
    assert spots_in(gimp.run("visible(image)")) == [True, True]


def test_an_effects_marks_count_outlast_a_flip_and_can_be_cleared(gimp):
    def grain():
        canvas = gimp.run("visible(image)")
        return canvas[40:200, 40:120, 1].std(), canvas[40:200, 200:300, 1].std()

    gimp.show(pixels=PORTRAIT)
    gimp.run("""
        call("skin", image, layer, output="layer-effect", pores=0.0, skin_1_x=0.8, skin_1_y=0.5)
        image.flip(Gimp.OrientationType.HORIZONTAL)""")
    wall, skin = grain()
    assert wall < 0.6 * skin
    dialog = gimp.open("skin")
    dialog.click("clear-marks")
    dialog.ok()
    assert grain()[0] > 0.9 * skin
