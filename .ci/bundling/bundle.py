"""A zip that runs on Windows with no Python, network or administrator."""

import shutil
import sys
from importlib.metadata import distributions
from pathlib import Path
from tempfile import TemporaryDirectory

from bundling.interpreter import install_python
from bundling.launchers import write_launchers
from bundling.layout import ROOM, isolate, pack, prune, write_index
from bundling.wheels import ROOT, install_wheels

PYTHON = "3.13"


def build_bundle(out: Path) -> Path:
    """Write the zip into the folder `out`."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "t2survey")
        home, lib, licences = folder / "python", folder / "lib", folder / "licences"
        print(f"Fetching Python {PYTHON} and the libraries for Windows.", file=sys.stderr, flush=True)
        packages = install_python(home, licences, PYTHON)
        isolate(home, PYTHON)
        install_wheels(lib, PYTHON)
        prune(lib)
        write_index(licences, lib, packages)
        shutil.copytree(ROOT / "docs", folder / "docs")
        shutil.copytree(ROOT / "sample_logs", folder / "sample_logs", ignore=_made_by_a_run)
        version = next(iter(distributions(name="t2survey", path=[str(lib)]))).version
        write_launchers(folder, version, ROOM)
        print("Packing.", file=sys.stderr, flush=True)
        archive = out / f"t2survey-{version}-windows.zip"
        pack(folder, archive)
    return archive


def _made_by_a_run(folder: str, names: list[str]) -> set[str]:
    return {"results", "report", ".cache"}.intersection(names)
