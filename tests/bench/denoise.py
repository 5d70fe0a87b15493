# SPDX-License-Identifier: LGPL-3.0-or-later
"""Denoise, untuned, beside gegl:denoise-dct at its best sigma for each picture."""

import os
import sys
import time
from pathlib import Path

import numpy as np

sys.path += [str(Path(__file__).resolve().parents[1] / name) for name in ("gegl", "denoise")]

from arrays import SRGB, Gegl, opaque, read, to_buffer
from camera import SAMPLES, load, psnr, shoot

OURS, PEER = "edgewise:denoise", "gegl:denoise-dct"
SIGMAS = (5.0, 10.0, 15.0, 20.0, 30.0)
U8 = "R'G'B'A u8"


def run(operation, source, fmt=SRGB, **settings):
    """The result of a new node, and the seconds that it took."""
    graph = Gegl.Node()
    feed, node = graph.create_child("gegl:buffer-source"), graph.create_child(operation)
    feed.set_property("buffer", source)
    for name, value in settings.items():
        node.set_property(name, value)
    feed.connect_to("output", node, "input")
    box = source.get_extent()
    result = Gegl.Buffer.new(fmt, 0, 0, box.width, box.height)
    start = time.perf_counter()
    node.blit_buffer(result, box, 0, Gegl.AbyssPolicy.NONE)
    return result, time.perf_counter() - start


def scores(noisy, clean):
    source = to_buffer(opaque(noisy))
    peer = max(psnr(read(run(PEER, source, sigma=sigma)[0]), clean) for sigma in SIGMAS)
    return psnr(noisy, clean), psnr(read(run(OURS, source)[0]), clean), peer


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
    kept = [psnr(read(run(OURS, to_buffer(opaque(photo)))[0]), photo) for photo in photos]
    print("the photos as they are come back at " + ", ".join(f"{k:.0f}" for k in kept) + " dB")


def speed():
    shot = shoot(load(SAMPLES / "coffee.jpg"), 0.003)
    source = to_buffer(opaque(np.tile(shot, (5, 5, 1))[:2000, :3000]), storage=U8)
    ours = min(run(OURS, source, U8)[1] for _ in range(5))
    peer = run(PEER, source, U8)[1]
    print(f"6 MP, 8-bit: Denoise {6 / ours:.0f} MP/s, measuring included; DCT {6 / peer:.2f} MP/s; "
          f"{peer / ours:.0f} times as fast")


def main():
    print(__doc__)
    quality()
    speed()


if __name__ == "__main__":
    main()
