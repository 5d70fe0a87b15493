# SPDX-License-Identifier: LGPL-3.0-or-later
"""The closing line of ./run test must never hide a failure."""

import pytest

PASS = "<testcase/>"
FAIL = "<testcase><failure/></testcase>"
SKIP = "<testcase><skipped/></testcase>"


@pytest.mark.parametrize("meson, pytest_cases, line", [
    (PASS * 2, None, "2 passed, 0 failed"),
    (PASS + FAIL + SKIP, None, "1 passed, 1 failed, 1 skipped"),
    ("", None, "0 passed, 1 failed"),
    (PASS, PASS * 3, "3 passed, 0 failed"),
    (FAIL, PASS + FAIL, "1 passed, 1 failed"),
    (FAIL, PASS, "1 passed, 1 failed"),
], ids=["passes", "failure", "no test", "pytest passes", "pytest fails", "pytest dies"])
def test_count(shell, source, tmp_path, meson, pytest_cases, line):
    (tmp_path / "part").mkdir()
    for name, cases in (("testlog.junit.xml", meson), ("pytest-part.xml", pytest_cases)):
        if cases is not None:
            (tmp_path / "part" / name).write_text(f"<testsuite>{cases}</testsuite>")
    result = shell("python3", source / "scripts/count-tests.py", tmp_path)
    assert result.stdout.splitlines()[-1] == line
    assert (result.returncode == 0) == (" 0 failed" in line)
