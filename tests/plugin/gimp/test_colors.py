# SPDX-License-Identifier: LGPL-3.0-or-later
"""One picture gives the same colors in any precision and profile."""

import struct

import numpy as np
import pytest

from tests.plugin.gegl.arrays import LINEAR, SRGB, apply, convert, difference, opaque
from tests.plugin.gimp.images import Gimp, call, new_image, pixels_of, visible
from tests.plugin.gimp.setups import PHOTO, Setup, expected, tools_with

PRECISIONS = [f"{depth}_{curve}" for depth in ("U8", "U16", "U32", "HALF", "FLOAT")
              for curve in ("NON_LINEAR", "LINEAR")]
WAYS = [(name, output) for output in ("replace", "layer-effect") for name in tools_with(output)]
every_way = pytest.mark.parametrize("name, output", WAYS)


def icc_profile(space, gamma, primaries=None):
    """The smallest ICC profile that describes a display."""
    def xyz(values):
        return b"XYZ " + struct.pack(">4x3i", *(round(value * 65536) for value in values))

    white = xyz((0.9642, 1, 0.8249))
    curve = b"curv" + struct.pack(">4xIH2x", 1, round(gamma * 256))
    tags = {b"wtpt": white, b"kTRC": curve}
    if primaries:
        tags = {b"wtpt": white, b"rTRC": curve, b"gTRC": curve, b"bTRC": curve,
                **dict(zip((b"rXYZ", b"gXYZ", b"bXYZ"), map(xyz, primaries)))}
    table, data, start = struct.pack(">I", len(tags)), b"", 132 + 12 * len(tags)
    for signature, tag in tags.items():
        table += struct.pack(">4sII", signature, start + len(data), len(tag))
        data += tag
    header = struct.pack(">I4xI4s4s4s12x4s28x12s48x", start + len(data), 0x02100000, b"mntr",
                         space, b"XYZ ", b"acsp", white[8:])
    return Gimp.ColorProfile.new_from_icc_profile(header + table + data)


def profile_of(name):
    if name == "adobe":
        return Gimp.ColorProfile.new_rgb_adobe()
    return icc_profile(b"RGB ", 1.8, [(0.7977, 0.2880, 0), (0.1352, 0.7119, 0),
                                      (0.0313, 0.0001, 0.8249)])


def result_of(setup, output, fmt=SRGB):
    setup.call(output)
    return pixels_of(setup.layer, fmt) if output == "replace" else visible(setup.image, fmt)


def assert_close(result, wanted, mean):
    """Rounding the input moves a few pixels across an edge, so the largest error gets more room."""
    error = np.abs(result - np.clip(wanted, 0, 1))[(wanted[..., :3] < 1).all(2)]
    assert error.mean() < mean and np.percentile(error, 99.5) < 8 * mean


@pytest.mark.parametrize("name, output, precision", [
    (name, output, precision) for name, output in WAYS for precision in PRECISIONS
    # The tools share their way in and out, and each call of a procedure starts a process.
    if name == "smooth" or precision in PRECISIONS[::3]])
def test_any_precision(name, output, precision):
    setup = Setup(name, precision=getattr(Gimp.Precision, precision))
    room = {"U8_LINEAR": 0.006, "U8_NON_LINEAR": 0.001}.get(precision, 0.0005)
    assert_close(result_of(setup, output), expected(name), room)


@every_way
@pytest.mark.parametrize("profile, precision", [("adobe", "U16_NON_LINEAR"),
                                                ("prophoto", "U16_NON_LINEAR"),
                                                ("prophoto", "FLOAT_LINEAR")])
def test_any_profile(name, output, profile, precision):
    setup = Setup(name, precision=getattr(Gimp.Precision, precision), profile=profile_of(profile))
    # Brush tells an edge pixel's share of each side in the layer's own primaries.
    assert_close(result_of(setup, output), expected(name), 0.002 if name == "mask" else 0.001)


@every_way
@pytest.mark.parametrize("gamma, alpha", [(None, False), (1.8, True)])
def test_a_gray_image_is_filtered_as_gray_rgb_is(name, output, gamma, alpha):
    gray = opaque(PHOTO[..., 1])
    setup = Setup(name, gray, precision=Gimp.Precision.U16_NON_LINEAR, gray=True, alpha=alpha,
                  profile=gamma and icc_profile(b"GRAY", gamma))
    before = pixels_of(setup.layer)
    wanted = apply(name, before, setup.aux and pixels_of(setup.aux), **setup.settings)
    assert np.ptp(wanted[..., :3], axis=2).max() < 1e-3
    assert_close(result_of(setup, output), wanted, 0.0005)


@pytest.mark.parametrize("output", ["replace", "layer-effect"])
def test_wide_and_bright_colors_survive(output):
    pixels = convert(PHOTO, SRGB, LINEAR)
    pixels[:, :60, :3] = (40, 30, 20)
    pixels[:, 100:, :3] = (-0.08, 0.6, 0.1)
    setup = Setup("smooth", pixels, precision=Gimp.Precision.FLOAT_LINEAR, fmt=LINEAR)
    result = result_of(setup, output, LINEAR)
    assert difference(result[:, :30] / pixels[:, :30], 1) < 1e-3
    assert difference(result[:, 130:], pixels[:, 130:]) < 1e-3


@pytest.mark.parametrize("radius", [1.5, 6.3, 25.7])
def test_a_16_bit_ramp_gains_no_steps(radius):
    ramp = opaque(np.tile(np.linspace(0.3, 0.5, 1009), (57, 1)))
    image, layer = new_image(ramp, Gimp.Precision.U16_NON_LINEAR)
    call("smooth", image, layer, radius=radius)
    steps = np.diff(pixels_of(layer)[:, 150:-150, 1]) / (0.2 / 1008)
    assert 0.5 < steps.min() and steps.max() < 1.5
