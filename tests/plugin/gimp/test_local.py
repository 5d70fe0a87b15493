# SPDX-License-Identifier: LGPL-3.0-or-later
"""plug-in-edgewise-local: what its effect keeps, its outputs, and its messages."""

import json

import numpy as np
import pytest

from tests.plugin.gegl.arrays import LINEAR, SRGB, apply, convert, difference, scene
from tests.plugin.gegl.cases import EVERYWHERE, masks
from tests.plugin.gegl.subjects import landscape
from tests.plugin.gimp import stored
from tests.plugin.gimp.images import (Gimp, call, coverage_of, fresh_effects, new_image, pixels_of,
                                      visible)
from tests.plugin.gimp.setups import assert_refused

PHOTO = scene(320, 240)
DISC = {"kind": "radial", "center": [0.3, 0.6], "radius": [0.2, 0.1], "angle": 30}
STROKE = {"kind": "brush", "strokes": [{"points": [[0.6, 0.2], [0.8, 0.4]], "size": 0.1}]}
LINE = {"kind": "linear", "from": [0.5, 0.95], "to": [0.4, 0.8]}
THREE = masks(dict(exposure=-1, parts=[DISC]), dict(exposure=-1, parts=[STROKE]),
              dict(exposure=-1, parts=[LINE]))


def with_effect(text, pixels=PHOTO, **options):
    image, layer = new_image(pixels, **options)
    call("local", image, layer, masks=text, output="layer-effect")
    return image, layer


def kept(layer):
    return fresh_effects(layer)[0].get_config().get_property("masks")


def test_the_effect_looks_as_the_masks_that_were_asked_for(tmp_path):
    image, layer = with_effect(THREE)
    wanted = apply("local", PHOTO, masks=THREE)
    assert difference(wanted, PHOTO) > 0.1 and difference(visible(image), wanted) < 1e-4
    assert "found" in json.loads(kept(layer))["masks"][1]["parts"][0]
    stored.save(image, tmp_path / "saved.xcf")
    assert difference(visible(stored.load(tmp_path / "saved.xcf")), wanted) < 1e-4
    again, _ = with_effect(kept(layer))
    assert difference(visible(again), wanted) < 1e-4


def test_a_mask_stays_as_found_when_an_effect_below_is_retuned():
    image, layer = new_image(PHOTO)
    call("tone", image, layer, output="layer-effect")
    text = masks(dict(parts=[dict(kind="lightness", low=60, falloff=2)]))
    call("local", image, layer, masks=text, show="mask", output="layer-effect")
    before = visible(image)[..., 0]
    below = layer.get_filters()[-1]
    below.get_config().set_property("exposure", -3.0)
    below.update()
    assert 0.1 < before.mean() < 0.9
    assert np.abs(visible(image)[..., 0] - before).mean() < 0.02


@pytest.mark.parametrize("change", [
    lambda image: image.flip(Gimp.OrientationType.HORIZONTAL),
    lambda image: image.rotate(Gimp.RotationType.DEGREES90),
    lambda image: image.scale(480, 300),
    lambda image: image.crop(240, 200, 30, 35) and image.get_layers()[0].resize_to_image_size(),
], ids=["flip", "turn", "scale", "crop"])
def test_masks_stay_on_their_subject(change):
    image, layer = with_effect(THREE)
    merged, _ = new_image(visible(image))
    assert change(image) and change(merged)
    wanted = visible(merged)
    assert np.abs(visible(image) - wanted).mean() < 0.08 * np.abs(pixels_of(layer) - wanted).mean()


@pytest.mark.parametrize("offset", [(0, 0), (17, 9)])
def test_the_selection_is_a_part_and_confines_a_scripts_effect(offset):
    within = np.s_[offset[1]:offset[1] + 240, offset[0]:offset[0] + 320]
    for part, inverted in ((EVERYWHERE, False), (dict(kind="selection", invert=True), True)):
        image, layer = new_image(PHOTO, offset=offset)
        image.resize(340, 250, 0, 0)
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 60, 40, 200, 150)
        Gimp.Selection.feather(image, 20)
        selected = coverage_of(image.get_selection())
        call("local", image, layer, masks=masks(dict(parts=[part])), show="mask",
             output="layer-effect")
        assert np.array_equal(coverage_of(image.get_selection()), selected)
        assert image.get_selected_drawables() == [layer] and not image.get_channels()
        Gimp.Selection.none(image)
        wanted = 1 - selected if inverted else selected
        assert np.abs(visible(image)[..., 0] - wanted)[within].max() < 0.01


def test_any_mask_goes_out_as_a_selection_a_layer_mask_or_a_channel():
    light, share, _ = landscape()
    photo = convert(light, LINEAR, SRGB)
    image, layer = new_image(photo)
    text = masks(dict(exposure=-1, parts=[{"kind": "sky"}]), dict(parts=[DISC]))
    for output in "channel", "layer-mask", "selection":
        call("local", image, layer, masks=text, mask=1, output=output)
    for channel in *image.get_channels(), layer.get_mask(), image.get_selection():
        assert np.abs(coverage_of(channel) - share).mean() < 0.01
    assert np.array_equal(pixels_of(layer), photo) and not layer.get_filters()


@pytest.mark.parametrize("text, reason", [
    ("", "no masks"),
    ("[1, 2", "cannot be read"),
    ("[" * 100000, "too many levels"),
    ('{"version": 2}', "newer Edgewise"),
    (masks({}, dict(parts=[dict(DISC, radius=0.3)])), r"masks\[1\]\.parts\[0\]\.radius.*2 numbers"),
    (masks(dict(exposur=1)), r"masks\[0\]\.exposur.*no such setting"),
    (masks(dict(exposure="1")), r"exposure.*a number from"),
    (masks(dict(parts=[{"kind": "cloud"}])), r"kind.*sky, skin"),
    (masks(*[{}] * 33), "at most 32"),
    (masks(dict(parts=[dict(kind="brush", strokes=[dict(points=[[0, 0], [900, 0]], size=0)])])),
     r"strokes\[0\].*too long"),
    (masks(dict(parts=[dict(kind="sky", found=dict(width=9, height=9, pixels="AAAA"))])),
     r"found\.pixels.*damaged"),
    (masks(dict(parts=[{"kind": "selection"}])), "Nothing of this layer is selected"),
], ids=lambda text: text[:20])
def test_a_mistake_is_named(text, reason):
    image, layer = new_image(PHOTO)
    assert_refused(reason, image,
                   lambda: call("local", image, layer, masks=text, output="layer-effect"))
