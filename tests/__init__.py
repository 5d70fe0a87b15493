# SPDX-License-Identifier: LGPL-3.0-or-later
"""The tests import each other's helpers by their full names; ./run exec puts ROOT on the path."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
