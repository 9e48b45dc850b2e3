"""Sets up an environment in `.venv` and runs one job in it. Needs only Python 3.11 or later.

python run.py app [DIR]              open the window on a folder of surveys (default: surveys)
python run.py demo [DIR]             simulate a survey and run everything on it (default: demo)
python run.py test [PYTEST ARGS]     run the tests
python run.py lint                   run ruff, mypy and import-linter
python run.py bundle [DIR]           build a zip for a Windows laptop with no Python (default: dist)
python run.py wheels [PYTHON]        fill wheels/ for an offline one that has Python (default: this version)
"""

import hashlib
import os
import subprocess
import sys
import venv
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if sys.platform == "win32" else "bin")
PYTHON = PROGRAMS / ("python.exe" if sys.platform == "win32" else "python")


def run(*command: str | Path, folder: Path | None = ROOT) -> None:
    """Run a program, and stop with its status if it fails."""
    if status := subprocess.run(command, cwd=folder, check=False).returncode:
        sys.exit(status)


def pip(*arguments: str | Path) -> None:
    """Run the environment's pip."""
    run(PYTHON, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments)


def set_up(extra: str = "") -> None:
    """Install the project with one extra, unless that was done for this very `pyproject.toml`."""
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.is_file() and stamp.read_text(encoding="ascii") == wanted:
        return
    print("Installing into .venv; the first time takes a few minutes.", file=sys.stderr, flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    # Most of the libraries' modules are never imported, and Python compiles the others at their first use.
    compiling = "--compile" if sys.dont_write_bytecode else "--no-compile"
    pip("install", "--prefer-binary", compiling, "--editable", f".[{extra}]" if extra else ".")
    stamp.write_text(wanted, encoding="ascii")


def app(arguments: list[str]) -> None:
    """The window, in the browser."""
    with suppress(KeyboardInterrupt):
        in_folder("app", ROOT / "surveys", arguments)


def demo(arguments: list[str]) -> None:
    """The main job, on a simulated survey."""
    in_folder("demo", ROOT / "demo", arguments)


def in_folder(command: str, default: Path, arguments: list[str]) -> None:
    """Run a command of t2survey on the folder that the arguments begin with, or else on `default`."""
    set_up()
    named = arguments and not arguments[0].startswith("-")
    run(PROGRAMS / "t2survey", command, *([] if named else [default]), *arguments, folder=None)


def test(arguments: list[str]) -> None:
    """With no arguments, the whole suite on all cores."""
    set_up("test")
    run(PYTHON, "-m", "pytest", *(arguments or ["-q", "-nauto", "--dist=loadfile", "--no-loadscope-reorder"]))


def lint(arguments: list[str]) -> None:
    """Style on all code; types and layers on the source."""
    set_up("test")
    set_up("lint")
    run(PYTHON, "-m", "ruff", "check", ".")
    run(PYTHON, "-m", "ruff", "format", "--check", ".")
    run(PYTHON, "-m", "mypy", "--strict", "--num-workers", "auto")
    run(PROGRAMS / "lint-imports")


def wheels(arguments: list[str]) -> None:
    """The project's wheel and every wheel that it needs on 64-bit Windows. Fails if one has none."""
    build("wheels", *(arguments or [f"{sys.version_info.major}.{sys.version_info.minor}"]))


def bundle(arguments: list[str]) -> None:
    """A zip with the project, its libraries and a Python for Windows."""
    build("bundle", *arguments)


def build(*arguments: str) -> None:
    """Run a job of `.ci/bundling`."""
    set_up("bundle")
    os.environ["PYTHONPATH"] = str(ROOT / ".ci")
    run(PYTHON, "-m", "bundling", *arguments, folder=None)


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("t2survey needs Python 3.11 or later.")
    jobs = {job.__name__: job for job in (app, demo, test, lint, wheels, bundle)}
    if len(sys.argv) < 2 or sys.argv[1] not in jobs:
        sys.exit(__doc__)
    jobs[sys.argv[1]](sys.argv[2:])
