# SPDX-License-Identifier: LGPL-3.0-or-later
"""The dialogs in a real GIMP. See application.py and widgets.py for what a test can do."""

import pytest

from tests.ui.dialogs.application import Gimp


@pytest.fixture(scope="session")
def shared_gimp():
    with Gimp() as gimp:
        yield gimp


@pytest.fixture
def gimp(shared_gimp):
    """GIMP with no image and no last values. The test fails if a fault or an error is logged."""
    shared_gimp.faults()
    yield shared_gimp
    faults = shared_gimp.faults()
    try:
        shared_gimp.reset()
    except EOFError:
        pytest.exit(f"GIMP has died:\n{shared_gimp.log.read_text(errors='replace')[-6000:]}", 1)
    assert not faults
