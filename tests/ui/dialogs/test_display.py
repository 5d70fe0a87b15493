# SPDX-License-Identifier: LGPL-3.0-or-later
"""The preview shows the same colors however a layer stores them, and those that OK will give."""

import numpy as np
import pytest

from tests.plugin.gegl.arrays import difference
from tests.ui.dialogs.photo import HEIGHT, PHOTO, WIDTH, as_bytes, layer_bytes

ADOBE = "Gimp.ColorProfile.new_rgb_adobe()"
LINEAR = "Gimp.ColorProfile.new_rgb_srgb_linear()"
PROPHOTO = "profile_of('prophoto')"


def preview_and_result(gimp, source, prepare="pass", result=layer_bytes):
    gimp.show(source, pixels=PHOTO)
    gimp.run(prepare)
    dialog = gimp.open("smooth")
    shown = dialog.pixels(WIDTH, HEIGHT)
    dialog.ok()
    return shown, result(gimp)


@pytest.fixture
def reference(gimp):
    return as_bytes(gimp.run("""
        other, copy = new_image(pixels)
        call("smooth", other, copy)
        pixels_of(copy)""", pixels=PHOTO))


@pytest.mark.parametrize("precision, profile, rounding", [
    ("U16_NON_LINEAR", None, 1), ("U32_LINEAR", None, 1), ("HALF_LINEAR", LINEAR, 1),
    ("U8_NON_LINEAR", ADOBE, 5), ("FLOAT_LINEAR", ADOBE, 1), ("U16_NON_LINEAR", PROPHOTO, 1)])
def test_precisions_and_color_spaces(gimp, reference, precision, profile, rounding):
    gimp.run("from tests.plugin.gimp.test_colors import profile_of")
    shown, result = preview_and_result(
        gimp, f"new_image(pixels, Gimp.Precision.{precision}, profile={profile})[0]")
    assert difference(shown, result) <= 1
    assert np.percentile(np.abs(shown - reference), 99.9) <= rounding


def test_a_gray_layer(gimp):
    shown, result = preview_and_result(
        gimp, "new_image(pixels, Gimp.Precision.U8_NON_LINEAR, gray=True)[0]")
    assert np.ptp(shown, axis=2).max() == 0
    assert difference(shown, result) <= 1


def test_a_layer_mask(gimp):
    shown, result = preview_and_result(gimp, "new_image(pixels)[0]", """
        mask = layer.create_mask(Gimp.AddMaskType.WHITE)
        layer.add_mask(mask)
        set_coverage(mask, pixels[..., 1].copy())""", lambda gimp: gimp.run("coverage_of(mask)"))
    assert difference(shown[..., 0], 255 * result) <= 1
    assert difference(result, PHOTO[..., 1]) > 0.05


def test_a_feathered_selection_on_a_layer_that_overhangs(gimp):
    shown, result = preview_and_result(
        gimp, "new_image(pixels, Gimp.Precision.U8_NON_LINEAR, offset=(-40, 30))[0]", """
        image.select_ellipse(Gimp.ChannelOps.REPLACE, -20, 50, 200, 150)
        Gimp.Selection.feather(image, 40)""")
    y, x = np.mgrid[:HEIGHT, :WIDTH]
    on_outline = (abs(np.hypot((x - 120) / 100, (y - 95) / 75) - 1) < 0.06) | (abs(x - 40) < 3)
    assert difference(shown[~on_outline], result[~on_outline]) <= 1
    assert difference(shown[on_outline], result[on_outline]) > 100
    assert difference(shown[:, :37], as_bytes(PHOTO)[:, :37]) == 0
    assert difference(shown, as_bytes(PHOTO)) > 20
