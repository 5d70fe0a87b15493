# SPDX-License-Identifier: LGPL-3.0-or-later
"""Smooth Across Frames on real layers."""


import numpy as np
import pytest
from PIL import Image

from tests import ROOT
from tests.plugin.gegl.arrays import LINEAR, SRGB, apply, convert, difference, opaque, scene
from tests.plugin.gimp.images import Gimp, Refused, add_group, add_layer, call, new_image, pixels_of

SIGMA = 0.03
# Fine texture, which one frame alone cannot tell from noise.
BACKDROP = scene(192, 144, noise=0.04)


def shot(clean, seed):
    rgb = clean[..., :3]
    return opaque(rgb + np.random.default_rng(seed).normal(0, SIGMA, rgb.shape))


def stack(frames):
    """An image with these frames from the bottom up, and its layers."""
    image, first = new_image(frames[0], name="frame 0")
    return image, [first] + [add_layer(image, frame, f"frame {i + 1}")
                             for i, frame in enumerate(frames[1:])]


def burst(count=5):
    return [shot(BACKDROP, seed) for seed in range(count)]


def error(pixels, truth=BACKDROP):
    return float(np.sqrt(np.mean((pixels - truth)[..., :3] ** 2)))


def test_noise_falls_and_nothing_leaves_a_ghost():
    truths = [BACKDROP.copy() for _ in range(5)]
    squares = [np.s_[50:80, 10 + 35 * i:40 + 35 * i] for i in range(5)]
    for truth, square in zip(truths, squares):
        truth[square][..., :3] += 0.1
    frames = [shot(truth, seed) for seed, truth in enumerate(truths)]
    image, layers = stack(frames)
    call("frames", image, layers)
    for layer, frame, truth in zip(layers, frames, truths):
        result = pixels_of(layer)
        assert error(result, truth) < 0.85 * error(apply("denoise", frame), truth)
        # A plain mean of the frames would leave 0.02 or more.
        assert max(abs((result - truth)[square][..., :3].mean()) for square in squares) < 0.004


def test_frames_go_by_the_stack_and_are_made_from_the_originals():
    frames = burst()
    image, layers = stack(frames)
    call("frames", image, layers, frame_radius=1)

    other, (bottom,) = stack(frames[1:2])
    group = add_group(other)
    inside = [add_layer(other, frame, parent=group) for frame in frames[2:4]]
    top = add_layer(other, frames[4])
    call("frames", other, [inside[1], bottom, top, inside[0]], frame_radius=1)
    for ours, theirs in zip(layers[2:], inside + [top]):
        assert difference(pixels_of(ours), pixels_of(theirs)) < 1e-5


def test_layers_of_other_sizes_line_up_by_their_offsets():
    frames = burst(3)
    image, layers = stack(frames[:1])
    layers.append(add_layer(image, frames[1][20:130, 30:180], offset=(30, 20)))
    layers.append(add_layer(image, np.pad(frames[2], ((9, 0), (7, 0), (0, 0))), offset=(-7, -9)))
    call("frames", image, layers, denoise=0.0, align=False)
    assert error(pixels_of(layers[1]), BACKDROP[20:130, 30:180]) < 0.65 * SIGMA
    assert error(pixels_of(layers[2])[9:, 7:]) < 0.8 * SIGMA
    assert not pixels_of(layers[2])[:9].any()


def test_the_middle_frame_alone_becomes_a_new_layer_on_top():
    frames = burst()
    wanted, replaced = stack(frames)
    call("frames", wanted, replaced)
    image, layers = stack(frames)
    call("frames", image, layers, output="middle-frame")
    fresh, *rest = image.get_layers()
    assert rest == layers[::-1]
    assert fresh.get_name() == "frame 2 (Smooth Across Frames)"
    assert difference(pixels_of(fresh), pixels_of(replaced[2])) < 1e-5
    assert all(difference(pixels_of(layer), frame) == 0 for layer, frame in zip(layers, frames))


def test_each_frame_gets_a_new_layer_within_the_selection():
    frames = burst(3)
    image, layers = stack(frames)
    image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 100, 144)
    call("frames", image, layers, output="new-layer", denoise=0.0)
    assert image.get_layers()[1::2] == layers[::-1]
    for fresh, frame in zip(image.get_layers()[::2], frames[::-1]):
        assert difference(pixels_of(fresh)[:, 100:], frame[:, 100:]) == 0
        assert error(pixels_of(fresh)[:, :100], BACKDROP[:, :100]) < 0.62 * SIGMA


def test_refusals_name_their_cause_and_change_nothing():
    frames = burst(3)
    image, layers = stack(frames)
    mask = layers[0].create_mask(Gimp.AddMaskType.WHITE)
    layers[0].add_mask(mask)
    layers[2].set_lock_content(True)
    for drawables, cause in (([layers[0]], "two or more layers"), ([layers[1], mask], "masks"),
                             ([layers[1], layers[1]], "different layers"), (layers, "locked")):
        with pytest.raises(Refused, match=cause):
            call("frames", image, drawables)
    assert all(difference(pixels_of(layer), frame) == 0 for layer, frame in zip(layers, frames))


@pytest.mark.parametrize("moves", [
    [(0, 0, 0)] * 4,
    [(0, 0.5, 1.4), (0, -2.3, 0.5), (0, 1.6, -0.7), (0, 0.3, 3.5)],
    [(0.7, 0, 0), (-0.6, 0, 0), (0.3, 0, 0), (-0.9, 0, 0)],
], ids=["still", "shifted", "turned"])
def test_a_burst_of_a_detailed_photo_beats_denoise(moves):
    """Moving softens the other frames, so that their plain mean loses the finest detail."""
    photo = Image.open(ROOT / "data/samples/coffee.jpg").reduce(2)

    def frame(degrees, *shift):
        moved = photo.rotate(degrees, Image.BILINEAR, translate=shift)
        return opaque(np.asarray(moved)[10:-10, 10:-10] / 255)

    truths = [frame(*move) for move in (*moves[:2], (0, 0, 0), *moves[2:])]
    frames = [shot(truth, seed) for seed, truth in enumerate(truths)]
    image, layers = stack(frames)
    call("frames", image, layers)
    alone = error(apply("denoise", frames[2]), truths[2])
    assert error(pixels_of(layers[2]), truths[2]) < 0.89 * alone


def test_a_hand_held_burst_whose_exposure_drifts():
    photo = Image.open(ROOT / "data/samples/coffee.jpg")
    moves = [(-0.8, 3, -0.5), (0.4, -2, 0.3), (0, 0, 0), (-0.3, 4, -0.3), (0.7, -5, 0.5)]

    def frame(degrees, shift, stops):
        moved = photo.rotate(degrees, Image.BICUBIC, translate=(shift, -shift / 2))
        light = convert(opaque(np.asarray(moved)[40:-40, 40:-40] / 255), SRGB, LINEAR)
        return convert(opaque(light[..., :3] * 2.0**stops), LINEAR, SRGB)

    errors = []
    for frames in ([frame(*move) for move in moves], [frame(0, 0, 0)] * 5):
        image, layers = stack([shot(pixels, seed) for seed, pixels in enumerate(frames)])
        call("frames", image, layers, denoise=0.0)
        errors.append(error(pixels_of(layers[2]), frames[2]))
    assert errors[0] < 1.2 * errors[1]
