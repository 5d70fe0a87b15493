# SPDX-License-Identifier: LGPL-3.0-or-later
"""Remakes docs/reference.md, and adds new public names to released/.

Usage: ./run exec python3 tests/plugin/gimp/record.py
"""

import os
import sys

sys.dont_write_bytecode = True
from tests.plugin.gimp import console

console.run("""
from tests.plugin.gimp import legacy, reference
reference.PAGE.write_text(reference.page())
legacy.record()
""", {**os.environ, "LANGUAGE": "C"})
