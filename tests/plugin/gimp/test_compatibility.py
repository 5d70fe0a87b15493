# SPDX-License-Identifier: LGPL-3.0-or-later
"""Scripts, presets and XCF files made with earlier builds still work, and the reference is true."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from gi.repository import Gio

from tests.plugin.gegl.arrays import apply, difference, operations, psnr, scene
from tests.plugin.gimp import console, legacy, reference, stored
from tests.plugin.gimp.images import Gimp, pixels_of, procedures, visible
from tests.plugin.gimp.interface import arguments, promises, properties
from tests.plugin.gimp.settings_files import read_settings, released
from tests.plugin.gimp.setups import tools_with

RECORD = "run: ./run exec python3 tests/plugin/gimp/record.py"


def test_the_reference_is_up_to_date():
    assert reference.PAGE.read_text() == reference.page(), RECORD


@pytest.mark.parametrize("name", operations())
def test_an_operation_has_its_procedures_settings(name):
    settings = [item for item in arguments(name) if item.type != "layer" and item.name != "output"]
    own = {item.name: item for item in properties(name)}
    del own["announce"]
    assert own == {item.name: item for item in settings}


def test_no_public_name_has_changed():
    assert set(legacy.NAMES.read_text().splitlines()) - set(promises()) == set()


def test_every_public_name_is_on_record():
    assert set(promises()) - set(legacy.NAMES.read_text().splitlines()) == set(), RECORD


@pytest.mark.parametrize("name", tools_with("layer-effect"))
def test_an_old_effect_keeps_its_settings(name):
    file = Gio.File.new_for_path(str(legacy.FOLDER / f"{name}.xcf"))
    image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)
    (layer,) = image.get_layers()
    (effect,) = layer.get_filters()
    settings = json.loads(layer.get_name())
    opened = {key: effect.get_config().get_property(key) for key in settings}
    # XCF holds numbers in single precision.
    assert opened == pytest.approx(settings, rel=1e-7)
    assert difference(visible(image), pixels_of(layer)) > 1e-3
    assert difference(visible(image), apply(name, pixels_of(layer), **settings)) < 1e-4


def check_corrected_skin(image, canvas, works):
    """These show an oval and no face, so it is evened only with marks or in a selection."""
    layer = pixels_of(image.get_layers()[0])
    now, then = visible(image) - layer, canvas - layer
    if works:
        assert np.std(now - then) < 0.5 * np.std(then)
    else:
        assert np.abs(now).max() < 1.01 / 255 < np.abs(then).max()


def check_corrected_denoise(image, canvas, name):
    """It keeps the mean of the light now: the picture is much the same, and no further from the
    scene without noise."""
    now, layer = visible(image), pixels_of(image.get_layers()[0])
    clean = scene(layer.shape[1], layer.shape[0], list(stored.CASES).index(name), noise=0)
    assert np.std(now - canvas) < 0.2 * np.std(canvas - layer)
    assert psnr(now, clean) >= psnr(canvas, clean)


@pytest.mark.parametrize("path", released("*-*.xcf"))
def test_a_released_file_opens_whole_and_looks_the_same(path):
    image = stored.load(path)
    saved = json.loads(path.with_name("effects.json").read_text())[path.stem]
    effects = stored.effects_of(image.get_layers()[0])
    assert [name for name, _ in effects] == [name for name, _ in saved]
    for (_, now), (_, then) in zip(effects, saved):
        assert {key: now[key] for key in then} == then
    canvas = np.load(path.with_name("canvases.npz"))[path.stem] * stored.STEP
    if path.parent.name == "version-2" and path.stem.startswith("skin"):
        check_corrected_skin(image, canvas, works="default" not in path.stem)
        return
    if path.parent.name == "version-2" and path.stem.startswith("denoise"):
        check_corrected_denoise(image, canvas, path.stem)
        return
    # Another instruction set differs by an eighth of a level, and may round a pixel the other way.
    error = np.abs(visible(image) - canvas)
    assert error.max() < 1.01 / 255 and np.mean(error > 5e-4) < 0.002


# Scripts cannot see a dialog's own settings; tests/ui/dialogs reads them there.
DIALOGS_OWN = {
    "skin": {"spot-size", "rings"},
    "local": {"exposure", "highlights", "shadows", "contrast", "detail", "warmth", "tint",
              "saturation", "hue", "smooth", "sharpen", "keep-white", "combine", "invert",
              "feather", "follow-edges", "low", "high", "falloff", "tolerance", "threshold",
              "soft-edge", "spread"},
}


@pytest.mark.parametrize("path", released("*.last") + released("*.default"))
def test_released_last_values_and_presets_open_whole(path):
    tool = path.stem.rsplit("-", 1)[1]
    config = legacy.load_preset(tool, path)
    unseen = DIALOGS_OWN.get(tool, set()) | {"suggestions-seen"}
    saved = {key: value for key, value in read_settings(path).items()
             if not key.startswith("brush-") and key not in unseen}
    assert saved and {key: config.get_property(key) for key in saved} == saved


def settings_in(preset):
    return json.loads(preset.read_text().split("\n\n")[0].replace("#", ""))


@pytest.mark.parametrize("name", procedures())
def test_an_old_preset_keeps_its_settings(name):
    preset = legacy.FOLDER / f"{name}.preset"
    config, settings = legacy.load_preset(name, preset), settings_in(preset)
    assert {key: config.get_property(key) for key in settings} == settings


def test_old_last_values_are_repeated_with_a_decimal_comma(tmp_path):
    environment = {**console.copy_profile(tmp_path), "LC_ALL": "de_DE.UTF-8"}
    preset = legacy.FOLDER / "smooth.preset"
    folder = Path(environment["GIMP3_DIRECTORY"], "plug-in-settings")
    folder.mkdir()
    shutil.copy(preset, folder / legacy.settings_file("smooth"))
    console.run(f"""
import locale
from tests.plugin.gegl.arrays import apply, difference, scene
from tests.plugin.gimp.images import Gimp, call, new_image, visible
locale.setlocale(locale.LC_ALL, "")
assert locale.localeconv()["decimal_point"] == ","
image, layer = new_image(scene())
call("smooth", image, layer, Gimp.RunMode.WITH_LAST_VALS)
settings = {settings_in(preset)}
assert settings.pop("output") == "layer-effect" and layer.get_filters()
assert difference(visible(image), apply("smooth", scene(), **settings)) < 1e-4
""", environment)
