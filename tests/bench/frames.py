# SPDX-License-Identifier: LGPL-3.0-or-later
"""Smooth Across Frames in real GIMP: its error beside other ways, and its memory by frame count."""


from tests.bench import in_gimp
from tests.bench.in_gimp import report

GAIN = 0.003


def stack(shots):
    from tests.plugin.gegl.arrays import opaque
    from tests.plugin.gimp.images import Gimp, add_layer, new_image

    image, first = new_image(opaque(shots[0]), Gimp.Precision.U8_NON_LINEAR)
    return image, [first] + [add_layer(image, opaque(shot)) for shot in shots[1:]]


def middle_frame(shots, **settings):
    from tests.plugin.gimp.images import call, pixels_of

    image, layers = stack(shots)
    call("frames", image, layers, **settings)
    pixels = pixels_of(layers[len(layers) // 2])
    image.delete()
    return pixels


def quality():
    import numpy as np

    from tests.plugin.gegl.arrays import apply, opaque, psnr
    from tests.plugin.gegl.camera import SAMPLES, burst, load

    photo = load(SAMPLES / "coffee.jpg")
    still = burst(photo, 5, GAIN)[0]
    path = np.ptp(still, axis=0).max(2) > 0.01
    report("the middle of five frames, in dB; in brackets along the path of a moving ball")
    for camera, shake in (("tripod", 0), ("hand-held", 3)):
        truths, shots = burst(photo, 5, GAIN, shake)
        shot = opaque(shots[2])
        smoothed = [apply("smooth", shot, radius=radius, threshold=threshold)
                    for radius in (0.7, 1.0, 2.0) for threshold in (8.0, 16.0, 32.0)]
        ways = {
            "as shot": shot,
            "Smooth, best of 9": max(smoothed, key=lambda pixels: psnr(pixels, truths[2])),
            "Denoise": apply("denoise", shot),
            "plain mean": np.mean(shots, 0),
            "Across Frames": middle_frame(shots),
        }
        for way, pixels in ways.items():
            report(f"{camera:11}{way:19}{psnr(pixels, truths[2]):5.1f} "
                   f"({psnr(pixels[path], truths[2][path]):.1f})")


def memory():
    import numpy as np

    from tests.plugin.gegl.camera import SAMPLES, load, shoot
    from tests.plugin.gimp.images import call

    photo = np.tile(load(SAMPLES / "coffee.jpg"), (3, 4, 1))[:1080, :1920]
    shots = [shoot(photo, GAIN, seed) for seed in range(6)]
    for count in (6, 36):
        image, layers = stack(shots * (count // 6))
        seconds, peak = in_gimp.with_peak(call, "frames", image, layers)
        report(f"{count} frames of 1920x1080: {seconds / count:.2f} s each, "
               f"the plug-in's peak {peak:.0f} MB")
        image.delete()


def measure():
    """Runs inside GIMP."""
    quality()
    memory()


def main():
    print(__doc__)
    in_gimp.run("frames")


if __name__ == "__main__":
    main()
