# SPDX-License-Identifier: LGPL-3.0-or-later
"""The outputs of plug-in-edgewise-mask, with strokes from a layer."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import apply, opaque
from tests.plugin.gimp.images import (Gimp, Refused, add_group, add_layer, call, coverage_of,
                                      new_image, pixels_of, set_coverage)

OBJECT = np.zeros((60, 80), np.float32)
OBJECT[15:45, 20:60] = 1
PHOTO = opaque(np.where(OBJECT[..., None] > 0, (0.8, 0.3, 0.2), (0.2, 0.5, 0.3)))
STROKES = np.zeros((60, 80, 4), np.float32)
STROKES[29:32, 30:50] = 1
STROKES[3:6, 10:70, 3] = 1


class Scene:
    def __init__(self, offset=(0, 0), **options):
        self.image, self.layer = new_image(PHOTO, offset=offset, **options)
        self.strokes = add_layer(self.image, STROKES, "strokes", offset)
        self.image.set_selected_layers([self.layer])

    def call(self, output, drawable=None, spread="fill", **arguments):
        call("mask", self.image, drawable or self.layer, strokes=self.strokes, output=output,
             spread=spread, **arguments)

    def add_mask(self, level):
        mask = self.layer.create_mask(Gimp.AddMaskType.WHITE)
        self.layer.add_mask(mask)
        set_coverage(mask, np.full_like(OBJECT, level))
        return mask


def assert_close(got, wanted):
    np.testing.assert_allclose(got, wanted, atol=0.01)


def test_layer_mask_leaves_the_pixels_and_the_selected_layer():
    scene = Scene(offset=(-7, 9))
    scene.call("layer-mask", exposure=2.0)
    assert_close(coverage_of(scene.layer.get_mask()), OBJECT)
    assert_close(pixels_of(scene.layer), PHOTO)
    assert scene.image.get_selected_drawables() == [scene.layer]


@pytest.mark.parametrize("precision", ["U8_NON_LINEAR", "U16_LINEAR", "FLOAT_NON_LINEAR"])
@pytest.mark.parametrize("wide", [False, True])
def test_soft_values_pass_through_no_curve(precision, wide):
    profile = Gimp.ColorProfile.new_rgb_adobe() if wide else None
    scene = Scene(precision=getattr(Gimp.Precision, precision), profile=profile)
    wanted = apply("mask", PHOTO, STROKES, radius=12.0)[..., 0]
    assert np.any(abs(wanted - 0.5) < 0.2)
    for output in ("layer-mask", "channel", "selection"):
        scene.call(output, spread="local", radius=12.0)
    image = scene.image
    for channel in (scene.layer.get_mask(), *image.get_channels(), image.get_selection()):
        assert_close(coverage_of(channel), wanted)


def test_an_existing_mask_is_overwritten_only_by_choice():
    scene = Scene()
    mask = scene.add_mask(0.25)
    with pytest.raises(Refused, match="has a mask already"):
        scene.call("layer-mask")
    assert_close(coverage_of(mask), 0.25)
    scene.call("replace-layer-mask", invert=True)
    assert_close(coverage_of(scene.layer.get_mask()), 1 - OBJECT)


def test_a_locked_mask_stays():
    scene = Scene()
    mask = scene.add_mask(0.25)
    scene.layer.set_lock_content(True)
    with pytest.raises(Refused, match="locked"):
        scene.call("replace-layer-mask")
    assert_close(coverage_of(mask), 0.25)


@pytest.mark.parametrize("output", ["replace-layer-mask", "selection"])
def test_with_the_mask_selected_the_edges_are_the_layers(output):
    scene = Scene()
    scene.call(output, scene.add_mask(1))
    result = scene.image.get_selection() if output == "selection" else scene.layer.get_mask()
    assert_close(coverage_of(result), OBJECT)
    assert scene.image.get_selected_drawables() == [scene.layer.get_mask()]


@pytest.mark.parametrize("output, combine", [
    ("selection", lambda old, new: new),
    ("add-to-selection", np.maximum),
    ("subtract-from-selection", lambda old, new: old * (1 - new)),
    ("intersect-with-selection", np.minimum),
])
def test_selection_of_an_overhanging_layer(output, combine):
    scene = Scene(offset=(30, -20))
    old, new = np.zeros_like(OBJECT), np.zeros_like(OBJECT)
    old[10:40, 20:60] = new[:25, 50:] = 1
    scene.image.select_rectangle(Gimp.ChannelOps.REPLACE, 20, 10, 40, 30)
    scene.call(output)
    assert_close(coverage_of(scene.image.get_selection()), combine(old, new))
    assert not scene.image.get_channels()
    assert scene.image.get_selected_drawables() == [scene.layer]


def test_channel_ignores_the_selection():
    scene = Scene(offset=(5, 3))
    scene.image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 2, 2)
    scene.call("channel")
    (channel,) = scene.image.get_channels()
    assert channel.get_name() == "photo (Brush)"
    assert_close(coverage_of(channel), np.roll(OBJECT, (3, 5), (0, 1)))
    assert scene.image.get_selected_drawables() == [scene.layer]


def test_a_layer_off_the_canvas_selects_nothing():
    scene = Scene(offset=(500, 0))
    Gimp.Selection.all(scene.image)
    scene.call("selection")
    assert Gimp.Selection.is_empty(scene.image)


def test_a_group_gets_a_mask():
    image, _ = new_image(PHOTO)
    group = add_group(image)
    add_layer(image, PHOTO, parent=group)
    call("mask", image, group, strokes=add_layer(image, STROKES), spread="fill",
         output="layer-mask")
    assert_close(coverage_of(group.get_mask()), OBJECT)


def test_pixels_are_adjusted_whatever_is_shown():
    scene = Scene()
    scene.call("replace", saturation=0.0, show="overlay")
    result = pixels_of(scene.layer)
    assert_close(result[OBJECT == 0], PHOTO[OBJECT == 0])
    assert np.ptp(result[OBJECT == 1][:, :3]) < 0.01


def test_one_white_stroke_on_a_small_layer():
    image, layer = new_image(PHOTO)
    strokes = add_layer(image, np.ones((3, 20, 4), np.float32), "strokes", (30, 28))
    call("mask", image, layer, strokes=strokes, spread="fill", output="layer-mask")
    assert_close(coverage_of(layer.get_mask()), OBJECT)


def test_refusals_name_the_cause():
    scene = Scene()
    with pytest.raises(Refused, match="no strokes"):
        call("mask", scene.image, scene.layer, output="layer-mask")
    with pytest.raises(Refused, match="one layer at a time"):
        scene.call("selection", [scene.layer, scene.strokes])
    channel = Gimp.Selection.save(scene.image)
    with pytest.raises(Refused, match="channel cannot have"):
        scene.call("layer-mask", channel)
    assert scene.layer.get_mask() is None
