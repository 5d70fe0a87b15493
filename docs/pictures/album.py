# SPDX-License-Identifier: LGPL-3.0-or-later
"""What the makers of pictures share."""


import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from tests import ROOT
from tests.ui.dialogs.application import Gimp
from tests.ui.dialogs.widgets import Dialog

SAMPLES = ROOT / "data/samples"
PHOTOS = SAMPLES / "manual"

# Height x width x RGB or RGBA: bytes, or floats from 0 to 1.
Pixels = NDArray[np.uint8] | NDArray[np.float32]


def as_image(pixels: Pixels) -> Image.Image:
    rgb = pixels[..., :3]
    scaled = rgb if rgb.dtype == np.uint8 else np.round(255 * rgb.astype(float).clip(0, 1))
    return Image.fromarray(scaled.astype(np.uint8))


def canvas(gimp: Gimp, image: str = "image") -> Pixels:
    """What GIMP shows of an image, effects and all."""
    pixels: Pixels = gimp.run(f"(visible({image})[..., :3].clip(0, 1) * 255).round().astype('u1')")
    return pixels


def scaled(pixels: Pixels, width: int) -> Pixels:
    """Enlarged pixels stay square, as on GIMP's canvas."""
    picture = as_image(pixels)
    way = Image.Resampling.NEAREST if width > picture.width else Image.Resampling.LANCZOS
    return np.asarray(picture.resize((width, round(picture.height * width / picture.width)), way))


def on_photo(dialog: Dialog, photo: Pixels, across: float, down: float) -> tuple[int, int]:
    """Where a point, in shares of the photo's sides, is on the screen while the photo is fitted."""
    x, y, room_x, room_y = dialog.box("preview")
    height, width = photo.shape[:2]
    zoom = min(room_x / width, room_y / height)
    return (round(x + room_x / 2 + (across - 0.5) * width * zoom),
            round(y + room_y / 2 + (down - 0.5) * height * zoom))


def split_at_full_size(dialog: Dialog, photo: Pixels, across: float, down: float) -> None:
    """Shows before and after at 100%, around such a point."""
    dialog.click("zoom-fit")
    dialog.desktop.move(*on_photo(dialog, photo, across, down))
    dialog.desktop.xdotool("click", "--repeat", 2, "--delay", 60, 1)
    dialog.click("split")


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


def save_row(name: str, panels: dict[str, Pixels], width: int) -> None:
    """Side by side, each scaled to `width`."""
    save(name, side_by_side({caption: scaled(each, width) for caption, each in panels.items()}))
