"""Names that stay inside a folder, whatever links, dots and drive letters they hold."""

import os
import re
from pathlib import Path, PureWindowsPath

from pipelines.files.edit_errors import BAD_NAME, OUTSIDE, OutsideFolder
from pipelines.files.inputs import resolved

_NOT_ON_WINDOWS = re.compile(
    r'[<>:"|?*\x00-\x1f]|[. ]$|^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)', re.IGNORECASE
)


def confined(root: Path, folder: Path, name: str) -> Path:
    """The real path of `name` in `folder`, which must lie under the real path `root`."""
    written = name.replace("\\", "/")
    if "\0" in written:
        raise OutsideFolder(*BAD_NAME, name.replace("\0", ""))
    # Settled by the name alone, since Windows would connect to a network path to look at it.
    is_foreign = PureWindowsPath(written).drive and not Path(written).is_absolute()
    if is_foreign or not Path(os.path.normpath(folder / written)).is_relative_to(root):
        raise OutsideFolder(*OUTSIDE, name)
    path = Path(os.path.realpath(resolved(folder, written)))
    if not path.is_relative_to(root):
        raise OutsideFolder(*OUTSIDE, name)
    return path


def check_new_name(root: Path, path: Path, name: str) -> None:
    """Refuse to make a file or folder that is hidden, passes for Office's lock, or cannot be on Windows."""
    for part in (path, *path.parents):
        if part != root and part.is_relative_to(root):
            is_hidden = part.name.startswith((".", "~$"))
            if is_hidden or (not os.path.lexists(part) and _NOT_ON_WINDOWS.search(part.name)):
                raise OutsideFolder(*BAD_NAME, name)
