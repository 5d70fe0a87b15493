# SPDX-License-Identifier: LGPL-3.0-or-later
"""A small network of rectified units, and how it learns."""

import numpy as np


def fit(inputs, sizes, slope_of, steps, seed=0, batch=1024):
    """Adam, on the rows of `inputs`. `slope_of(outputs, rows)` is the loss's derivative.

    Returns a matrix for each layer, with a row for each unit that ends with its bias.
    """
    random = np.random.default_rng(seed)
    widths = [inputs.shape[1], *sizes]
    layers = [np.float32(random.normal(0, n**-0.5, (m, n + 1))) for n, m in zip(widths, sizes)]
    layers[-1] *= 0.2
    layers[-1][:, -1] = 0.5
    means, squares = ([np.zeros_like(layer) for layer in layers] for _ in range(2))
    for step in range(1, steps + 1):
        rows = random.integers(len(inputs), size=batch)
        values = [inputs[rows]]
        for layer in layers:
            values.append(values[-1] @ layer[:, :-1].T + layer[:, -1])
            if layer is not layers[-1]:
                np.maximum(values[-1], 0, out=values[-1])
        slope = np.float32(slope_of(values.pop(), rows)) / batch
        rate = 0.008 * min(step / 200, 1) * (1 + np.cos(np.pi * step / steps)) / 2
        for i in reversed(range(len(layers))):
            gradient = np.column_stack([slope.T @ values[i], slope.sum(0)])
            slope = (slope @ layers[i][:, :-1]) * (values[i] > 0)
            means[i] += 0.1 * (gradient - means[i])
            squares[i] += 0.01 * (gradient**2 - squares[i])
            layers[i] -= rate * (means[i] / (np.sqrt(squares[i]) + 1e-9) + 0.005 * layers[i])
    return layers
