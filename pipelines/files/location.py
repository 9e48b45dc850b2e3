"""Where the parts of a session are."""

from pathlib import Path

SETTINGS_FILE = "session.toml"
LICENCE_FILE = "licence.toml"
CAPTURES_FILE = "captures.csv"
CAPTURES_FOLDER = "captures"
DRAFT_FILE = "journal_draft.csv"
RESULTS_FOLDER = "results"


def namesakes(path: Path) -> list[Path]:
    """The files beside `path` that have its name in another case, or with the ending that Notepad adds."""
    name = path.name.casefold()
    names = {name, f"{name}.txt", f"{name}.toml"}
    try:
        return sorted(
            file for file in path.parent.iterdir() if file.name.casefold() in names and file.is_file()
        )
    except OSError:
        return []


def as_saved(path: Path) -> Path:
    """A settings file; or, where there is none of that very name, its only namesake."""
    found = [] if path.is_file() else namesakes(path)
    return found[0] if len(found) == 1 else path


def settings_path(session: str | Path) -> Path:
    """The settings file of a session given by its folder or by that file."""
    path = Path(session)
    return path if path.is_file() else as_saved(path / SETTINGS_FILE)


def results_folder(session: str | Path, elsewhere: str | Path | None = None) -> Path:
    """Where a session's results are stored."""
    return settings_path(session).parent / RESULTS_FOLDER if elsewhere is None else Path(elsewhere)
