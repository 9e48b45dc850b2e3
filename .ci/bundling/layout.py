"""What the bundle's folder holds, and its zip."""

import shutil
import zipfile
from collections.abc import Iterable
from datetime import UTC, datetime
from importlib.metadata import distributions
from pathlib import Path

from bundling.wheels import BuildError

ROOM = 110
"""How long the path of the folder that the zip is unpacked into may be."""
_LONGEST_PATH = 259  # Windows' MAX_PATH, less the closing zero
_WITH_TESTS = ("matplotlib", "mpl_toolkits", "numba", "pandas", "pyarrow", "scipy", "shapely")
_INDEX = """The bundle holds these packages, each under its own licence.
The texts are in the folders beside this file, and in lib\\NAME-VERSION.dist-info or lib\\NAME.

"""


def isolate(home: Path, python: str) -> None:
    """A `._pth` file makes Python ignore the registry, PYTHONPATH and the user's own packages."""
    paths = home / f"python{python.replace('.', '')}._pth"
    paths.write_text("Lib\nDLLs\nimport site\n", encoding="ascii")
    shutil.copyfile(Path(__file__).with_name("start_up.py"), home / "Lib" / "sitecustomize.py")
    # Each build has caches of its own: numba does not notice a change in a function that another one calls.
    (home / "build.txt").write_text(f"{datetime.now(UTC):%y%m%d%H%M%S}", encoding="ascii")


def prune(lib: Path) -> None:
    """Drop the libraries' own tests, what only a compiler reads, and what names the building machine."""
    folders = [tests for name in _WITH_TESTS for tests in (lib / name).rglob("tests")]
    for folder in (*folders, lib / "bin", lib / "Scripts", lib / "include", lib / "pyarrow" / "include"):
        if folder.is_dir():
            shutil.rmtree(folder)
    for pattern in ("**/*.lib", "**/*.pdb", "*.dist-info/direct_url.json", "*.dist-info/uv_*.json", ".lock"):
        for file in list(lib.glob(pattern)):
            file.unlink()


def write_index(licences: Path, lib: Path, others: Iterable[tuple[str, str, str]]) -> None:
    """List the wheels in `lib` and the `others`, by name, version and licence."""
    packages = list(others)
    for wheel in distributions(path=[str(lib)]):
        field = wheel.metadata.get_all
        classes = [name.split(" :: ")[-1] for name in field("Classifier") or [] if name.startswith("License")]
        licence = ", ".join(field("License-Expression") or classes or field("License") or [])
        packages.append((wheel.name.lower(), wheel.version, licence.strip().partition("\n")[0]))
    lines = [f"{name:24}{version:20}{licence}".rstrip() + "\n" for name, version, licence in sorted(packages)]
    (licences / "index.txt").write_text(_INDEX + "".join(lines), encoding="utf-8-sig", newline="\r\n")


def pack(folder: Path, archive: Path) -> None:
    """Zip `folder` under its own name, unless Windows could not unpack it."""
    files = {path.relative_to(folder.parent).as_posix(): path for path in folder.rglob("*") if path.is_file()}
    longest = max(files, key=len)
    if ROOM + 1 + len(longest) > _LONGEST_PATH:
        raise BuildError(f"This path is too long for Windows. Prune it, or lower ROOM: {longest}")
    archive.parent.mkdir(parents=True, exist_ok=True)
    draft = archive.with_suffix(".part")
    try:
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as packed:
            for name, path in sorted(files.items()):
                packed.write(path, name)
        draft.replace(archive)
    finally:
        draft.unlink(missing_ok=True)
