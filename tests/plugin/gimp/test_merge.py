# SPDX-License-Identifier: LGPL-3.0-or-later
"""Merge Exposures on real layers."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tests.plugin.gegl.arrays import LINEAR, SRGB, opaque
from tests.plugin.gegl.subjects import light, shoot
from tests.plugin.gimp import legacy, progress
from tests.plugin.gimp.images import Gimp, Refused, add_layer, call, new_image, pixels_of, visible
from tests.plugin.gimp.setups import state_of

LIGHT = light()
STOPS = (0, 3, -3)
INNER = np.s_[20:-20, 20:-20]


def stack(shots, precision=Gimp.Precision.U8_NON_LINEAR, fmt=SRGB, **options):
    image, _ = new_image(shots[0], precision, fmt=fmt, **options)
    for shot in shots[1:]:
        add_layer(image, shot, fmt=fmt)
    return image


def merged(image, **arguments):
    before = state_of(image)
    result = call("merge", image, image.get_layers()[::-1], **arguments)
    assert state_of(image) == before
    return result


def light_of(image):
    return pixels_of(image.get_layers()[-1], LINEAR)[..., :3]


def stops_off(image, truth=LIGHT):
    """For each pixel, apart from a factor and a small power, which pixels cannot tell."""
    got, wanted = np.log2(light_of(image).sum(2) + 1e-6), np.log2(truth.sum(2))
    off = np.clip(np.polyfit(got.ravel(), wanted.ravel(), 1)[0], 0.9, 1.1) * got - wanted
    return np.abs(off - np.median(off))


def bracket(scene=LIGHT):
    return [shoot(scene, stops) for stops in STOPS]


def test_the_light_comes_back_in_a_new_float_image_of_one_plain_layer():
    image = merged(stack(bracket()))
    assert image.get_precision() == Gimp.Precision.FLOAT_LINEAR and image.undo_is_enabled()
    assert [layer.get_filters() for layer in image.get_layers()] == [[]]
    assert stops_off(image).mean() < 0.04
    assert stops_off(merged(stack(bracket()), estimate_curve=False)).mean() > 0.07


def test_linear_layers_are_taken_as_they_are():
    shots = [opaque(np.minimum(LIGHT * 2.0 ** stops, 1)) for stops in STOPS]
    image = merged(stack(shots, Gimp.Precision.FLOAT_LINEAR, LINEAR))
    assert np.percentile(np.abs(light_of(image) / LIGHT - 1), 99) < 0.02


def test_the_profile_and_the_metadata_come_along():
    source = stack(bracket(), profile=Gimp.ColorProfile.new_rgb_adobe())
    source.set_metadata(Gimp.Metadata.deserialize(
        '<metadata><tag name="Exif.Image.Model">Box</tag></metadata>'))
    image = merged(source)
    assert image.get_color_profile().is_equal(source.get_color_profile())
    assert "Box" in image.get_metadata().serialize()


def test_shifted_and_turned_shots_are_lined_up():
    def moved(angle, shift):
        return np.dstack([Image.fromarray(LIGHT[..., c].astype(np.float32)).rotate(
            angle, Image.Resampling.BICUBIC, translate=shift) for c in range(3)]).clip(0)

    shots = [shoot(LIGHT, 0), shoot(moved(1, (4, -2)), 3), shoot(moved(-0.7, (-3, 3)), -3)]
    assert stops_off(merged(stack(shots), deghost=0.0))[INNER].mean() < 0.08
    assert stops_off(merged(stack(shots), deghost=0.0, align=False))[INNER].mean() > 0.12


@pytest.mark.parametrize("reference", [0, 2, 3])
def test_what_moves_is_where_the_reference_shot_has_it(reference):
    scenes = [LIGHT.copy() for _ in STOPS]
    for index, scene in enumerate(scenes):
        scene[30 + 80 * index:80 + 80 * index, 100:150] = (0.1, 0.02, 0.01)
    shots = [shoot(scene, stops) for scene, stops in zip(scenes, STOPS)]
    truth = scenes[max(reference - 1, 0)]
    path = np.s_[30:240, 100:150]
    error = stops_off(merged(stack(shots), reference=reference), truth)[path].mean()
    assert error < 0.2
    ghostly = merged(stack(shots), reference=reference, deghost=0.0)
    # Mixing hardly shows in the brightest shot's picture, which has most weight anyway.
    assert reference == 2 or stops_off(ghostly, truth)[path].mean() > 1.4 * error
    motion = light_of(merged(stack(shots), reference=reference, show="motion"))
    assert motion[path].mean() > 0.5 > 3 * motion[:, 200:].mean()


def test_what_is_clipped_in_every_shot_is_white_once_finished():
    scene = LIGHT.copy()
    scene[100:140, 340:380] = 500
    image = merged(stack(bracket(scene)), finish=True)
    (effect,) = image.get_layers()[0].get_filters()
    assert effect.get_operation_name() == "edgewise:tone"
    lamp = light_of(image)[110:130, 350:370]
    assert np.ptp(lamp) < 0.01 * lamp.max() and lamp.min() > 0.99 * light_of(image).max()
    assert visible(image)[110:130, 350:370].min() > 0.94


def test_corrections_stretch_the_range():
    def span(image):
        return np.ptp(np.log2(np.percentile(light_of(image)[..., 1], (5, 95))))

    wider = merged(stack(bracket()), correction_2=0.6, correction_3=-0.6)
    assert 1.15 < span(wider) / span(merged(stack(bracket()))) < 1.3


def test_uneven_corrections_and_a_shot_beside_the_canvas_are_told(messages):
    merged(stack(bracket()), correction_2=3.0)
    assert "no longer agree" in messages()
    image = stack(bracket())
    image.get_layers()[0].set_offsets(2000, 0)
    merged(image)
    assert "lies elsewhere" in messages()


def test_a_black_or_white_shot_is_left_out(messages):
    blanks = [opaque(np.full(LIGHT.shape, level)) for level in (0, 1)]
    assert stops_off(merged(stack(bracket() + blanks))).mean() < 0.08
    assert "wholly black or white" in messages()


@pytest.mark.parametrize("shots, arguments, cause", [
    ([shoot(LIGHT, 0)], {}, "two or more shots"),
    ([shoot(LIGHT, 0)] * 2, {}, "Smooth Across Frames"),
    ([shoot(LIGHT, 0), shoot(light(seed=5)[::-1, ::-1], 2)], {}, "same scene"),
    ([shoot(LIGHT, 0), shoot(LIGHT[1:], 2)], {}, "one size"),
    ([shoot(LIGHT, 0), opaque(0 * LIGHT)], {}, "black or white"),
    ([shoot(LIGHT, 0), 0 * opaque(LIGHT)], {}, "transparent or lie elsewhere"),
    (bracket(), dict(correction_1=4.0, correction_2=-4.0, correction_3=4.0), "no brighter"),
    (bracket(), dict(reference=4), "reference shot"),
    ([shoot(LIGHT, 0)] * 10, {}, "At most 9")])
def test_refusals_name_their_cause_and_leave_no_image(shots, arguments, cause):
    image = stack(shots)
    with pytest.raises(Refused, match=cause):
        merged(image, **arguments)
    assert Gimp.get_images() == [image]


def test_progress_is_reported():
    with progress.reports() as fractions:
        merged(stack(bracket()))
    assert fractions and max(fractions) > 0


def test_the_next_run_deletes_the_image_that_a_cancelled_one_has_left():
    image = stack([np.tile(shot, (4, 1, 1)) for shot in bracket()])
    with progress.reports(progress.kill_plug_in), pytest.raises(Refused):
        merged(image)
    assert len(Gimp.get_images()) == 2
    result = merged(image)
    assert set(Gimp.get_images()) == {image, result}
    merged(image)
    assert result.is_valid() and result.undo_is_enabled()


def test_repeating_takes_no_correction_to_the_next_bracket():
    first, second = stack(bracket()), stack(bracket())
    plain = pixels_of(merged(second).get_layers()[0])
    corrected = pixels_of(merged(first, correction_2=1.0).get_layers()[0])
    settings = Path(Gimp.directory(), "plug-in-settings")
    settings.mkdir(exist_ok=True)
    (settings / legacy.settings_file("merge")).write_text("(correction-2 1)")
    for image, wanted in ((first, corrected), (second, plain)):
        again = merged(image, mode=Gimp.RunMode.WITH_LAST_VALS)
        assert np.array_equal(pixels_of(again.get_layers()[0]), wanted)
