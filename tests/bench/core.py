# SPDX-License-Identifier: LGPL-3.0-or-later
"""The core without GEGL, 8 bits in and out, edges in color at threshold 10."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np

from tests.bench.definition import Definition
from tests.bench.photos import textured

PROGRAM = Path(os.environ["EDGEWISE_BUILD"], "tests/bench/bench-core")
THREADS = len(os.sched_getaffinity(0))
THRESHOLD = 10.0
# The same difference in 8-bit levels, which the peers work in.
LEVELS = 2.55 * THRESHOLD


def core(command, pixels, *arguments, simd=""):
    """What the program prints, and the pixels that it leaves."""
    with tempfile.NamedTemporaryFile() as file:
        pixels.tofile(file.name)
        words = [PROGRAM, command, file.name, pixels.shape[1], pixels.shape[0], *arguments]
        output = subprocess.check_output(list(map(str, words)), text=True,
                                         env=dict(os.environ, EDGEWISE_SIMD=simd))
        return output, np.fromfile(file.name, np.uint8).reshape(pixels.shape)


def smooth(pixels, radius, threads=THREADS, simd=""):
    seconds, result = core("smooth", pixels, threads, f"radius={radius} threshold={THRESHOLD}",
                           simd=simd)
    return float(seconds), result


def timed(function):
    def run(pixels, radius):
        rgb = np.ascontiguousarray(pixels[..., :3])
        seconds = []
        while len(seconds) < 2 and sum(seconds) < 1:
            start = time.perf_counter()
            result = function(rgb, radius)
            seconds.append(time.perf_counter() - start)
        return min(seconds), result
    return run


def gmic(pixels, radius):
    """Less the time that it takes to start, read and write."""
    def run(*commands):
        start = time.perf_counter()
        subprocess.run(["gmic", "-v", "-1", f"{folder}/in.ppm", *commands, "round", "cut", "0,255",
                        "output", f"{folder}/out.ppm"], check=True, capture_output=True)
        return time.perf_counter() - start

    with tempfile.TemporaryDirectory() as folder:
        cv2.imwrite(f"{folder}/in.ppm", pixels[..., :3])
        idle = min(run(), run())
        return run("bilateral", f"{radius},{LEVELS}") - idle, cv2.imread(f"{folder}/out.ppm")


# With the largest radius that each is run at. OpenCV adds up the channels' differences, and left
# to itself ends its window at 1.5 radii.
PEERS = {
    "OpenCV bilateralFilter": (8, timed(lambda rgb, radius: cv2.bilateralFilter(
        rgb, 0, 3 * LEVELS, radius))),
    "the same, window of 3 radii": (4, timed(lambda rgb, radius: cv2.bilateralFilter(
        rgb, 6 * radius + 1, 3 * LEVELS, radius))),
    "OpenCV jointBilateralFilter": (4, timed(lambda rgb, radius: cv2.ximgproc.jointBilateralFilter(
        rgb.copy(), rgb, 0, 3 * LEVELS, radius))),
    "OpenCV amFilter": (64, timed(lambda rgb, radius: cv2.ximgproc.amFilter(
        rgb, rgb, radius, 3**0.5 * THRESHOLD / 100))),
    "G'MIC bilateral": (64, gmic),
}


def beside_peers():
    pixels = textured(2560, 1792)
    megapixels = pixels.size / 4e6
    print(f"\n{megapixels:.1f} MP. The peers measure likeness in RGB, so their dB also count that.")
    for radius in (2, 4, 8, 16, 64):
        definition = Definition(pixels / np.float32(255), 300, radius, THRESHOLD, "color")
        runs = {"Edgewise": smooth(pixels, radius)}
        runs.update({name: run(pixels, radius) for name, (largest, run) in PEERS.items()
                     if radius <= largest})
        for name, (seconds, result) in runs.items():
            print(f"radius {radius:<3}{name:30}{megapixels / seconds:7.1f} MP/s"
                  f"{definition.psnr(result / np.float32(255)):7.1f} dB"
                  f"{seconds / runs['Edgewise'][0]:7.1f} times our time", flush=True)


def by_machine():
    pixels = textured(4000, 3000)
    has_avx512 = "avx512" in Path("/proc/cpuinfo").read_text()
    levels = ["avx2", "baseline"] if has_avx512 else ["baseline"]
    print("\n12 MP")
    for radius in (2, 4, 16):
        one, two = (smooth(pixels, radius, threads)[0] for threads in (1, 2))
        narrower = ", ".join(f"{simd} {two / smooth(pixels, radius, 2, simd)[0]:.2f}"
                             for simd in levels)
        print(f"radius {radius:<3}two threads {one / two:.2f} times as fast as one; "
              f"of the widest vectors' speed, {narrower}", flush=True)


def main():
    print(__doc__)
    beside_peers()
    by_machine()
    print(f"\n{core('gray', textured(6000, 4000), THREADS)[0]}", flush=True)
    subprocess.run([PROGRAM.with_name("bench-kernels")], check=True)


if __name__ == "__main__":
    main()
