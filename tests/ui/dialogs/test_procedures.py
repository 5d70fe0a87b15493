# SPDX-License-Identifier: LGPL-3.0-or-later
"""What only a GIMP with windows can show of the procedures: undo, Repeat Last and the menu."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import apply, difference, scene
from tests.ui.dialogs.accessible import State
from tests.ui.dialogs.desktop import wait_for

PHOTO, GUIDE = scene(), scene(seed=3, noise=0.004)
ROUNDING = 0.6 / 255


def wait_to_see(gimp, wanted, what):
    wait_for(lambda: difference(gimp.run("visible(image)"), wanted) < ROUNDING, what)


@pytest.mark.parametrize("output", ["replace", "new-layer", "layer-effect"])
def test_several_layers_are_one_undo_step(gimp, output):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        layers = [add_layer(image, pixels), layer]
        image.clean_all()
        call("smooth", image, layers, output=output)""", output=output)
    wait_to_see(gimp, apply("smooth", PHOTO), "the result")
    gimp.undo()
    assert gimp.run("[len(each.get_filters()) for each in image.get_layers()]") == [0, 0]
    for pixels in gimp.run("[pixels_of(each) for each in layers]"):
        assert difference(pixels, PHOTO) < 1e-6
    gimp.choose("Edit", "Redo")
    wait_to_see(gimp, apply("smooth", PHOTO), "redo")


@pytest.mark.parametrize("tool, settings", [("smooth", {}), ("tone", dict(contrast=0.6)),
                                            ("denoise", {})])
def test_an_effect_follows_the_undoing_of_paint(gimp, tool, settings):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        call(tool, image, layer, output="layer-effect", **settings)
        layer.edit_fill(Gimp.FillType.WHITE)""", tool=tool, settings=settings)
    assert np.ptp(gimp.run("visible(image)")[..., 0]) < 0.01
    gimp.choose("Edit", "Undo")
    wait_for(lambda: difference(gimp.run("pixels_of(layer)"), PHOTO) < 1e-6, "undo")
    wait_to_see(gimp, apply(tool, PHOTO, **settings), "the effect on the old pixels")


def test_repeat_last_keeps_the_settings_and_the_second_layer(gimp):
    gimp.show(pixels=PHOTO)
    gimp.run("""
        second = add_layer(image, guide, "second")
        second.set_visible(False)
        image.set_selected_layers([layer])""", guide=GUIDE)
    dialog = gimp.open("smooth")
    dialog.set(radius=3)
    dialog.choose("guide", "second")
    dialog.ok()
    once = gimp.run("pixels_of(layer)")
    assert difference(once, apply("guided", PHOTO, GUIDE, radius=3.0)) < ROUNDING

    gimp.run("second.set_name('renamed'); image.lower_item(second)")
    gimp.choose("Filters", "Repeat")
    wait_to_see(gimp, apply("guided", once, GUIDE, radius=3.0), "the second run")

    gimp.run("image.remove_layer(second)")
    with pytest.raises(AssertionError, match="second layer of the last run is gone"):
        gimp.run("call('smooth', image, layer, Gimp.RunMode.WITH_LAST_VALS)")
    assert len(gimp.faults()) == 1


def test_the_menu_item_is_grayed_for_an_indexed_image(gimp):
    gimp.show(pixels=PHOTO)
    item = gimp.menu_item("smooth")
    gimp.run("""
        image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.WEB, 0, False,
                              False, "")
        Gimp.displays_flush()""")
    wait_for(lambda: not item.has(State.SENSITIVE), "the item to be grayed")


def test_undo_and_redo_keep_the_selection_of_a_job_left_to_gimp(gimp):
    gimp.show(pixels=scene(1100, 920))
    gimp.run("image.select_ellipse(Gimp.ChannelOps.REPLACE, 20, 20, 1000, 880); image.clean_all()")
    state = "pixels_of(layer).tobytes(), coverage_of(image.get_selection()).tobytes()"
    before = gimp.run(state)
    gimp.run("call('tone', image, layer, exposure=-1.0)")
    after = gimp.run(state)
    assert after[0] != before[0] and after[0][:16] == before[0][:16] and after[1] == before[1]
    gimp.undo()
    assert gimp.run(state) == before
    gimp.choose("Edit", "Redo")
    wait_for(lambda: gimp.run("image.is_dirty()"), "redo")
    assert gimp.run(state) == after


def test_a_job_that_gimp_does_itself_is_one_undo_step_too(gimp):
    large = scene(1100, 920)
    gimp.show(pixels=large)
    gimp.run("image.clean_all()")
    gimp.open("smooth").ok()
    result, wanted = gimp.run("pixels_of(layer)"), apply("smooth", large)
    assert difference(result, wanted) < ROUNDING
    gimp.undo()
    assert difference(gimp.run("pixels_of(layer)"), large) < 1e-6
