# SPDX-License-Identifier: LGPL-3.0-or-later
"""Crops of freely licensed photos, clean and with the noise of many simulated cameras."""

import functools
import io
from pathlib import Path

import numpy as np
import skimage.data
from PIL import Image, ImageDraw
from scipy.ndimage import convolve, gaussian_filter

WALLPAPERS = Path("/usr/share/backgrounds")
# The project's sample photos are left out, so that the benchmarks can be run on them.
LARGE = ["Bridge", "Dragonfly", "Kleiber", "Picture_0B", "Picture_1A", "Wine", "aitzgorri", "free",
         "friends", "life", "picosdeeuropa", "sunset", "Blinds", "Dune", "Garden", "GreenMeadow",
         "LadyBird", "RainDrops", "Storm", "TwoWings", "Wood", "Elephants_3840"]
TEXTURED = ["Dragonfly", "Kleiber", "aitzgorri", "friends", "life", "picosdeeuropa", "Dune"]
SMALL = ["chelsea.png", "motorcycle_left.png", "ihc.png", "grass.png", "gravel.png", "brick.png"]
LUMA = np.array([0.299, 0.587, 0.114], np.float32)
# From a sensor's colors to sRGB, at its strongest.
MATRIX = np.array([[1.9, -0.7, -0.2], [-0.25, 1.65, -0.4], [0.05, -0.6, 1.55]], np.float32)


def decode(rgb):
    size = np.abs(rgb)
    return np.where(size > 0.04045, np.sign(rgb) * ((size + 0.055) / 1.055) ** 2.4, rgb / 12.92)


def encode(light):
    size = np.abs(light)
    return np.where(size > 0.0031308, np.sign(light) * (1.055 * size ** (1 / 2.4) - 0.055),
                    12.92 * light)


def blur(planes, sigma):
    return gaussian_filter(planes, (sigma, sigma, 0), truncate=3)


def between(random, low, high):
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


