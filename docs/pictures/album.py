# SPDX-License-Identifier: LGPL-3.0-or-later
"""What the makers of pictures share."""


import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from tests import ROOT
from tests.ui.dialogs.widgets import Dialog

SAMPLES = ROOT / "data/samples"

# Height x width x RGB or RGBA: bytes, or floats from 0 to 1.
Pixels = NDArray[np.uint8] | NDArray[np.float32]


def as_image(pixels: Pixels) -> Image.Image:
    rgb = pixels[..., :3]
    scaled = rgb if rgb.dtype == np.uint8 else np.round(255 * rgb.astype(float).clip(0, 1))
    return Image.fromarray(scaled.astype(np.uint8))


def save(name: str, picture: Image.Image) -> None:
    """Writes docs/images/NAME.jpg, with full color resolution so that small text stays clean."""
    path = ROOT / "docs/images" / f"{name}.jpg"
    path.parent.mkdir(exist_ok=True)
    picture.save(path, quality=86, subsampling=0, optimize=True, progressive=True)
    print(f"{path.relative_to(ROOT)}: {path.stat().st_size // 1024} kB")


def save_dialog(name: str, dialog: Dialog) -> None:
    """The dialog as it is now, with the pointer and its tooltips out of the way."""
    dialog.desktop.move(0, 0)
    dialog.settle()
    save(name, as_image(dialog.screenshot()))


def side_by_side(panels: dict[str, Pixels], gap: int = 4) -> Image.Image:
    """Pictures of one size in a row, each with its caption in a corner."""
    height, width = next(iter(panels.values())).shape[:2]
    row = Image.new("RGB", (len(panels) * (width + gap) - gap, height), "white")
    pen = ImageDraw.Draw(row, "RGBA")
    font = ImageFont.truetype("DejaVuSans.ttf", 14)
    for index, (caption, pixels) in enumerate(panels.items()):
        left = index * (width + gap)
        row.paste(as_image(pixels), (left, 0))
        right = left + 32 + font.getlength(caption)
        pen.rounded_rectangle((left + 8, 8, right, 32), 12, (0, 0, 0, 150))
        pen.text((left + 20, 21), caption, "white", font, anchor="lm")
    return row
