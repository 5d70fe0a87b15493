# SPDX-License-Identifier: LGPL-3.0-or-later
"""Layer effects in our own dialogs."""

import numpy as np
from arrays import difference
from photo import HEIGHT, PHOTO, WIDTH, as_bytes

EXPOSURES = "[each.get_config().get_property('exposure') for each in layer.get_filters()]"


def canvas(gimp):
    return as_bytes(gimp.run("visible(image)"))


def with_effect(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("call('tone', image, layer, output='layer-effect', exposure=-1.0)")
    gimp.run("image.clean_all()")


def test_a_dialog_starts_at_the_layer_effect_and_remembers_another_choice(gimp):
    gimp.show(pixels=PHOTO)
    dialog = gimp.open("smooth", first_time=True)
    assert dialog.chosen("output") == "Editable layer effect"
    dialog.choose("output", "Replace the pixels")
    dialog.ok()
    assert gimp.open("smooth").chosen("output") == "Replace the pixels"


def test_running_a_tool_again_edits_its_effect(gimp):
    with_effect(gimp)
    dialog = gimp.open("tone")
    assert dialog.value("exposure") == -1
    dialog.set(exposure=-0.5)
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    assert gimp.run(EXPOSURES) == [-0.5]
    assert gimp.run("image.is_dirty()")
    assert difference(canvas(gimp), shown) <= 1


def test_another_effect_is_previewed_on_top_of_the_first(gimp):
    with_effect(gimp)
    dialog = gimp.open("tone")
    dialog.set(edit_effect=False, exposure=-0.5)
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    assert sorted(gimp.run(EXPOSURES)) == [-1, -0.5]
    assert difference(canvas(gimp), shown) <= 2


def test_a_result_under_an_effect_is_said_to_be_shown_without_it(gimp):
    with_effect(gimp)
    assert "does not show them" in gimp.open("smooth").text("notice")


def test_an_effect_in_a_selection_is_previewed_as_it_will_be(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("image.select_rectangle(Gimp.ChannelOps.REPLACE, 40, 30, 150, 120)")
    dialog = gimp.open("tone", first_time=True)
    dialog.set(shadows=2, detail=2, dither=False)
    # The effect sees the selection's bounds alone, and so does the preview.
    shown = dialog.pixels(150, 120)[3:-3, 3:-3]
    dialog.ok()
    inside = np.s_[33:147, 43:187]
    assert difference(canvas(gimp)[inside], shown) <= 2
    assert difference(as_bytes(PHOTO)[inside], shown) > 20


def test_an_effect_on_a_live_layer_is_previewed_and_leaves_it_live(gimp, tmp_path):
    for kind in range(gimp.run("import live_layers; len(live_layers.KINDS)")):
        gimp.show(pixels=PHOTO)
        gimp.run("""
            layer = live_layers.KINDS[kind](image, folder)
            call("tone", image, layer, output="layer-effect", exposure=-2.0)
            image.remove_layer(image.get_layers()[1])
            image.clean_all()""", kind=kind, folder=tmp_path)
        x, y, width, height = gimp.run(
            "(*layer.get_offsets()[1:], layer.get_width(), layer.get_height())")
        dialog = gimp.open("smooth", first_time=True)
        shown = dialog.pixels(width, height)
        assert not gimp.run("image.is_dirty()")
        dialog.ok()
        seen = gimp.run("visible(image)")[y:y + height, x:x + width]
        opaque = seen[..., 3] == 1
        assert np.abs(as_bytes(seen) - shown)[opaque].mean() < 1
        assert gimp.run("live_layers.is_live(layer)")
        gimp.reset()
