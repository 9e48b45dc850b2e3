"""The project and its dependencies as wheels for 64-bit Windows.

pip judges a dependency's markers by the machine that it runs on, so uv chooses the versions.
"""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[2]


class BuildError(Exception):
    """Why nothing was built, and what to do."""


def fill_wheels(folder: Path, python: str) -> list[Path]:
    """Add to `folder` all that `pip install --no-index` needs with that version of Python."""
    with TemporaryDirectory() as scratch:
        pins, fetched = _pinned(Path(scratch), python), Path(scratch, "wheels")
        _own_wheel(fetched)
        target = ["--only-binary=:all:", "--platform", "win_amd64", "--python-version", python]
        _run("pip", "download", "--no-deps", "--dest", fetched, *target, "--requirement", pins)
        folder.mkdir(parents=True, exist_ok=True)
        return [shutil.copyfile(wheel, folder / wheel.name) for wheel in fetched.glob("*.whl")]


def install_wheels(folder: Path, python: str) -> None:
    """Unpack the project and its dependencies into `folder`, each with its licence."""
    with TemporaryDirectory() as scratch:
        wheel = _own_wheel(Path(scratch))
        _run("uv", "pip", "install", *_for_windows(python), "--link-mode=copy", "--target", folder, wheel)


def _pinned(scratch: Path, python: str) -> Path:
    pins = scratch / "requirements.txt"
    _run("uv", "pip", "compile", *_for_windows(python), "--output-file", pins, ROOT / "pyproject.toml")
    return pins


def _own_wheel(folder: Path) -> Path:
    _run("pip", "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("t2survey-*.whl"))


def _for_windows(python: str) -> list[str]:
    target = ["--python-platform", "x86_64-pc-windows-msvc", "--python-version", python]
    return ["--python", sys.executable, "--only-binary=:all:", *target]


def _run(program: str, *arguments: str | Path) -> None:
    if subprocess.run([sys.executable, "-m", program, "--quiet", *arguments], check=False).returncode:
        raise BuildError(f"Nothing was built: {program} failed, for the reason above.")
