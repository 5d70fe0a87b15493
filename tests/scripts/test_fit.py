# SPDX-License-Identifier: LGPL-3.0-or-later
"""./run fit trains on features that it computes itself, so they must be the kernel's."""

import numpy as np

from tests.fit import steps
from tests.fit.shrinkage import BASIS, dct, features_of, sigmas_of

SIDE = 160
MOST_CHANGE = 4.5
WINDOW = 0.15 + 0.85 * np.sin(np.pi * (np.arange(16) + 0.5) / 16)


def noisy_photo(random):
    y, x = np.mgrid[:SIDE, :SIDE]
    clean = 0.3 + 0.2 * (x > y)[..., None] + 0.1 * np.sin(x[..., None] / np.array([3, 5, 9]))
    noisy = (clean + random.normal(0, 0.03, clean.shape)) ** 2.2
    return np.dstack([noisy, np.ones((SIDE, SIDE))]).astype(np.float32)


def gains_of(layers, features):
    first, last = layers
    hidden = np.maximum(features @ first[:, :-1].T + first[:, -1], 0)
    return np.moveaxis((hidden @ last[:, :-1].T + last[:, -1]).clip(0, 1), -1, 0)


def with_shape(cleaned, seen, lightness, sigma, level, share):
    """Gives back that part of what was taken which has the shape of the lightness."""
    weighted = lightness / sigma**2
    along = (weighted * (seen - cleaned)).sum(1, keepdims=True)
    norm = (weighted * lightness).sum(1, keepdims=True)
    sure = np.maximum(1 - 1.5 * level**2 * norm / along**2, 0)
    return cleaned + share * along / norm * sure * lightness


def second_stage(photo, noise, mlps):
    """By the formula. Its rim, where fewer squares overlap, is not to be trusted."""
    corners = [(y, x) for y in range(0, SIDE - 15, 8) for x in range(0, SIDE - 15, 8)]
    seen, pilot = (dct(steps.render(photo, each), corners) for each in (None, noise))
    sigma, level = sigmas_of(pilot, noise)
    features, most = features_of(seen, pilot, noise), MOST_CHANGE * sigma * level
    busy = ((pilot[0] / sigma[0] / level)[:, 1:] ** 2).sum(1, keepdims=True)
    plain = ((busy - 60) / 100).clip(0, 1)
    sums, weights = np.zeros((2, 3, SIDE, SIDE))
    for c in range(3):
        keep, lend = gains_of(mlps[c > 0], features[c])
        cleaned = seen[c] + ((1 - keep) * (lend * pilot[c] - seen[c])).clip(-most[c], most[c])
        cleaned[:, :1] = (pilot[c] + (c > 0) * plain * (seen[c] - pilot[c]))[:, :1]
        if c == 0:
            lightness = cleaned * (np.arange(256) > 0)
        cleaned = with_shape(cleaned, seen[c], lightness, sigma[c], level,
                             plain if c else 0.35 * plain)
        for (y, x), square, kept in zip(corners, cleaned.reshape(-1, 16, 16), keep):
            weight = np.outer(WINDOW, WINDOW) / np.sqrt(1 + (kept**2).sum())
            sums[c, y:y + 16, x:x + 16] += weight * (BASIS.T @ square @ BASIS)
            weights[c, y:y + 16, x:x + 16] += weight
    return sums / weights


def test_the_fit_sees_the_features_that_the_kernel_does():
    random = np.random.default_rng(1)
    features, units = steps.constant("shrink_features"), steps.constant("shrink_units")
    # With weights drawn at random, every feature counts.
    mlps = [[random.normal(0, 0.5, (units, features + 1)),
             np.column_stack([random.normal(0, 0.1, (2, units)), [0.5, 0.5]])] for _ in range(2)]
    takes_all_for_noise = np.zeros(steps.constant("bytes_of_noise_mlp") // 4)
    takes_all_for_noise[-1] = 1
    steps.install("noise_mlp", [takes_all_for_noise])
    steps.install("limits", [np.full(steps.constant("bytes_of_limits") // 4, 2)])
    steps.install("shrinkage", [layer for layers in mlps for layer in layers])
    photo = noisy_photo(random)
    noise = steps.measure(photo)

    found, wanted = steps.render(photo, noise, margin=1), second_stage(photo, noise, mlps)
    inner = np.s_[:, 8:-8, 8:-8]
    assert np.abs(found - steps.render(photo))[inner].mean() > 0.3
    assert np.abs(found - wanted)[inner].max() < 0.005
