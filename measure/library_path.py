"""Paths for the libraries, such as GDAL and Arrow, that take only UTF-8."""

import atexit
import shutil
import tempfile
from functools import cache
from pathlib import Path

from measure.printable import legible_name


def library_path(path: Path) -> Path:
    """The path itself, or a link to its file where the path is not UTF-8. Side files stay beside it."""
    if legible_name(str(path)) == str(path):
        return path
    links = _links_for(path.absolute().parent)
    for file in path.absolute().parent.iterdir():
        link = links / legible_name(file.name)
        if file.name.startswith(path.stem) and not link.is_symlink():
            link.symlink_to(file)
    return links / legible_name(path.name)


@cache
def _links_for(folder: Path) -> Path:
    links = tempfile.mkdtemp(prefix="t2survey-")
    atexit.register(shutil.rmtree, links, ignore_errors=True)
    return Path(links)
