# SPDX-License-Identifier: LGPL-3.0-or-later
"""Whatever happens while a procedure is at work, the image stays whole."""

import re
import resource
from pathlib import Path

import numpy as np
import progress
import pytest
from arrays import difference, opaque, scene
from images import Gimp, Refused, add_layer, paint, pixels_of
from setups import Setup, assert_refused, expected, tools_with

# Tall enough to be rendered in several bands.
TALL = scene(64, 1600)
DAB = opaque(np.full((1, 1), 0.9))
AS_THE_USER = dict(mode=Gimp.RunMode.WITH_LAST_VALS)
REPLACE = Gimp.ChannelOps.REPLACE


def test_progress_only_rises_over_several_layers():
    setup = Setup("smooth", TALL)
    with progress.reports() as fractions:
        setup.call(drawables=[setup.layer, add_layer(setup.image, TALL)])
    assert fractions == sorted(fractions) and fractions[-1] == 1
    assert any(0 < fraction < 0.5 for fraction in fractions)


@pytest.mark.parametrize("name, output", [
    (name, output) for output in ("replace", "new-layer") for name in tools_with(output)])
def test_being_killed_leaves_no_trace(name, output):
    setup = Setup(name, TALL)
    with progress.reports(progress.kill_plug_in):
        assert_refused("", setup.image, lambda: setup.call(output))
    assert setup.image.undo_is_enabled()
    setup.call()
    assert difference(pixels_of(setup.layer), expected(name, TALL)) < 1e-4


@pytest.mark.parametrize("y", [0, 1599])
def test_painting_is_not_overwritten(y):
    setup = Setup("smooth", TALL)
    with progress.reports(lambda: paint(setup.layer, DAB, 63, y)):
        with pytest.raises(Refused, match="changed while"):
            setup.call(**AS_THE_USER)
    painted = TALL.copy()
    painted[y, 63] = DAB
    assert np.array_equal(pixels_of(setup.layer), painted)


def test_painting_elsewhere_does_not_matter():
    setup = Setup("smooth", TALL)
    other = add_layer(setup.image, TALL)
    with progress.reports(lambda: paint(other, DAB)):
        setup.call(**AS_THE_USER)
    assert difference(pixels_of(other), TALL) > 0.1
    assert difference(pixels_of(setup.layer), expected("smooth", TALL)) < 1e-4


@pytest.mark.parametrize("output", ["replace", "new-layer"])
def test_a_selection_that_grows_lets_nothing_unrendered_in(output):
    setup = Setup("smooth", TALL)
    setup.image.select_rectangle(REPLACE, 0, 0, 30, 1500)
    with progress.reports(lambda: Gimp.Selection.none(setup.image)):
        with pytest.raises(Refused, match="changed while"):
            setup.call(output)
    assert setup.image.get_layers() == [setup.layer]
    assert np.array_equal(pixels_of(setup.layer), TALL)


def test_a_layer_that_is_cropped_meanwhile_keeps_its_pixels():
    setup = Setup("smooth", TALL)
    with progress.reports(lambda: setup.layer.resize(64, 1000, 0, 0)), pytest.raises(Refused):
        setup.call()
    assert np.array_equal(pixels_of(setup.layer), TALL[:1000])


@pytest.mark.parametrize("gone", ["layer", "aux"])
def test_a_layer_that_is_deleted_meanwhile(gone):
    setup = Setup("guided", TALL)
    kept = setup.aux if gone == "layer" else setup.layer
    before = pixels_of(kept)
    with progress.reports(lambda: setup.image.remove_layer(getattr(setup, gone))):
        with pytest.raises(Refused):
            setup.call()
    assert setup.image.get_layers() == [kept] and np.array_equal(pixels_of(kept), before)


def cap_memory(megabytes):
    """Lets the plug-in have only this much more than it has now."""
    process = progress.plug_in_process()
    used = int(re.search(r"VmData:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[1]) << 10
    resource.prlimit(process, resource.RLIMIT_DATA, (used + (megabytes << 20),) * 2)


@pytest.mark.parametrize("name", tools_with("replace"))
def test_too_little_memory_is_a_message(name):
    wide = scene(1000, 600)
    setup = Setup(name, wide, precision=Gimp.Precision.U8_NON_LINEAR)
    setup.image.clean_all()
    for megabytes in (8, 52, 60, 80, 130, 600):
        try:
            with progress.reports(at_start=lambda: cap_memory(megabytes)):
                setup.call()
        except Refused as refusal:
            assert "not enough memory" in str(refusal), megabytes
            assert not setup.image.is_dirty()
        else:
            assert megabytes > 8
            error = np.abs(pixels_of(setup.layer) - expected(name, wide).clip(0, 1))
            assert np.percentile(error, 99.9) < 0.01
            return
    pytest.fail("never enough memory")
