# SPDX-License-Identifier: LGPL-3.0-or-later
"""The steps of Denoise as the core has them, through denoise.c, with numbers that can be set."""

import ctypes
import os
from pathlib import Path

import numpy as np

CORE = ctypes.CDLL(str(Path(os.environ["EDGEWISE_BUILD"], "tests/fit/fit-denoise.so")))
CORE.fit_evidence.restype = ctypes.c_float


class Picture(ctypes.Structure):
    _fields_ = [("rgba", ctypes.c_void_p), ("width", ctypes.c_int), ("height", ctypes.c_int)]


def picture(rgba):
    return ctypes.byref(Picture(rgba.ctypes.data, rgba.shape[1], rgba.shape[0]))


def constant(name):
    return ctypes.c_int.in_dll(CORE, f"fit_{name}").value


def install(name, arrays):
    """Sets ew_fitted_NAME, whose members the arrays are, in order."""
    numbers = np.concatenate([np.ravel(array) for array in arrays], dtype=np.float32)
    assert numbers.nbytes == constant(f"bytes_of_{name}")
    ctypes.memmove(ctypes.addressof(ctypes.c_float.in_dll(CORE, f"ew_fitted_{name}")),
                   numbers.ctypes, numbers.nbytes)


def evidence(noisy, clean, in_lab):
    """The typical floor, and for each channel and band: quiet sigma, features, true sigma."""
    quiet, truth = np.zeros((2, 3 * constant("bands")), np.float32)
    features = np.zeros((len(quiet), constant("noise_features")), np.float32)
    typical = CORE.fit_evidence(picture(noisy), picture(clean), in_lab, quiet.ctypes,
                                features.ctypes, truth.ctypes)
    return typical, quiet, features, truth


def measure(rgba):
    """An EwNoise, for the functions below."""
    noise = np.zeros(constant("bytes_of_noise"), np.uint8)
    CORE.fit_measure(picture(rgba), noise.ctypes)
    return noise


def spectrum(noise):
    sigma, level = np.zeros((3, 256), np.float32), np.zeros(constant("tones"), np.float32)
    CORE.fit_spectrum(noise.ctypes, sigma.ctypes, level.ctypes)
    return sigma, level


def render(rgba, noise=None, margin=0.0):
    planes = np.zeros((4, *rgba.shape[:2]), np.float32)
    CORE.fit_render(picture(rgba), None if noise is None else noise.ctypes,
                    ctypes.c_float(margin), planes.ctypes)
    return planes[:3]
