# SPDX-License-Identifier: LGPL-3.0-or-later
"""The closing line of ./run test must never hide a failure."""

import json

import pytest

PASS = "<testcase/>"
FAIL = "<testcase><failure/></testcase>"
SKIP = "<testcase><skipped/></testcase>"


@pytest.mark.parametrize("program, meson, pytest_cases, line", [
    ("OK", PASS * 2, None, "2 passed, 0 failed"),
    ("FAIL", PASS + FAIL + SKIP, None, "1 passed, 1 failed, 1 skipped"),
    ("OK", "", None, "0 passed, 1 failed"),
    ("ERROR", PASS * 2, None, "2 passed, 1 failed"),
    ("OK", PASS, PASS * 3, "3 passed, 0 failed"),
    ("FAIL", FAIL, PASS + FAIL, "1 passed, 1 failed"),
    ("FAIL", FAIL, PASS, "1 passed, 1 failed"),
], ids=["passes", "failure", "no test", "bad exit", "pytest passes", "pytest fails", "pytest dies"])
def test_count(shell, source, tmp_path, program, meson, pytest_cases, line):
    (tmp_path / "part").mkdir()
    (tmp_path / "part/testlog.json").write_text(json.dumps({"name": "test", "result": program}))
    for name, cases in (("testlog.junit.xml", meson), ("pytest-part.xml", pytest_cases)):
        if cases is not None:
            (tmp_path / "part" / name).write_text(f"<testsuite>{cases}</testsuite>")
    result = shell("python3", source / "scripts/count-tests.py", tmp_path)
    assert result.stdout.splitlines()[-1] == line
    assert (result.returncode == 0) == (" 0 failed" in line)
