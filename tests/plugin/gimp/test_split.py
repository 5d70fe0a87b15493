# SPDX-License-Identifier: LGPL-3.0-or-later
"""Split into Base and Detail makes a group that adds up to the layer."""

import numpy as np
import pytest
from gi.repository import Gio

from tests.plugin.gegl.arrays import LINEAR, SRGB, apply, difference, scene
from tests.plugin.gimp.images import (Gimp, Refused, add_group, add_layer, call, coverage_of,
                                      new_image, paint, pixels_of, set_coverage, visible)

PHOTO = scene(noise=0.05)
# Pure black and white, side by side, leave a detail layer the least room.
PHOTO[:20, :40, :3] = np.random.default_rng(0).integers(0, 2, (20, 40, 3))
PHOTO[20:30, :40, :3] = np.random.default_rng(1).choice([0, 1, 2, 253, 254, 255], (10, 40, 3)) / 255

# Integers come back to the last bit; floats as nearly as GIMP's compositing in floats allows.
ROOM = {"U8": 0, "U16": 0, "U32": 1e-5, "HALF": 1e-3, "FLOAT": 1e-5}


def split(image, layer, **arguments):
    """The group."""
    call("split", image, layer, **{"radius": 4.0, **arguments})
    group = image.get_layers()[image.get_item_position(layer) - 1]
    assert group.is_group() and not layer.get_visible()
    return group


@pytest.mark.parametrize("curve, scales", [("NON_LINEAR", 4), ("LINEAR", 3), ("PERCEPTUAL", 1)])
@pytest.mark.parametrize("depth", ROOM)
def test_adds_up_in_any_precision(depth, curve, scales):
    image, layer = new_image(PHOTO, getattr(Gimp.Precision, f"{depth}_{curve}"), alpha=False)
    fmt = LINEAR if curve == "LINEAR" else SRGB
    before = visible(image, fmt)
    group = split(image, layer, scales=scales, threshold=60.0)
    assert len(group.get_children()) == scales + 1
    assert difference(pixels_of(group.get_children()[-1], fmt), before) > 0.1
    assert difference(visible(image, fmt), before) <= ROOM[depth]


@pytest.mark.parametrize("options", [dict(gray=True),
                                     dict(profile=Gimp.ColorProfile.new_rgb_adobe())],
                         ids=["gray", "adobe"])
def test_adds_up_in_other_color_spaces(options):
    image, layer = new_image(PHOTO, Gimp.Precision.U8_NON_LINEAR, **options)
    before = visible(image)
    split(image, layer)
    assert difference(visible(image), before) == 0


def test_adds_up_beyond_black_and_white():
    image, layer = new_image(PHOTO, Gimp.Precision.FLOAT_LINEAR)
    light = PHOTO * np.float32([20, 20, 20, 1]) - np.float32([1, 1, 1, 0])
    paint(layer, light, fmt=LINEAR)
    split(image, layer, threshold=60.0)
    assert difference(visible(image, LINEAR), light) < 1e-4


def test_wild_pixels_spoil_no_other():
    spoilt = PHOTO.copy()
    spoilt[60, [20, 50, 80, 110], :3] = np.c_[[np.nan, np.inf, -np.inf, 1e30]]
    image, layer = new_image(PHOTO, Gimp.Precision.FLOAT_LINEAR)
    paint(layer, spoilt, fmt=LINEAR)
    split(image, layer)
    tame = (np.abs(spoilt) <= 1).all(2)
    assert difference(visible(image, LINEAR)[tame], PHOTO[tame]) < 1e-5


def test_the_parts_are_those_of_the_preview():
    photo = scene()
    image, layer = new_image(photo, Gimp.Precision.U8_NON_LINEAR)
    parts = split(image, layer, scales=2).get_children()
    assert [part.get_name() for part in parts] == ["Detail 1", "Detail 2", "Base"]
    for part, show in zip(parts, ("detail-1", "detail-2", "base")):
        # The preview takes its differences in Lab, and the layers theirs in R'G'B'.
        error = np.abs(pixels_of(part) - apply("split", photo, radius=4.0, show=show))
        assert error.mean() < 0.6 / 255 and error.max() < 8 / 255


def test_the_group_takes_the_layers_place_and_look():
    image, _ = new_image(scene(200, 150, seed=2), Gimp.Precision.U8_NON_LINEAR)
    parent = add_group(image)
    photo = PHOTO.copy()
    photo[..., 3] = np.linspace(0, 1, photo.shape[1])
    add_layer(image, scene(seed=3), "below", parent=parent)
    layer = add_layer(image, photo, "<b>&%s", offset=(-15, 40), parent=parent)
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    set_coverage(layer.get_mask(), scene(seed=4)[..., 0])
    layer.set_mode(Gimp.LayerMode.MULTIPLY)
    layer.set_opacity(80)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 5, 5)
    before = visible(image)
    call("split", image, layer, radius=4.0)
    group, original, _ = parent.get_children()
    assert original == layer and group.get_name() == "<b>&%s: base and detail"
    assert difference(coverage_of(group.get_mask()), coverage_of(layer.get_mask())) == 0
    assert difference(visible(image), before) == 0


def test_a_hidden_layer_gives_a_hidden_group():
    image, layer = new_image(PHOTO)
    layer.set_visible(False)
    assert not split(image, layer).get_visible()


def test_several_layers_down_to_one_pixel():
    image, layer = new_image(PHOTO, Gimp.Precision.U8_NON_LINEAR)
    dot = add_layer(image, PHOTO[50:51, 50:51], "dot", offset=(3, 4))
    before = visible(image)
    call("split", image, [dot, layer], radius=4.0)
    assert [item.is_group() for item in image.get_layers()] == [True, False, True, False]
    assert difference(visible(image), before) == 0


def test_still_adds_up_after_saving_and_reopening(tmp_path):
    image, layer = new_image(PHOTO, Gimp.Precision.U8_NON_LINEAR)
    before = visible(image)
    split(image, layer)
    file = Gio.File.new_for_path(str(tmp_path / "split.xcf"))
    assert Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file, None)
    assert difference(visible(Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)), before) == 0


def with_mask(image, layer):
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    return layer.get_mask()


def with_effect(image, layer):
    layer.append_filter(Gimp.DrawableFilter.new(layer, "gegl:invert-linear", ""))
    return layer


def with_group(image, layer):
    group = add_group(image)
    add_layer(image, PHOTO, "inner", parent=group)
    return group


@pytest.mark.parametrize("target, cause", [(with_mask, "mask"), (with_effect, "layer effects"),
                                           (with_group, "layer group")])
def test_refuses_what_it_cannot_split(target, cause):
    image, layer = new_image(PHOTO)
    drawable = target(image, layer)
    layers = image.get_layers()
    with pytest.raises(Refused, match=cause):
        call("split", image, drawable)
    assert image.get_layers() == layers and layer.get_visible()
