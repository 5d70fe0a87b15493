# SPDX-License-Identifier: LGPL-3.0-or-later
"""Fits Denoise's numbers, and rewrites the two files named fitted.c.  Usage: ./run fit

In turn: the judge of what is noise, the first stage's limits, the second stage's networks,
and the margin on the noise of lightness.
Each is fitted with the ones before it in place. All pictures come from shots.py, by their seeds.
"""

import ctypes
import multiprocessing
import os
import subprocess
import sys
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import network
import numpy as np
from scipy.fft import dctn
from shots import decode, shot

ROOT = Path(__file__).resolve().parents[2]
CORE = ctypes.CDLL(sys.argv[1])
# As in core/noise and core/tools/denoise.
BANDS, TONES, SIGNS, JUDGE_UNITS, SHRINK_UNITS, NOISE_FLOATS = 8, 9, 39, 24, 10, 145
MIDDLES = [1, 1.9, 3.3, 5, 7.3, 10.3, 14, 18]
FREQUENCY = np.hypot(*np.mgrid[:16, :16]).ravel()
# Weights that give the squared error in R'G'B' from that in the opponent colors.
TO_RGB = np.array([1, 1 / 1.75**2, 1 / 1.75**2], np.float32)


class Picture(ctypes.Structure):
    _fields_ = [("rgba", ctypes.c_void_p), ("width", ctypes.c_int), ("height", ctypes.c_int)]


def linear(rgb):
    return np.ascontiguousarray(np.dstack([decode(rgb), np.ones(rgb.shape[:2])]), np.float32)


def picture(rgba):
    return ctypes.byref(Picture(rgba.ctypes.data, rgba.shape[1], rgba.shape[0]))


def install(name, arrays):
    numbers = np.concatenate([np.ravel(array) for array in arrays], dtype=np.float32)
    ctypes.memmove(ctypes.addressof(ctypes.c_float.in_dll(CORE, name)), numbers.ctypes,
                   numbers.nbytes)


def measure(rgba):
    noise = np.zeros(NOISE_FLOATS, np.float32)
    CORE.fit_measure(picture(rgba), noise.ctypes)
    return noise


def render(rgba, noise=None, margin=0.0):
    planes = np.zeros((4, *rgba.shape[:2]), np.float32)
    CORE.fit_render(picture(rgba), None if noise is None else noise.ctypes,
                    ctypes.c_float(margin), planes.ctypes)
    return planes[:3]


def in_parallel(function, items):
    with multiprocessing.get_context("fork").Pool() as pool:
        return pool.map(function, items, chunksize=1)


def evidence_of(seed):
    """For each band and channel: the features, the true share, and how much that matters."""
    noisy, clean = map(linear, shot(seed, (144, 208, 272, 400)[seed % 4], clean_share=0.25))
    evidence = np.zeros(TONES + 1 + 3 * BANDS * (1 + SIGNS) + 1, np.float32)
    truth = np.zeros(3 * BANDS, np.float32)
    CORE.fit_evidence(picture(noisy), picture(clean), seed % 5 == 0, evidence.ctypes, truth.ctypes)
    typical, quiet, features = np.split(evidence[TONES:-1], [1, 1 + 3 * BANDS])
    if typical == 0:
        return np.zeros((0, SIGNS + 2), np.float32)
    # To smooth a clean photo's strong texture is worse than to leave noise.
    harm = min(0.7 * typical[0] ** 2, 12)
    weight = quiet * typical / (quiet * typical + 1) * (1 if truth.any() else harm)
    return np.column_stack([features.reshape(-1, SIGNS), np.minimum(truth / quiet, 1.5), weight])


def fit_judge():
    rows = np.concatenate(in_parallel(evidence_of, range(9000)))
    wanted, weight = rows[:, -2:-1], rows[:, -1:]

    def slope(share, at):
        error = np.where((share < 0) & (wanted[at] == 0), 0, share - wanted[at])
        return weight[at] * error.clip(-0.6, 0.4) * np.where(error < 0, 1.4, 1)

    return network.fit(rows[:, :SIGNS].copy(), (JUDGE_UNITS, JUDGE_UNITS, 1), slope, 40000)


def cases_of(seeds, **options):
    shots = [tuple(map(linear, shot(seed, 208, 0, **options))) for seed in seeds]
    return [(noisy, measure(noisy), render(clean)) for noisy, clean in shots]


def log_error(cases, margin=0.0):
    return np.mean([np.log(((render(noisy, noise, margin) - clean) ** 2).mean((1, 2)) @ TO_RGB)
                    for noisy, noise, clean in cases])


def fit_limits():
    """Each limit in turn moves while the mean PSNR gains a little."""
    cases = cases_of(range(100000, 100064))
    limits = np.tile(np.float32([1, 2.2, 2, 1.3, 1.5, 2.2, 1.8]), (4, 1))

    def loss():
        install("ew_fitted_limits", [limits])
        return log_error(cases)

    best = loss()
    for step in (1.5, 1.25, 1.12):
        for index in np.ndindex(limits.shape):
            for factor in (step, 1 / step):
                limits[index] *= factor
                if (tried := loss()) < best - 3e-4:
                    best = tried
                    break
                limits[index] /= factor
    return limits


