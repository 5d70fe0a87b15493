# SPDX-License-Identifier: LGPL-3.0-or-later
"""Sample photos and a simulated camera, for the benchmarks and the pictures in the docs."""

import io

import numpy as np
from PIL import Image

from tests import ROOT

SAMPLES = ROOT / "data/samples"
# From the sensor's colors to sRGB. It amplifies color noise, as a real camera's matrix does.
MATRIX = np.array([[1.5, -0.4, -0.1], [-0.2, 1.4, -0.2], [0, -0.4, 1.4]])


def load(file):
    """Height x width x R'G'B', from 0 to 1."""
    return np.asarray(Image.open(file).convert("RGB"), np.float32) / 255


def to_bytes(rgb):
    return np.round(np.clip(rgb[..., :3], 0, 1) * 255).astype(np.uint8)


def blur(planes, times=1):
    for _ in range(times):
        wide = np.pad(planes, ((1, 1), (1, 1), (0, 0)), "reflect")
        wide = wide[:-2] + 2 * wide[1:-1] + wide[2:]
        planes = (wide[:, :-2] + 2 * wide[:, 1:-1] + wide[:, 2:]) / 16
    return planes


def shoot(clean, gain, seed=0, jpeg=False):
    """Adds photon noise of variance `gain` at white, spread as by demosaicing a Bayer sensor.

    With `jpeg`, the camera also smooths the color noise into blotches, and compresses.
    """
    light = clean ** 2.2
    sensor = np.zeros(clean.shape)
    sensor[::2, ::2, 0] = sensor[::2, 1::2, 1] = sensor[1::2, ::2, 1] = sensor[1::2, 1::2, 2] = 1
    raw = sensor * np.random.default_rng(seed).normal(0, np.sqrt(gain * (light + 0.01)))
    grain = raw.sum(2, keepdims=True)
    noise = (blur(raw) / blur(sensor) + 0.6 * (grain - blur(grain))) @ MATRIX.T
    if jpeg:
        gray = noise.mean(2, keepdims=True)
        noise = gray + blur(noise - gray, 4)
    file = io.BytesIO()
    shot = Image.fromarray(to_bytes(np.maximum(light + noise, 0) ** (1 / 2.2)))
    shot.save(file, "JPEG" if jpeg else "BMP", quality=92)
    return load(file)


def burst(clean, count, gain, shake=0.0):
    """The true frames and the shots of a ball that crosses `clean`. `shake` is in pixels."""
    random = np.random.default_rng(1)
    height, width = clean.shape[:2]
    y, x = np.mgrid[:height, :width]
    truths = []
    for i in range(count):
        across, down = random.normal(0, shake, 2)
        # In the frequency domain a shift by a fraction of a pixel blurs nothing.
        turn = np.fft.fftfreq(height)[:, None] * down + np.fft.rfftfreq(width) * across
        spectrum = np.fft.rfft2(clean, axes=(0, 1)) * np.exp(2j * np.pi * turn)[..., None]
        moved = np.clip(np.fft.irfft2(spectrum, (height, width), axes=(0, 1)), 0, 1)
        distance = np.hypot(x - width * (0.5 + 0.11 * (i - count // 2)), y - 0.6 * height)
        ball = np.clip(0.045 * width - distance, 0, 1)[..., None]
        truths.append(moved + ball * ([0.85, 0.8, 0.3] - moved))
    return truths, [shoot(truth, gain, seed) for seed, truth in enumerate(truths)]
