# SPDX-License-Identifier: LGPL-3.0-or-later
"""Apply to Folder."""

import json
import os
import re
from pathlib import Path

import numpy as np
import pytest
from gi.repository import Gio
from PIL import Image
from PIL.ExifTags import IFD
from PIL.ExifTags import Base as Tag

from tests.plugin.gegl.arrays import difference, scene
from tests.plugin.gimp import progress, stored
from tests.plugin.gimp.images import (Gimp, Refused, add_layer, call, new_image, pixels_of,
                                      procedure, visible)

BYTES = Gimp.Precision.U8_NON_LINEAR
# Darker at the top only, so it shows which way up the photo was.
GRADIENT = json.dumps({"version": 1, "masks": [{"exposure": -2, "parts": [{"kind": "linear"}]}]})
EFFECTS = {"tone": dict(exposure=0.5), "local": dict(masks=GRADIENT)}
NOISE = np.random.default_rng(1).integers(256, size=(64, 96, 3), dtype=np.uint8)


def as_file(path):
    return Gio.File.new_for_path(str(path))


def write_photo(path, seed=1, size=(96, 64), change=lambda image: None):
    image, _ = new_image(scene(*size, seed), BYTES, alpha=False)
    change(image)
    stored.save(image, path)
    image.delete()


def first_page(path):
    """Without a TIFF's thumbnail."""
    image = stored.load(path)
    for layer in image.get_layers()[:-1]:
        image.remove_layer(layer)
    image.resize_to_layers()
    return image


def by_hand(image):
    for name, settings in EFFECTS.items():
        call(name, image, image.get_layers()[0], output="layer-effect", **settings)
    return visible(image)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def write_edit(folder, **effects):
    (folder / "edit").write_text(json.dumps({"edgewise-edit": 1, "effects": [
        dict(tool=name, settings=settings) for name, settings in effects.items()]}))


@pytest.fixture
def folders(tmp_path):
    (tmp_path / "in").mkdir()
    write_edit(tmp_path, **EFFECTS)
    return tmp_path / "in", tmp_path / "out"


def apply(source, target, **arguments):
    """Gives the number written, and the failures."""
    config = procedure("apply-to-folder").create_config()
    files = dict(edit=source.parent / "edit", source=source, target=target)
    for key, value in {**{key: as_file(path) for key, path in files.items()}, **arguments}.items():
        config.set_property(key, value)
    result = procedure("apply-to-folder").run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise Refused(Gimp.get_pdb().get_last_error())
    return result.index(1), list(result.index(2))


def test_each_photo_keeps_its_name_and_format_and_a_bad_one_stops_nothing(folders):
    source, target = folders
    names = ["a.png", "c’s photo.TIF", "d.jpg"]
    for seed, name in enumerate(names):
        write_photo(source / name, seed)
    (source / "b.jpg").write_bytes(b"no picture")
    (source / "notes.txt").write_text("not tried")
    write_photo(source / "e.xcf", change=lambda image: add_layer(image, scene(9, 9)))
    before = contents(source)
    written, failures = apply(source, target)
    assert Gimp.get_images() == [] and contents(source) == before
    assert written == 3 and sorted(contents(target)) == names, failures
    assert [line.split(": ")[0] for line in failures] == ["b.jpg", "e.xcf"]
    assert "cannot open" in failures[0] and "several layers" in failures[1]
    for name in names:
        error = np.abs(visible(first_page(target / name)) - by_hand(first_page(source / name)))
        assert error.mean() < 0.01 if name.endswith("jpg") else error.max() < 1.01 / 255


def with_thumbnail(path):
    """Its end is the first in the file."""
    Image.new("RGB", (8, 8)).save(path)
    Image.fromarray(NOISE).save(path, comment=path.read_bytes())


def with_a_film_appended(path):
    Image.fromarray(NOISE).save(path)
    path.write_bytes(path.read_bytes() + b"\xff\xe1film")