def rough_log(power):
    return np.float32((np.float32(power + 0.03).view(np.int32) - (127 << 23)) * 0.25 / (1 << 23))


def near_mean(power):
    wide = np.pad(power, [(0, 0), (0, 0), (17, 17)])
    return sum(wide[..., 17 + step:273 + step] for step in (-17, -16, -15, -1, 1, 15, 16, 17)) / 8


def waves_of(seed):
    """For some waves of each channel: the features, as in shrink-kernels.c; the wave in the photo, in
    the pilot and in truth; and a weight that makes the loss each picture's relative error."""
    random = np.random.default_rng(seed)
    noisy, clean = map(linear, shot(seed, 272, clean_share=0.03, uneven=True))
    noise = measure(noisy)
    planes = [render(noisy), render(noisy, noise), render(clean)]
    corners = random.integers(0, 256, (40, 2))
    seen, pilot, truth = (
        dctn([[plane[y:y + 16, x:x + 16] for y, x in corners] for plane in each], axes=(2, 3),
             norm="ortho").reshape(3, -1, 256) for each in planes)
    spectrum, level = noise[:3 * BANDS].reshape(3, -1), noise[3 * BANDS:][:TONES]
    sigma = np.array([np.interp(FREQUENCY, MIDDLES, bands) for bands in spectrum])[:, None] + 0.01
    level = np.interp(pilot[0, :, :1] / 16, np.linspace(0, 100, TONES), level + 1e-6)
    p, y = (np.minimum((waves / sigma / level) ** 2, 1e8) * (FREQUENCY > 0)
            for waves in (pilot, seen))
    powers = p, y, near_mean(p), near_mean(y), np.array([p[1] + p[2], 2 * p[0], 2 * p[0]])
    means = [power.mean(2, keepdims=True) for power in (p, ((seen - pilot) / sigma / level) ** 2)]
    features = [*map(rough_log, (*powers, *means)), np.log(FREQUENCY + 1) - 2,
             0.25 * np.log(sigma**2 / (sigma**2).mean(2, keepdims=True) + 0.01)]
    error = ((planes[1] - planes[2]) ** 2).mean((1, 2)) @ TO_RGB + 0.1
    # Coarse waves hold most of the error, so they are drawn more often and weighed less.
    chance = np.minimum(1.2 / (FREQUENCY + 1), 1) * (FREQUENCY > 0)
    columns = np.broadcast_arrays(*features, seen, pilot, truth, 1 / (error * chance + 1e-9))
    return np.stack(columns, -1, dtype=np.float32)[:, random.random(seen.shape[1:]) < chance]


def fit_gains(rows):
    seen, pilot, truth, weight = rows[:, -4:].T.copy()

    def slope(outputs, at):
        keep, lend = outputs.clip(0, 1).T
        error = (seen[at] + (1 - keep) * (lend * pilot[at] - seen[at]) - truth[at]) * weight[at]
        slopes = np.column_stack([error * (seen[at] - lend * pilot[at]),
                                  error * (1 - keep) * pilot[at]]).clip(-300, 300)
        # Beyond its ends a gain has no effect, but a faint slope keeps it from being stuck there.
        return slopes * np.where((outputs < 0) | (outputs > 1), 0.02, 1)

    return network.fit(rows[:, :-4].copy(), (SHRINK_UNITS, 2), slope, 40000, batch=4096)


def fit_shrinkage():
    waves = np.concatenate(in_parallel(waves_of, range(200000, 202500)), 1)
    return in_parallel(fit_gains, [waves[0], np.concatenate(waves[1:])[::2]])


def fit_margin():
    """Grain that is left shows more than its error tells, so this is the largest margin that costs
    under a twentieth of a dB."""
    cases = cases_of(range(300000, 300200), uneven=True)
    margins = np.arange(1, 1.6, 0.05)
    decibels = np.array([10 / np.log(10) * log_error(cases, margin) for margin in margins])
    return margins[decibels < decibels.min() + 0.05].max()


def initializer(numbers):
    if np.isscalar(numbers):
        return f"{numbers:.3f}f"
    return "{ " + ", ".join(map(initializer, numbers)) + " }"


def write(folder, definitions):
    path = ROOT / folder / "fitted.c"
    lines = ["/* SPDX-License-Identifier: LGPL-3.0-or-later */", "/* Written by ./run fit. */",
             f'#include "{folder}/fitted.h"']
    lines += [f"\nconst {name} = {initializer(numbers)};" for name, numbers in definitions.items()]
    path.write_text("\n".join(lines) + "\n")
    subprocess.run(["clang-format", "-i", path], check=True)


def main():
    judge = fit_judge()
    install("ew_fitted_noise_mlp", judge)
    limits = fit_limits()
    install("ew_fitted_limits", [limits])
    shrinkage = fit_shrinkage()
    install("ew_fitted_shrinkage", [layer for layers in shrinkage for layer in layers])
    write("core/noise", {"EwNoiseMlp ew_fitted_noise_mlp": judge})
    write("core/tools/denoise", {
        "EwDenoiseLimits ew_fitted_limits[EW_NOISE_SCALES]":
            [[*row[:5], row[5:]] for row in limits],
        "EwShrinkage ew_fitted_shrinkage": shrinkage, "float ew_fitted_margin": fit_margin()})


if __name__ == "__main__":
    main()
