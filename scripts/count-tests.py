# SPDX-License-Identifier: LGPL-3.0-or-later
"""Adds up the reports in REPORTS/PART/.  Usage: count-tests.py REPORTS"""

import json
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def outcome(case: ElementTree.Element) -> str:
    tags = {child.tag for child in case}
    if tags & {"failure", "error"}:
        return "failed"
    return "skipped" if "skipped" in tags else "passed"


def outcomes(reports: list[Path]) -> list[tuple[str, str]]:
    return [(outcome(case), f"{case.get('classname')} {case.get('name')}")
            for report in reports for case in ElementTree.parse(report).iter("testcase")]


def failed_programs(part: Path) -> list[tuple[str, str]]:
    runs = [json.loads(line) for log in part.glob("*.json")
            for line in log.read_text(errors="replace").split("\n") if line]
    return [("failed", run["name"]) for run in runs if run["result"] not in ("OK", "SKIP")]


def part_outcomes(part: Path) -> list[tuple[str, str]]:
    """To meson a pytest suite is one test, so its own report is the finer. A program can also fail
    with no case failing: it dies part-way, or a sanitizer objects at its exit."""
    cases = (outcomes(list(part.glob("pytest-*.xml"))) or outcomes(list(part.glob("*.junit.xml")))
             or [("failed", "no test ran")])
    if any(result == "failed" for result, _ in cases):
        return cases
    return cases + failed_programs(part)


def main() -> int:
    total: Counter[str] = Counter()
    print()
    for part in sorted(Path(sys.argv[1]).iterdir()):
        for result, name in part_outcomes(part):
            total[result] += 1
            if result != "passed":
                print(f"{result}: {part.name}: {name}")
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
