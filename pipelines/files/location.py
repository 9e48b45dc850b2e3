"""Where the parts of a session are."""

from pathlib import Path

SETTINGS_FILE = "session.toml"
LICENCE_FILE = "licence.toml"
CAPTURES_FILE = "captures.csv"
CAPTURES_FOLDER = "captures"
DRAFT_FILE = "journal_draft.csv"
RESULTS_FOLDER = "results"


def settings_path(session: str | Path) -> Path:
    """The settings file of a session given by its folder or by that file."""
    path = Path(session)
    return path if path.is_file() else path / SETTINGS_FILE


def results_folder(session: str | Path, elsewhere: str | Path | None = None) -> Path:
    """Where a session's results are stored."""
    return settings_path(session).parent / RESULTS_FOLDER if elsewhere is None else Path(elsewhere)
