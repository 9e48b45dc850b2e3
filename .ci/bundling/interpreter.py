"""conda-forge's Python and Visual C++ runtime for 64-bit Windows, laid out to run from any folder."""

import asyncio
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from rattler import Client, solve
from rattler.package_streaming import download_and_extract

from bundling.wheels import BuildError

# Nothing draws with Tk. Time zones come as a wheel, and certificates from Windows.
_UNUSED = {"tk", "tzdata", "ca-certificates"}
_UNUSED_MODULES = ("test", "idlelib", "tkinter", "turtledemo", "ensurepip", "venv", "*.pdb", "_test*", "_tk*")


def install_python(home: Path, licences: Path, version: str) -> list[tuple[str, str, str]]:
    """Put Python into `home`, and the licences' texts into `licences`. Gives (name, version, licence)."""
    home.mkdir(parents=True)
    with TemporaryDirectory() as scratch:
        try:
            packages = asyncio.run(_fetch(Path(scratch), version))
        except Exception as error:  # rattler's errors have no common class
            raise BuildError(f"conda-forge gave no Python {version}: {error}\nCheck the network.") from error
        for name, _, _ in packages:
            _take(Path(scratch, name), home, licences / name)
    return packages


async def _fetch(folder: Path, version: str) -> list[tuple[str, str, str]]:
    wanted = [f"python {version}.* *_cp{version.replace('.', '')}", "vc14_runtime"]
    records = await solve(["conda-forge"], wanted, platforms=["win-64", "noarch"], virtual_packages=[])
    client, packages = Client(), []
    for record in records:
        name = record.name.normalized
        if name not in _UNUSED:
            await download_and_extract(client, record.url, folder / name, record.sha256)
            packages.append((name, str(record.version), record.license or ""))
    return packages


def _take(package: Path, home: Path, licences: Path) -> None:
    """Every DLL goes beside `python.exe`, where Windows looks before it looks in its own folders."""
    for pattern in ("Library/bin/*.dll", "*.dll", "python*.exe"):
        for file in package.glob(pattern):
            shutil.copyfile(file, home / file.name)
    for name in ("DLLs", "Lib"):
        if (package / name).is_dir():
            unused = shutil.ignore_patterns("__pycache__", *_UNUSED_MODULES)
            shutil.copytree(package / name, home / name, ignore=unused, dirs_exist_ok=True)
    if (package / "info" / "licenses").is_dir():
        shutil.copytree(package / "info" / "licenses", licences)
