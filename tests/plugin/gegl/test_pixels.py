# SPDX-License-Identifier: LGPL-3.0-or-later
"""Every operation on the pixel formats, sizes and values that have broken other filters."""

import numpy as np
import pytest

from tests.plugin.gegl import cases
from tests.plugin.gegl.arrays import (LINEAR, SRGB, Graph, apply, convert, difference, opaque,
                                      operations, read, scene, to_buffer)

every_operation = pytest.mark.parametrize("name", operations())
# Refine Edge makes a mask, and looks at hidden colors for what a rough cut-out has lost.
every_filter = pytest.mark.parametrize("name", sorted(set(operations()) - {"refine"}))

PHOTO = scene()


def run(name, pixels, fmt=SRGB):
    aux = cases.aux(name, pixels.shape[1], pixels.shape[0])
    return apply(name, pixels, aux if aux is None else convert(aux, SRGB, fmt), fmt,
                 **cases.settings(name))


@every_operation
@pytest.mark.parametrize("storage", ["R'G'B' u8", "R'G'B'A u16", "RGB u32", "RGBA half",
                                     "RaGaBaA float", "R'G'B'A double", "CIE Lab float", "Y' u8",
                                     "YA float", "CMYK float", "cmykA u8"])
def test_any_format_is_taken_for_its_colors(name, storage):
    source = to_buffer(PHOTO, storage=storage)
    aux = cases.aux(name)
    if aux is not None and storage.startswith("Y"):
        aux = read(to_buffer(aux, storage="YA float"))
    result = Graph(name, source, aux if aux is None else to_buffer(aux),
                   **cases.settings(name)).render()
    # A matte's solver magnifies the last bits of a conversion.
    limit = 0.01 if name == "refine" else 2e-3
    assert difference(result, apply(name, read(source), aux, **cases.settings(name))) < limit


@pytest.mark.parametrize("edges", ["color", "channels"])
@pytest.mark.parametrize("storage", ["R'G'B' u8", "R'G'B' u16", "RGBA float", "Y' u8"])
def test_a_large_result_in_one_block_is_that_of_small_tiled_ones(storage, edges):
    source = to_buffer(scene(701, 420), x=-37, y=90, storage=storage)
    graph = Graph("smooth", source, radius=2.0, edges=edges)
    strips = [(-37, y, 701, 60) for y in range(90, 510, 60)]
    assert difference(graph.render(), graph.render(strips)) < 1e-6


def test_16_bits_without_alpha_are_read_as_babl_reads_them():
    source = to_buffer(PHOTO, storage="R'G'B' u16")
    result = Graph("smooth", source, lightness_amount=0.0, color_amount=0.0).render()
    assert difference(result, read(source)) < 0.5 / 65535


def test_an_8_bit_picture_comes_out_unrounded():
    levels = 255 * Graph("smooth", to_buffer(PHOTO, storage="R'G'B' u8")).render()
    assert difference(levels, levels.round()) > 0.4


@every_operation
@pytest.mark.parametrize("width, height", [(1, 1), (2, 2), (160, 1), (1, 120), (3, 129)])
def test_tiny_layers(name, width, height):
    result = run(name, scene(width, height))
    assert -0.1 < result.min() and result.max() < 1.5


@every_operation
@pytest.mark.parametrize("level", [0, 0.3, 1])
def test_a_flat_field_stays_flat(name, level):
    flat = opaque(np.full((257, 309), level))
    aux = flat if cases.takes_aux(name) else None
    result = apply(name, flat, aux, **cases.settings(name))
    assert np.ptp(result, axis=(0, 1)).max() < 1e-4


@every_filter
def test_hidden_colors_give_no_fringe(name):
    y, x = np.mgrid[:120, :160]
    disc = np.hypot(x - 80, y - 60) < 40
    results = []
    for hidden in ((0, 0, 0, 0), (0, 1, 0, 0)):
        pixels = np.where(disc[..., None], PHOTO, np.float32(hidden))
        results.append(run(name, pixels))
        assert np.array_equal(results[-1][..., 3], pixels[..., 3])
    assert difference(results[0][disc], results[1][disc]) < 1e-4


@pytest.mark.parametrize("name, wild", [
    (name, wild) for name in operations() for wild in (np.nan, np.inf, -np.inf, -1, 1e30)
    # Where only the guide makes edges, -1 is a number like any other.
    if (name, wild) != ("guided", -1)])
def test_a_wild_pixel_harms_no_other(name, wild):
    photo = convert(PHOTO, SRGB, LINEAR)
    spoilt = photo.copy()
    spoilt[50, 90, :3] = wild
    others = np.ones(photo.shape[:2], bool)
    others[50, 90] = False
    error = np.abs(run(name, spoilt, LINEAR) - run(name, photo, LINEAR))[others]
    assert np.sqrt(np.mean(error**2)) < 0.003 and error.max() < 0.1


@every_filter
def test_bright_and_wide_colors_are_not_clipped(name):
    pixels = convert(PHOTO, SRGB, LINEAR)
    pixels[:, :60, :3] = (9, 8, 7)
    pixels[:, 100:, :3] = (-0.08, 0.6, 0.1)
    # A look takes its range of tones from the model.
    result = apply(name, pixels, pixels, LINEAR) if name == "look" else run(name, pixels, LINEAR)
    assert result[:, :30, :3].min() > 1.5
    assert result[:, 130:, 0].max() < -0.01
