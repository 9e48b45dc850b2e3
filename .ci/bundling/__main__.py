"""`run.py bundle` and `run.py wheels`."""

import argparse
import sys
from pathlib import Path

from bundling.bundle import build_bundle
from bundling.wheels import ROOT, BuildError, fill_wheels


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py")
    jobs = parser.add_subparsers(dest="job", required=True)
    jobs.add_parser("bundle").add_argument("folder", nargs="?", type=Path, default=ROOT / "dist")
    jobs.add_parser("wheels").add_argument("python", help="the laptop's version, such as 3.12")
    asked = parser.parse_args()
    try:
        if asked.job == "bundle":
            archive = build_bundle(asked.folder)
            print(f"{archive}: {archive.stat().st_size / 1e6:.0f} MB. Unzip it on the laptop.")
        else:
            wheels = fill_wheels(ROOT / "wheels", asked.python)
            print(f"{ROOT / 'wheels'}: {len(wheels)} wheels for Windows with Python {asked.python}.")
    except (BuildError, OSError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
