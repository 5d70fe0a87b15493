# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs inside GIMP for `./run [PHOTO]`.

Opens $EDGEWISE_PHOTO with the Smooth dialog or, if $EDGEWISE_PICTURE is set, writes the photo
and its smoothed copy there, side by side.
"""

import os
import sys
from typing import NoReturn

import gi

gi.require_version("Gimp", "3.0")
from gi.repository import Gimp, Gio


def fail(message: str) -> NoReturn:
    if "EDGEWISE_PICTURE" not in os.environ:
        Gimp.message(message)
    print(f"edgewise: {message}", file=sys.stderr)
    sys.exit(1)


def load(path: str) -> Gimp.Image:
    image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(path))
    if image is None:
        fail(f"GIMP cannot open {path}: {Gimp.get_pdb().get_last_error()}")
    return image


def smooth(image: Gimp.Image, layers: list[Gimp.Layer], mode: Gimp.RunMode) -> None:
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-edgewise-smooth")
    if procedure is None:
        fail("GIMP did not load the Edgewise plug-in.")
    config = procedure.create_config()
    config.set_property("run-mode", mode)
    config.set_property("image", image)
    config.set_core_object_array("drawables", layers)
    status = procedure.run(config).index(0)
    if status not in (Gimp.PDBStatusType.SUCCESS, Gimp.PDBStatusType.CANCEL):
        fail(Gimp.get_pdb().get_last_error())


def open_dialog(image: Gimp.Image) -> None:
    Gimp.Display.new(image)
    image.clean_all()
    smooth(image, image.get_selected_layers(), Gimp.RunMode.INTERACTIVE)
    Gimp.displays_flush()


def write_before_after(image: Gimp.Image, path: str) -> None:
    if image.get_base_type() == Gimp.ImageBaseType.INDEXED:
        image.convert_rgb()
    Gimp.Selection.none(image)
    before = Gimp.Layer.new_from_visible(image, image, "Before")
    for layer in image.get_layers():
        layer.set_visible(False)
    image.insert_layer(before, None, 0)
    after = before.copy()
    image.insert_layer(after, None, 0)
    smooth(image, [after], Gimp.RunMode.NONINTERACTIVE)

    width = image.get_width()
    image.resize(2 * width, image.get_height(), 0, 0)
    after.set_offsets(width, 0)
    if not Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, Gio.File.new_for_path(path), None):
        fail(f"GIMP cannot write {path}: {Gimp.get_pdb().get_last_error()}")


if __name__ == "__main__":
    photo = load(os.environ["EDGEWISE_PHOTO"])
    if "EDGEWISE_PICTURE" in os.environ:
        write_before_after(photo, os.environ["EDGEWISE_PICTURE"])
    else:
        open_dialog(photo)
