# SPDX-License-Identifier: LGPL-3.0-or-later
"""Denoise, untuned, beside gegl:denoise-dct at its best sigma for each picture."""

import os
from pathlib import Path

import numpy as np

from tests.bench.race import lap, repeated
from tests.plugin.gegl.arrays import SRGB, opaque, psnr, read, to_buffer
from tests.plugin.gegl.camera import SAMPLES, load, shoot

OURS, PEER = "edgewise:denoise", "gegl:denoise-dct"
SIGMAS = (5.0, 10.0, 15.0, 20.0, 30.0)


def cleaned(operation, pixels, **settings):
    return read(lap(operation, settings, to_buffer(opaque(pixels)), 1, SRGB)[1])


def scores(noisy, clean):
    peer = max(psnr(cleaned(PEER, noisy, sigma=sigma), clean) for sigma in SIGMAS)
    return psnr(noisy, clean), psnr(cleaned(OURS, noisy), clean), peer


def real_pairs():
    """NAME-noisy.* and NAME-clean.* in the folder that EDGEWISE_NOISY_PHOTOS names."""
    folder = os.environ.get("EDGEWISE_NOISY_PHOTOS")
    return [(load(path), load(path.with_name(path.name.replace("-noisy", "-clean"))))
            for path in (sorted(Path(folder).glob("*-noisy.*")) if folder else [])]


def quality():
    photos = [load(path) for path in sorted(SAMPLES.glob("*.jpg"))]
    parts = [photo[photo.shape[0] // 2 - 192:, photo.shape[1] // 2 - 192:][:384, :384]
             for photo in photos]
    white = np.random.default_rng(0).normal(0, 15 / 255, parts[0].shape)
    kinds = {
        "real cameras": real_pairs(),
        "simulated raw": [(shoot(part, 0.003), part) for part in parts],
        "simulated JPEG": [(shoot(part, 0.003, jpeg=True), part) for part in parts],
        "white, 15 levels": [(np.clip(part + white, 0, 1), part) for part in parts],
    }
    print(f"{'noise':18}{'before':>10}{'Denoise':>10}{'DCT':>10}")
    for kind, pairs in kinds.items():
        if pairs:
            means = np.mean([scores(*pair) for pair in pairs], 0)
            print(f"{kind:18}" + "".join(f"{mean:7.1f} dB" for mean in means), flush=True)
    kept = [psnr(cleaned(OURS, photo), photo) for photo in photos]
    print("the photos as they are come back at " + ", ".join(f"{k:.0f}" for k in kept) + " dB")


def speed():
    shot = shoot(load(SAMPLES / "coffee.jpg"), 0.003)
    source = repeated(opaque(shot), 3000, 2000)
    ours, peer = lap(OURS, {}, source, 5)[0], lap(PEER, {}, source, 1)[0]
    print(f"6 MP, 8-bit: Denoise {ours:.0f} MP/s, measuring included; DCT {peer:.2f} MP/s; "
          f"{ours / peer:.0f} times as fast")


def main():
    print(__doc__)
    quality()
    speed()


if __name__ == "__main__":
    main()
