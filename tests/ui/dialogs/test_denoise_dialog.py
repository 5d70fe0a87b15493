# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialogs of Denoise and of Smooth Across Frames."""

import re

import numpy as np

from tests.plugin.gegl.arrays import opaque, scene

WIDTH, HEIGHT = 320, 240
NOISY = scene(WIDTH, HEIGHT, noise=0.04)


def levels(pixels):
    return np.round(np.clip(pixels[..., :3], 0, 1) * 255)


def applied(gimp, layer="layer"):
    return levels(gimp.run(f"pixels_of({layer})"))


def measured_lightness(dialog):
    names = "\n".join(node.name() for node in dialog.window.descendants())
    return float(re.search(r"Measured noise: ([\d.]+)", names)[1])


def test_denoise_opens_at_full_size_and_tells_the_noise(gimp):
    gimp.show(pixels=scene(1600, 1200, noise=0.04))
    dialog = gimp.open("denoise")
    opened = dialog.preview()
    dialog.click("zoom-100")
    assert np.array_equal(dialog.preview(), opened)
    # 4% in each of R'G'B' is 2.3% in their mean.
    assert 2.1 < measured_lightness(dialog) < 2.5


def test_denoise_applies_the_previewed_result_and_never_the_view(gimp):
    gimp.show(pixels=NOISY)
    dialog = gimp.open("denoise")
    dialog.set(strength=0.0, color_strength=0.0)
    assert np.abs(dialog.pixels(WIDTH, HEIGHT) - levels(NOISY)).max() <= 1
    dialog.set(strength=1.2, color_strength=0.8)
    result = dialog.pixels(WIDTH, HEIGHT)
    assert (result - levels(NOISY)).std() > 6
    dialog.click("show:removed")
    removed = dialog.pixels(WIDTH, HEIGHT)
    assert abs(np.median(removed) - 119) < 4 and removed.std() > 10
    dialog.ok()
    assert np.abs(applied(gimp) - result).max() <= 1


def show_burst(gimp):
    """Five frames, in which a white square moves to the right."""
    frames = [opaque(scene(WIDTH, HEIGHT, noise=0)[..., :3]
                     + np.random.default_rng(seed).normal(0, 0.03, (HEIGHT, WIDTH, 3)))
              for seed in range(5)]
    for i, frame in enumerate(frames):
        frame[100:140, 20 + 60 * i:60 + 60 * i] = 1
    gimp.show(pixels=frames[0])
    gimp.run("""
        layers = [layer] + [add_layer(image, frame, f"<b>&%s {i}") for i, frame in enumerate(rest)]
        image.set_selected_layers(layers)""", rest=frames[1:])


def test_frames_previews_any_frame_as_it_will_be(gimp):
    show_burst(gimp)
    dialog = gimp.open("frames")
    assert dialog.chosen("frame") == "3 of 5: <b>&%s 1"
    dialog.set(frame_radius=3, denoise=0.5)
    middle = dialog.pixels(WIDTH, HEIGHT)
    dialog.choose("frame", "5 of 5: <b>&%s 3")
    last = dialog.pixels(WIDTH, HEIGHT)
    assert last[120, 280].min() > 250 > middle[120, 280].min()
    dialog.click("show:motion")
    motion = dialog.pixels(WIDTH, HEIGHT)
    assert motion[105:135, 265:295].min() > 250 and np.median(motion) < 80
    dialog.ok()
    assert np.abs(applied(gimp, "layers[2]") - middle).max() <= 1
    assert np.abs(applied(gimp, "layers[4]") - last).max() <= 1


def test_the_middle_frame_s_result_is_on_top(gimp):
    show_burst(gimp)
    dialog = gimp.open("frames")
    dialog.choose("output", "New layer, middle frame only")
    dialog.ok()
    assert gimp.run("image.get_layers()[1:] == layers[::-1]")


def test_frames_closes_harmlessly_when_a_frame_is_deleted(gimp):
    show_burst(gimp)
    before = applied(gimp)
    dialog = gimp.open("frames")
    gimp.run("image.remove_layer(layers[3]); Gimp.displays_flush()")
    dialog.wait_until_closed()
    assert np.array_equal(applied(gimp), before)
