# SPDX-License-Identifier: LGPL-3.0-or-later
"""Whatever happens while a procedure is at work, the image stays whole."""

import re
import resource
from pathlib import Path

import numpy as np
import pytest

from tests.plugin.gegl.arrays import difference, opaque, scene
from tests.plugin.gimp import progress
from tests.plugin.gimp.images import (Gimp, Refused, add_group, add_layer, call, paint, pixels_of,
                                      set_coverage, visible)
from tests.plugin.gimp.setups import Setup, assert_refused, expected, tools_with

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


def add_mask(layer):
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))


def cut_a_hole(image):
    image.select_rectangle(Gimp.ChannelOps.SUBTRACT, 10, 10, 5, 5)


DEEDS = {
    "paint": lambda setup: paint(setup.layer, DAB, 63, 1599),
    "paint the mask": lambda setup: set_coverage(setup.layer.get_mask(), np.zeros((1, 1))),
    "move": lambda setup: setup.layer.set_offsets(0, 1),
    "fade": lambda setup: setup.layer.set_opacity(50),
    "select": lambda setup: cut_a_hole(setup.image),
}


@pytest.mark.parametrize("name, output, deed", [
    ("smooth", "replace", "select"), ("smooth", "replace", "move"),
    *[("smooth", "new-layer", deed) for deed in DEEDS],
    *[("split", None, deed) for deed in DEEDS if deed != "select"],
    ("mask", "replace-layer-mask", "paint the mask"), ("mask", "channel", "move"),
    ("mask", "selection", "select"), ("mask", "selection", "paint")])
def test_a_result_of_what_has_changed_since_is_not_applied(name, output, deed):
    setup = Setup(name, TALL)
    add_mask(setup.layer)
    arguments = dict(setup.arguments, output=output) if output else {}
    # Repeat Last takes its settings and second layer from this run, on another image.
    twin = Setup(name, TALL)
    call(name, twin.image, twin.layer, **arguments)
    setup.image.select_rectangle(REPLACE, 0, 0, 40, 1500)

    def act():
        DEEDS[deed](setup)
        setup.image.clean_all()

    with progress.reports(act), pytest.raises(Refused, match="changed while"):
        call(name, setup.image, setup.layer, **arguments, **AS_THE_USER)
    assert not setup.image.is_dirty()


def two_layers():
    """A translucent layer, and over it another in a group."""
    setup = Setup("smooth", TALL)
    setup.layer.set_opacity(80)
    second = add_layer(setup.image, TALL[::-1], parent=add_group(setup.image))
    second.set_opacity(30)
    return setup, second


def test_a_layer_that_is_locked_meanwhile_stops_them_all():
    setup, second = two_layers()
    with progress.reports(lambda: second.set_lock_content(True)):
        with pytest.raises(Refused, match="locked"):
            setup.call(drawables=[setup.layer, second])
    assert np.array_equal(pixels_of(setup.layer), TALL)


@pytest.mark.parametrize("name, output", [
    ("smooth", "replace"), ("smooth", "new-layer"), ("smooth", "layer-effect"), ("split", None),
    ("frames", "replace")])
def test_a_commit_that_fails_half_way_is_taken_back(name, output):
    setup, second = two_layers()
    group = second.get_parent()
    seen = []

    def remove_the_second():
        setup.image.remove_layer(second)
        # GIMP would put an effect on a removed layer, so that goes too.
        if output == "layer-effect":
            last = max(filter(Gimp.DrawableFilter.id_is_valid, range(2000)))
            Gimp.DrawableFilter.get_by_id(last).delete()
        seen.append(visible(setup.image))

    with progress.reports(at_commit=remove_the_second), pytest.raises(Refused):
        call(name, setup.image, [setup.layer, second], **(dict(output=output) if output else {}))
    assert setup.image.get_layers() == [group, setup.layer] and not setup.layer.get_filters()
    assert np.array_equal(pixels_of(setup.layer), TALL)
    assert np.array_equal(visible(setup.image), seen[0])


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
