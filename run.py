"""Sets up an environment in `.venv` and runs one job in it. Needs only Python 3.11 or later.

python run.py demo [DIR]             simulate a survey and run everything on it (default: demo)
python run.py test [PYTEST ARGS]     run the tests
python run.py lint                   run ruff, mypy and import-linter
python run.py wheels [PYTHON]        fill wheels/ for an offline Windows laptop (default: this Python)
"""

import hashlib
import subprocess
import sys
import venv
import zipfile
from email import message_from_bytes
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if sys.platform == "win32" else "bin")
PYTHON = PROGRAMS / ("python.exe" if sys.platform == "win32" else "python")
WHEELS = ROOT / "wheels"
WINDOWS = {
    "sys_platform": "win32",
    "platform_system": "Windows",
    "os_name": "nt",
    "platform_machine": "AMD64",
}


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


def demo(arguments: list[str]) -> None:
    """The main job, on a simulated survey."""
    set_up()
    named = arguments and not arguments[0].startswith("-")
    run(PROGRAMS / "t2survey", "demo", *([] if named else [ROOT / "demo"]), *arguments, folder=None)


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
    version = arguments[0] if arguments else f"{sys.version_info.major}.{sys.version_info.minor}"
    if Path(sys.prefix).resolve() != ENVIRONMENT.resolve():
        set_up()
        run(PYTHON, __file__, "wheels", version)
        return
    pip("wheel", "--no-deps", "--wheel-dir", WHEELS, ".")
    target = ["--only-binary=:all:", "--platform", "win_amd64", "--python-version", version]
    asked: set[str] = set()
    # pip judges markers by the machine that it runs on, so it leaves out what only Windows needs.
    while more := needed_on_windows(version) - asked:
        asked |= more
        pip("download", "--dest", WHEELS, *target, *sorted(asked))
    print(f"{WHEELS}: {len(list(WHEELS.glob('*.whl')))} wheels for Windows with Python {version}.")


def needed_on_windows(version: str) -> set[str]:
    """The requirements of the wheels at hand, as their markers apply on Windows."""
    from packaging.requirements import Requirement

    machine = WINDOWS | {"python_version": version, "python_full_version": f"{version}.0", "extra": ""}
    needed = set()
    for wheel in WHEELS.glob("*.whl"):
        with zipfile.ZipFile(wheel) as archive:
            name = min((each for each in archive.namelist() if each.endswith(".dist-info/METADATA")), key=len)
            written = message_from_bytes(archive.read(name)).get_all("Requires-Dist", [])
        for requirement in map(Requirement, written):
            if requirement.marker is None or requirement.marker.evaluate(machine):
                requirement.marker = None
                needed.add(str(requirement))
    return needed


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("t2survey needs Python 3.11 or later.")
    jobs = {job.__name__: job for job in (demo, test, lint, wheels)}
    if len(sys.argv) < 2 or sys.argv[1] not in jobs:
        sys.exit(__doc__)
    jobs[sys.argv[1]](sys.argv[2:])
