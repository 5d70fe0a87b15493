# SPDX-License-Identifier: LGPL-3.0-or-later
"""Runs each file's linters, in parallel.  Usage: lint.py BUILD [--fix] [FILE_OR_FOLDER…]"""

import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENSE_TAG = "SPDX-License-Identifier: LGPL-3.0-or-later"
NOISE = re.compile(r"^\d+ (warning|error)s? .*generated\.\n", re.MULTILINE)


@dataclass(frozen=True)
class Check:
    title: str
    command: list[str]
    folder: Path = ROOT

    def complaint(self) -> str:
        """What the tool found; empty if the check passed."""
        result = subprocess.run(self.command, cwd=self.folder, stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, text=True, errors="replace")
        return f"== {self.title}\n{NOISE.sub('', result.stdout)}" if result.returncode else ""


def files_under(path: Path) -> Iterator[Path]:
    """Walks the tree and does not ask git, so that it works in a source archive too."""
    if not path.is_dir():
        yield path
    elif path.name != ".git" and not (path.parent == ROOT and path.name.startswith("build")):
        for child in sorted(path.iterdir()):
            yield from files_under(child)


def head(path: Path) -> str:
    with path.open(errors="replace") as file:
        return file.readline() + file.readline()


def is_shell(path: Path) -> bool:
    return path.suffix == ".sh" or (not path.suffix and bool(re.match(r"#!.*sh\n", head(path))))


def names(paths: list[Path]) -> list[str]:
    return [os.path.relpath(path, ROOT) for path in paths]


def compiler_checks(build: Path, sources: list[Path]) -> Iterator[Check]:
    """Compiles as the build does, but with -Werror. Some warnings need the optimizer to run."""
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = (build / entry["file"]).resolve()
        if source in sources:
            command = shlex.split(entry["command"])
            for option in ("-o", "-MF"):
                command[command.index(option) + 1] = os.devnull
            yield Check(f"-Werror {source.relative_to(ROOT)}", [*command, "-Werror"], build)


def database_for_clang(build: Path) -> Path:
    """A folder with the build's commands, less the option that Clang refuses."""
    folder = build / "clang-tidy"
    commands = (build / "compile_commands.json").read_text()
    folder.mkdir(exist_ok=True)
    (folder / "compile_commands.json").write_text(commands.replace(" -fno-thread-jumps", ""))
    return folder


def c_checks(build: Path, files: list[Path]) -> Iterator[Check]:
    if files:
        yield Check("clang-format", ["clang-format", "--dry-run", "--Werror", *names(files)])
    # Headers are checked through the sources that include them.
    sources = [file for file in files if file.suffix == ".c"]
    database = database_for_clang(build)
    for name in names(sources):
        yield Check(f"clang-tidy {name}",
                    ["clang-tidy", "--quiet", "-p", str(database), name,
                     "--extra-arg=-Wno-unknown-warning-option",
                     "--extra-arg=-Wno-ignored-optimization-argument"])
    yield from compiler_checks(build, sources)


def python_checks(files: list[Path]) -> Iterator[Check]:
    if files:
        yield Check("flake8", ["flake8", *names(files)])
    # One folder at a time: several hold a conftest.py or a main.py.
    for folder in sorted({file.parent for file in files}):
        strict = ["--disallow-untyped-defs", "--disallow-any-generics", "--warn-unused-ignores"]
        name = os.path.relpath(folder, ROOT)
        yield Check(f"mypy {name}",
                    ["mypy", f"--cache-dir=build/mypy-cache/{name}", "--follow-imports=silent",
                     *([] if folder.is_relative_to(ROOT / "tests") else strict),
                     *names([file for file in files if file.parent == folder])])


def main() -> int:
    build, *wanted = (Path(argument).resolve() for argument in sys.argv[1:] if argument != "--fix")
    for path in wanted:
        if not path.exists():
            sys.exit(f"edgewise: there is no file {path}")
    files = [file for path in wanted or [ROOT] for file in files_under(path)]
    c_files = [file for file in files if file.suffix in (".c", ".h")]
    python_files = [file for file in files if file.suffix == ".py"]
    shell_files = [file for file in files if is_shell(file)]
    sources = c_files + python_files + shell_files
    if "--fix" in sys.argv and c_files:
        subprocess.run(["clang-format", "-i", *c_files], check=True)

    checks = [*python_checks(python_files), *c_checks(build, c_files)]
    if c_files:
        checks.append(Check("layering", [sys.executable, "-B", "scripts/layering.py", "."]))
    if shell_files:
        checks.append(Check("shellcheck", ["shellcheck", *names(shell_files)]))
    untagged = [file for file in sources if LICENSE_TAG not in head(file)]
    for name in names(untagged):
        print(f"{name}: does not start with {LICENSE_TAG}")
    failures = len(untagged)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for complaint in filter(None, pool.map(Check.complaint, checks)):
            print(complaint, flush=True)
            failures += 1
    print(f"lint: {len(sources)} files, {failures} checks with findings")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
