# SPDX-License-Identifier: LGPL-3.0-or-later
"""Fits Denoise's numbers, and rewrites the two files named fitted.c.  Usage: ./run fit

In turn: the MLP that tells what is noise, the first stage's limits, the second stage's MLPs,
and the margin on the noise of lightness.
Each is fitted with the ones before it in place. All pictures come from shots.py, by their seeds.
"""

import multiprocessing
import os
import subprocess

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np

from tests import ROOT
from tests.fit import network
from tests.fit.shots import decode, shot
from tests.fit.shrinkage import FREQUENCY, dct, features_of
from tests.fit.steps import constant, evidence, install, measure, render

# Weights that give the squared error in R'G'B' from that in the opponent colors.
TO_RGB = np.array([1, 1 / 1.75**2, 1 / 1.75**2], np.float32)


def linear(rgb):
    return np.ascontiguousarray(np.dstack([decode(rgb), np.ones(rgb.shape[:2])]), np.float32)


def in_parallel(function, items):
    with multiprocessing.get_context("fork").Pool() as pool:
        return pool.map(function, items, chunksize=1)


def evidence_of(seed):
    """For each band and channel: the features, the true share, and how much that matters."""
    noisy, clean = map(linear, shot(seed, (144, 208, 272, 400)[seed % 4], clean_share=0.25))
    typical, quiet, features, truth = evidence(noisy, clean, seed % 5 == 0)
    if typical == 0:
        return np.zeros((0, features.shape[1] + 2), np.float32)
    # To smooth a clean photo's strong texture is worse than to leave noise.
    harm = min(0.7 * typical ** 2, 12)
    weight = quiet * typical / (quiet * typical + 1) * (1 if truth.any() else harm)
    return np.column_stack([features, np.minimum(truth / quiet, 1.5), weight])


def fit_noise_mlp():
    rows = np.concatenate(in_parallel(evidence_of, range(9000)))
    wanted, weight = rows[:, -2:-1], rows[:, -1:]

    def slope(share, at):
        error = np.where((share < 0) & (wanted[at] == 0), 0, share - wanted[at])
        return weight[at] * error.clip(-0.6, 0.4) * np.where(error < 0, 1.4, 1)

    units = constant("noise_units")
    return network.fit(rows[:, :-2].copy(), (units, units, 1), slope, 40000)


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
        install("limits", [limits])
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


def coefficients_of(seed):
    """For some DCT coefficients of each channel: the features; the coefficient in the photo, in the
    pilot and in truth; and a weight that makes the loss each picture's relative error."""
    random = np.random.default_rng(seed)
    noisy, clean = map(linear, shot(seed, 272, clean_share=0.03, uneven=True))
    noise = measure(noisy)
    planes = [render(noisy), render(noisy, noise), render(clean)]
    corners = random.integers(0, 256, (40, 2))
    seen, pilot, truth = (dct(each, corners) for each in planes)
    error = ((planes[1] - planes[2]) ** 2).mean((1, 2)) @ TO_RGB + 0.1
    # Coarse ones hold most of the error, so they are drawn more often and weighed less.
    chance = np.minimum(1.2 / (FREQUENCY + 1), 1) * (FREQUENCY > 0)
    rest = np.stack(np.broadcast_arrays(seen, pilot, truth, 1 / (error * chance + 1e-9)), -1)
    rows = np.concatenate([features_of(seen, pilot, noise), rest], -1, dtype=np.float32)
    return rows[:, random.random(seen.shape[1:]) < chance]


def fit_gains(rows):
    seen, pilot, truth, weight = rows[:, -4:].T.copy()

    def slope(outputs, at):
        keep, lend = outputs.clip(0, 1).T
        error = (seen[at] + (1 - keep) * (lend * pilot[at] - seen[at]) - truth[at]) * weight[at]
        slopes = np.column_stack([error * (seen[at] - lend * pilot[at]),
                                  error * (1 - keep) * pilot[at]]).clip(-300, 300)
        # Beyond its ends a gain has no effect, but a faint slope keeps it from being stuck there.
        return slopes * np.where((outputs < 0) | (outputs > 1), 0.02, 1)

    return network.fit(rows[:, :-4].copy(), (constant("shrink_units"), 2), slope, 40000,
                       batch=4096)


def fit_shrinkage():
    rows = np.concatenate(in_parallel(coefficients_of, range(200000, 202500)), 1)
    return in_parallel(fit_gains, [rows[0], np.concatenate(rows[1:])[::2]])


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
    mlp = fit_noise_mlp()
    install("noise_mlp", mlp)
    limits = fit_limits()
    install("limits", [limits])
    shrinkage = fit_shrinkage()
    install("shrinkage", [layer for layers in shrinkage for layer in layers])
    write("core/noise", {"EwNoiseMlp ew_fitted_noise_mlp": mlp})
    write("core/tools/denoise", {
        "EwDenoiseLimits ew_fitted_limits[EW_NOISE_SCALES]":
            [[*row[:5], row[5:]] for row in limits],
        "EwShrinkage ew_fitted_shrinkage": shrinkage, "float ew_fitted_margin": fit_margin()})


if __name__ == "__main__":
    main()