@pytest.mark.parametrize("name, write", [
    ("a.jpg", with_thumbnail), ("a.jpg", with_a_film_appended),
    ("a.jpg", lambda path: Image.fromarray(NOISE).save(path, progressive=True)),
    ("a.jpg", lambda path: Image.fromarray(NOISE).save(path, restart_marker_blocks=3)),
    ("a.tif", lambda path: Image.fromarray(NOISE).save(path)),
    ("a.tif", lambda path: write_photo(path, size=(400, 600))), ("a.png", write_photo)])
def test_a_file_that_is_cut_short_is_not_exported(folders, name, write):
    source, target = folders
    write(source / name)
    whole = (source / name).read_bytes()
    (source / f"cut-{name}").write_bytes(whole[:len(whole) * 2 // 3])
    written, (failure,) = apply(source, target)
    assert written == 1 and list(contents(target)) == [name] and Gimp.get_images() == []
    assert "cut short" in failure


@pytest.mark.parametrize("kind", ["png", "xcf"])
def test_the_photos_without_a_sky_are_named(folders, messages, kind):
    source, target = folders
    lawn = np.uint8(scene(200, 150)[..., :3] * [80, 130, 50])
    field = lawn.copy()
    field[:60] = 120, 170, 240
    for name, pixels in dict(a=lawn, b=field, c=lawn, d=field).items():
        Image.fromarray(pixels).save(source / f"{name}.png")
    sky = json.dumps({"version": 1, "masks": [{"exposure": -1, "parts": [{"kind": "sky"}]}]})
    write_edit(source.parent, local=dict(masks=sky))
    assert apply(source, target, format=kind) == (4, [])
    assert re.findall(r"Local Adjustments: No sky.+\n +(.+)", messages()) == ["a.png, c.png"]


@pytest.mark.parametrize("name, kind", [("a.png", "png"), ("a.tif", "tiff")])
def test_precision_and_profile_are_kept(folders, name, kind):
    source, target = folders
    profile = Gimp.ColorProfile.new_rgb_adobe()
    exporter = Gimp.get_pdb().lookup_procedure(f"file-{kind}-export")
    config = exporter.create_config()
    config.set_property("image", new_image(scene(96, 64), Gimp.Precision.U16_NON_LINEAR,
                                           profile=profile)[0])
    config.set_property("file", as_file(source / name))
    config.set_property("include-color-profile", True)
    exporter.run(config)
    apply(source, target)
    image = first_page(target / name)
    assert image.get_precision() == Gimp.Precision.U16_NON_LINEAR
    assert image.get_color_profile().is_equal(profile)
    assert difference(visible(image), by_hand(first_page(source / name))) < 1e-3


@pytest.mark.parametrize("orientation", range(1, 9))
def test_metadata_is_kept_and_the_edit_sees_the_photo_upright(folders, orientation):
    def as_shown(path):
        image = stored.load(path)
        image.policy_rotate(False)
        return image

    source, target = folders
    exif = Image.Exif()
    exif[Tag.Artist], exif[Tag.Orientation] = "Someone", orientation
    exif.get_ifd(IFD.Exif)[Tag.DateTimeOriginal] = "2020:01:02 03:04:05"
    Image.fromarray(np.uint8(255 * scene(96, 64)[..., :3])).save(source / "a.jpg", exif=exif)
    apply(source, target, quality=100)
    kept = Image.open(target / "a.jpg").getexif()
    assert kept[Tag.Artist] == "Someone"
    assert kept.get_ifd(IFD.Exif)[Tag.DateTimeOriginal] == "2020:01:02 03:04:05"
    assert np.abs(visible(as_shown(target / "a.jpg"))
                  - by_hand(as_shown(source / "a.jpg"))).mean() < 0.005


def test_xcf_keeps_the_effects_editable(folders):
    source, target = folders
    write_photo(source / "a.png")
    apply(source, target, format="xcf")
    (layer,) = stored.load(target / "a.xcf").get_layers()
    assert len(layer.get_filters()) == 2
    assert difference(pixels_of(layer), visible(stored.load(source / "a.png"))) == 0
    assert layer.get_image().get_parasite("edgewise-hidden") is None


def test_an_earlier_result_is_overwritten_only_when_asked(folders):
    source, target = folders
    target.mkdir()
    for name in ("a.png", "b.png"):
        write_photo(source / name)
    (target / "a.png").write_text("mine")
    (source / "c.png").write_text("broken")
    written, (failure, skipped) = apply(source, target)
    assert written == 1 and failure.startswith("c.png") and skipped.startswith("a.png: Skipped")
    (source / "c.png").unlink()
    assert (target / "a.png").read_text() == "mine"
    assert apply(source, target, overwrite=True) == (2, [])
    assert (target / "a.png").read_bytes()[1:4] == b"PNG"


def test_an_original_is_never_overwritten(folders):
    source, target = folders
    for name in ("a.jpg", "a-png.jpg", "a.png", "b-tif.png", "b.png", "b.tif"):
        write_photo(source / name)
    before = contents(source)
    target.symlink_to(source)
    with pytest.raises(Refused, match="place of the originals"):
        apply(source, target, overwrite=True)
    written, failures = apply(source, target, overwrite=True, format="jpeg")
    assert written == 2 and ["original" in line for line in failures] == [True] * 3 + [False]
    assert "same name" in failures[3]
    after = contents(source)
    assert after.pop("b.jpg") and after.pop("b-tif.jpg") and after == before


def test_photos_that_differ_in_their_extension_alone_both_get_a_result(folders):
    source, target = folders
    for name in ("a.jpg", "a.png", "a.b.png"):
        write_photo(source / name)
    assert apply(source, target, format="tiff") == (3, [])
    assert sorted(contents(target)) == ["a-png.tif", "a.b.tif", "a.tif"]


def test_floats_become_a_png_that_any_viewer_shows(folders):
    source, target = folders
    stored.save(new_image(scene(96, 64), Gimp.Precision.FLOAT_LINEAR, alpha=False)[0],
                source / "a.exr")
    apply(source, target, format="png")
    assert difference(np.asarray(Image.open(target / "a.png")) / 255,
                      by_hand(stored.load(source / "a.exr"))[..., :3].clip(0, 1)) < 2 / 255


@pytest.mark.parametrize("comment", [b"", b"My own"])
def test_a_comment_is_kept_and_none_is_added(folders, comment):
    source, target = folders
    Image.fromarray(NOISE).save(source / "a.jpg", comment=comment)
    apply(source, target)
    assert Image.open(target / "a.jpg").info.get("comment", b"").rstrip(b"\0") == comment


def test_what_is_missing_is_named(folders):
    source, target = folders
    with pytest.raises(Refused, match="no photos in"):
        apply(source, target)
    with pytest.raises(Refused, match="absent"):
        apply(source.with_name("absent"), target)
    write_photo(source / "a.png")
    assert not target.exists()
    target.write_text("a file")
    with pytest.raises(Refused, match="Nothing can be written"):
        apply(source, target)


def test_a_run_that_is_killed_leaves_whole_results_only_and_a_later_one_tidies_up(folders):
    source, target = folders
    for name in ("a.png", "b.png"):
        write_photo(source / name)

    def kill_in_the_second():
        if (target / "a.png").exists():
            progress.kill_plug_in()

    with progress.reports(at_commit=kill_in_the_second), pytest.raises(Refused):
        apply(source, target)
    left, result = sorted(target.iterdir())
    assert left.name.startswith(".") and result.name == "a.png"
    os.utime(left, (0, 0))
    assert apply(source, target)[0] == 1
    assert sorted(contents(target)) == ["a.png", "b.png"] and Gimp.get_images() == []


def test_gimp_keeps_no_photo_in_memory(folders):
    def megabytes():
        status = Path(f"/proc/{os.getppid()}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0]) / 1024

    source, target = folders
    write_photo(source / "0.bmp", size=(1200, 900))
    for number in range(1, 8):
        (source / f"{number}.bmp").symlink_to("0.bmp")
    apply(source, target)
    start = megabytes()
    assert apply(source, target, overwrite=True)[0] == 8
    # Each has 3 MB as a layer, and 17 MB between two effects.
    assert megabytes() - start < 16
