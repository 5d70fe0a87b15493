# SPDX-License-Identifier: LGPL-3.0-or-later
"""The template is current, and each language has all of it."""

import gettext
import re

import pytest

LANGUAGES = ["de", "es", "fr"]
MNEMONIC = re.compile(r"_(\w)")


def load(path):
    with path.open("rb") as file:
        return gettext.GNUTranslations(file)


def test_these_are_all_the_languages(source):
    listed = re.findall(r"^\w+$", (source / "po/LINGUAS").read_text(), re.MULTILINE)
    assert listed == LANGUAGES == sorted(path.stem for path in source.glob("po/*.po"))


def test_the_template_is_current(shell, source, tmp_path):
    kept, fresh = source / "po/edgewise.pot", tmp_path / "fresh.pot"
    assert shell(source / "po/update.sh", fresh).returncode == 0
    # Only the messages count: a string that moves to another file needs no new translation.
    for one, other in ((kept, fresh), (fresh, kept)):
        result = shell("msgcmp", "--use-untranslated", "--use-fuzzy", one, other)
        assert result.returncode == 0, f"Run ./run exec po/update.sh\n{result.stderr}"


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_string_is_translated(shell, source, language):
    catalog = source / f"po/{language}.po"
    for command in (["msgcmp", catalog, source / "po/edgewise.pot"],
                    ["msgfmt", "--check", "--output-file=/dev/null", catalog]):
        result = shell(*command)
        assert result.returncode == 0, result.stderr
    assert "Model-translated" in catalog.read_text()


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("part", ["gimp/plug-ins", "data/gegl-0.4/plug-ins"])
def test_the_installed_catalog_keeps_mnemonics_and_markup(build, part, language):
    path = build / f"profile/{part}/edgewise/locale/{language}/LC_MESSAGES/edgewise.mo"
    messages = {key: text for key, text in load(path)._catalog.items() if key}
    assert messages
    for key, text in messages.items():
        english = key if isinstance(key, str) else key[0]
        assert len(MNEMONIC.findall(text)) == len(MNEMONIC.findall(english)), text
        assert re.findall("</?[a-z]+>", text) == re.findall("</?[a-z]+>", english), text
