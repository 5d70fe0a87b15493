# SPDX-License-Identifier: LGPL-3.0-or-later
"""After New layer the canvas looks as it does after the layer itself was filtered."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import difference, scene
from tests.plugin.gimp.images import (Gimp, add_group, add_layer, call, new_image, paint, pixels_of,
                                      set_coverage, visible)
from tests.plugin.gimp.setups import PHOTO, assert_refused

RAMP = np.tile(np.linspace(0, 1, 160), (120, 1))


def mask(layer):
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    set_coverage(layer.get_mask(), RAMP)


def thin_out(layer):
    pixels = PHOTO.copy()
    pixels[-3:, -3:, 3] = 0.5
    paint(layer.get_children()[0] if layer.is_group() else layer, pixels)


def multiply(layer):
    layer.set_mode(Gimp.LayerMode.MULTIPLY)
    layer.set_blend_space(Gimp.LayerColorSpace.RGB_NON_LINEAR)


LOOKS = {
    "mask": mask,
    "opacity": lambda layer: layer.set_opacity(60),
    "mode": multiply,
    "alpha": thin_out,
    "hidden": lambda layer: layer.set_visible(False),
    "effect": lambda layer: layer.append_filter(
        Gimp.DrawableFilter.new(layer, "gegl:invert-gamma", "")),
}


def over_a_backdrop(grouped=False):
    image, _ = new_image(scene(seed=5))
    group = add_group(image) if grouped else None
    layer = add_layer(image, PHOTO, parent=group)
    return image, group or layer, layer


@pytest.mark.parametrize("selected", [False, True])
@pytest.mark.parametrize("grouped", [False, True])
@pytest.mark.parametrize("look", LOOKS)
def test_the_canvas_is_as_after_replace(look, grouped, selected):
    canvases = []
    for output in ("replace", "new-layer"):
        image, top, layer = over_a_backdrop(grouped)
        LOOKS[look](top)
        if selected:
            image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 80, 60)
        if grouped and look == "effect" and output == "replace":
            layer = top.merge()
        before = pixels_of(layer)
        call("smooth", image, layer if output == "replace" else top, output=output)
        canvases.append(visible(image))
    assert difference(*canvases) < 1e-4
    assert np.array_equal(pixels_of(layer), before) and len(Gimp.get_images()) == 2


@pytest.mark.parametrize("grouped", [False, True])
def test_an_original_that_is_wholly_covered_stays_visible(grouped):
    image, top, _ = over_a_backdrop(grouped)
    call("smooth", image, top, output="new-layer")
    assert top.get_visible()


def test_a_pass_through_group_is_refused_only_if_it_blends_with_the_backdrop():
    image, group, layer = over_a_backdrop(grouped=True)
    group.set_mode(Gimp.LayerMode.PASS_THROUGH)
    call("smooth", image, group, output="new-layer")
    assert image.get_layers()[0].get_mode() == Gimp.LayerMode.NORMAL
    multiply(layer)
    assert_refused("Pass through", image, lambda: call("smooth", image, group, output="new-layer"))