@functools.cache
def photo(name):
    """Wallpapers are reduced, which takes their own noise away."""
    if name in SMALL:
        return Image.open(Path(skimage.data.__file__).parent / name).convert("RGB")
    image = Image.open(min(WALLPAPERS.glob(f"**/{name}*.jpg"))).convert("RGB")
    return image.resize((image.width * 2 // 5, image.height * 2 // 5), Image.LANCZOS)


def crop(random, side, soft):
    image = photo(random.choice(LARGE + 3 * TEXTURED + SMALL))
    span = min(side * (between(random, 0.4, 1.1) if soft else between(random, 1, 2.5)), *image.size)
    x, y = (random.uniform(0, size - span) for size in image.size)
    image = image.resize((side, side), Image.LANCZOS, (x, y, x + span, y + span))
    rgb = np.rot90(np.asarray(image, np.float32) / 255, random.integers(4))
    gray = (rgb @ LUMA)[..., None]
    rgb = gray + (rgb - gray) * (0 if random.random() < 0.06 else random.uniform(0.4, 1.2))
    rgb = rgb.clip(0, 1) ** random.uniform(0.8, 1.4) * np.float32(random.uniform(0.75, 1.1, 3))
    if not soft and random.random() < 0.5:
        rgb += random.uniform(0, 1.2) * (rgb - blur(rgb, 0.9))
    return rgb.clip(0, 1)


def compress(rgb, quality, subsampling):
    file = io.BytesIO()
    Image.fromarray(np.uint8(rgb.clip(0, 1) * 255 + 0.5)).save(file, "JPEG", quality=int(quality),
                                                               subsampling=int(subsampling))
    return np.asarray(Image.open(file), np.float32) / 255


def normal(random, shape):
    return random.standard_normal(shape, np.float32)


def photon_noise(random, light, gain):
    return normal(random, light.shape) * np.sqrt(gain * (light + between(random, 0.001, 0.03)))


def demosaic(raw, sharpness):
    """Bilinear, with a share of the finest detail of the pixel's own color given to all three."""
    sensor = np.zeros_like(raw)
    sensor[::2, ::2, 0] = sensor[::2, 1::2, 1] = sensor[1::2, ::2, 1] = sensor[1::2, 1::2, 2] = 1
    tent = np.outer([1, 2, 1], [1, 2, 1])[..., None] / 16
    smooth = convolve(raw * sensor, tent, mode="mirror") / np.float32([0.25, 0.5, 0.25])
    own = ((raw - blur(smooth, 0.8)) * sensor).sum(2, keepdims=True)
    return smooth + sharpness * own


def camera(random, clean):
    """Photon and read noise, demosaicing, the camera's own smoothing, sharpening and JPEG."""
    light = decode(clean)
    balance = np.float32([random.uniform(1.2, 1.6), 1, random.uniform(1.1, 1.6)])
    noise = demosaic(photon_noise(random, light, between(random, 2.5e-4, 1.4e-2)) * balance,
                     random.uniform(0, 0.7))
    noise += random.uniform(0.3, 1) * (noise @ MATRIX.T - noise)
    noise = encode(light + noise).clip(0, 1) - clean
    if random.random() < 0.2:
        return clean + noise
    gray = (noise @ LUMA)[..., None]
    color = blur(noise - gray, between(random, 0.8, 4)) * random.uniform(0.5, 1.3)
    gray += random.uniform(0.4, 1) * (blur(gray, random.uniform(0.5, 1.2)) - gray)
    gray += random.uniform(0, 1.2) * (gray - blur(gray, 1.3))
    # Its smoothing reaches only so far, and leaves the larger blotches whole.
    gray += random.uniform(0, 0.7) * (blur(gray, between(random, 1.2, 3)) - gray)
    shot = clean + (gray + color) * left_by_smoothing(random, clean, gray)
    for _ in range(random.choice(3, p=[0.15, 0.6, 0.25])):
        shot = compress(shot, random.integers(75, 100), random.integers(3))
    return shot


def left_by_smoothing(random, clean, noise):
    """A camera smooths where it sees no detail. It spares edges, and the noise's own peaks."""
    seen = clean.mean(2, keepdims=True) + noise
    energy = blur((seen - blur(seen, 2)) ** 2, random.uniform(0.7, 2))
    spared = energy**2 / (energy**2 + (between(random, 0.5, 3) * noise.var()) ** 2 + 1e-20)
    return 1 - random.choice([0, random.uniform(0.2, 0.8)], p=[0.25, 0.75]) * (1 - spared)


def white(random, clean):
    channels = 1 if random.random() < 0.35 else 3
    return clean + between(random, 3, 35) / 255 * normal(random, (*clean.shape[:2], channels))


def sensor(random, clean):
    light = decode(clean)
    return encode(light + photon_noise(random, light, between(random, 2e-4, 1e-2)))


def grain(random, clean):
    """As in a scan or an enlargement."""
    noise = blur(normal(random, clean.shape), random.uniform(0.5, 2.5))
    noise += random.uniform(0, 0.9) * (noise.mean(2, keepdims=True) - noise)
    return clean + noise * (between(random, 0.01, 0.06) / noise.std())


def add_clean_part(random, pictures):
    """A frame, a caption or a ramp, the same in each picture."""
    side = len(pictures[0])
    rows = int(side * random.uniform(0.1, 0.5))
    band = Image.new("L", (side, rows), int(random.choice([0, 255, random.integers(256)])))
    for y in range(4, rows if random.random() < 0.5 else 0, 24):
        ImageDraw.Draw(band).text((8, y), "Harbor at dusk, 1/60 s, f/2.8",
                                  int(random.integers(256)))
    ramp = np.linspace(0, random.choice([0, 0.2]), side, dtype=np.float32)
    for picture in pictures:
        picture[:rows] = (np.asarray(band, np.float32) / 255 * (1 - ramp))[..., None]


def shot(seed, side, clean_share, uneven=False):
    """A noisy picture and its truth, in R'G'B'. That share of the seeds has no noise at all."""
    random = np.random.default_rng(seed)
    spoil = random.choice([camera, white, sensor, grain], p=[0.64, 0.18, 0.06, 0.12])
    is_clean = random.random() < clean_share
    soft = random.random() < (0.1 if is_clean else {grain: 0.85, camera: 0.7}.get(spoil, 0.25))
    clean = crop(random, side, soft)
    if is_clean and not soft and random.random() < 0.7:
        clean = compress(clean, random.integers(75, 100), random.integers(3))
    noisy = clean.copy() if is_clean else np.float32(spoil(random, clean))
    if uneven and spoil is camera:
        # A lens's dark corners and a scene's shadows are brightened, with their noise.
        lift = blur(normal(random, (side, side, 1)), 20)
        noisy = clean + (noisy - clean) * np.exp(random.uniform(0, 0.35) * lift / lift.std())
    if random.random() < 0.12:
        add_clean_part(random, (noisy, clean))
    if is_clean or random.random() < 0.85:
        noisy = np.round(noisy.clip(0, 1) * 255) / 255
    return noisy, noisy if is_clean else clean
