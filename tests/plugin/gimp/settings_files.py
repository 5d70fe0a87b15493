# SPDX-License-Identifier: LGPL-3.0-or-later
"""The files that each release has left in released/version-N. Needs no GIMP."""

import json
import re
from pathlib import Path

import pytest


def released(pattern):
    """A test parameter for each such file."""
    paths = sorted(Path(__file__).with_name("released").glob(f"version-*/{pattern}"))
    assert paths, f"no release has left a {pattern}"
    return [pytest.param(path, id=f"{path.parent.name}/{path.name}") for path in paths]


def read_settings(path):
    """The values in a file of last values, or in a preset."""
    found = re.findall(r"^\((\S+) (.*)\)$", path.read_text(), re.MULTILINE)
    return {key: json.loads({"yes": "true", "no": "false"}.get(text, text)) for key, text in found}
