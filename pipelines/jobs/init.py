"""Starts a session: a commented `session.toml` and an empty journal."""

from dataclasses import dataclass
from pathlib import Path

from measure.errors import InputError, Refusal
from measure.file_errors import file_error
from measure.text import Lang, Text
from pipelines.files.config import config_path
from pipelines.files.location import SETTINGS_FILE
from pipelines.session.journal.writer import journal_bytes

_NEW_JOURNAL = "journal.xlsx"
_JOURNALS = (_NEW_JOURNAL, "journal.csv")

_NOT_A_FOLDER = Refusal(
    Text("This is a file, and a session needs a folder.", "Это файл, а для сессии нужна папка."),
    Text("Name a new or an existing folder.", "Укажите новую или существующую папку."),
)
_ALREADY_THERE = (
    Text(
        "The folder already holds {settings} and {journal}; nothing was changed.",
        "В папке уже есть {settings} и {journal}; ничего не изменено.",
    ),
    Text("Name another folder for a new session.", "Для новой сессии укажите другую папку."),
)
_UNKNOWN_LANGUAGE = Refusal(
    Text("There is no template in the language “{lang}”.", "Шаблона на языке «{lang}» нет."),
    Text("Choose ru or en.", "Выберите ru или en."),
)


@dataclass(frozen=True, slots=True)
class NewSession:
    """The files of a started session. Those that are not among `written` were there already."""

    settings: Path
    journal: Path
    written: tuple[Path, ...]


def init(folder: str | Path, lang: Lang = "en") -> NewSession:
    """Write whichever of `session.toml` and the journal the folder lacks. Nothing is ever overwritten."""
    folder = Path(folder)
    if lang not in ("en", "ru"):
        raise _UNKNOWN_LANGUAGE(lang=lang)
    if folder.is_file():
        raise _NOT_A_FOLDER().at(folder)
    settings = folder / SETTINGS_FILE
    journal = folder / next((name for name in _JOURNALS if (folder / name).exists()), _NEW_JOURNAL)
    template = config_path("templates", f"session.{lang}.toml").read_text(encoding="utf-8")
    contents = {
        settings: template.replace(f'"{_NEW_JOURNAL}"', f'"{journal.name}"').encode(),
        journal: journal_bytes([], ".xlsx", lang),
    }
    written = tuple(path for path, data in contents.items() if _create(path, data))
    if not written:
        cause = _ALREADY_THERE[0](settings=settings.name, journal=journal.name)
        raise InputError(cause, _ALREADY_THERE[1], folder)
    return NewSession(settings, journal, written)


def _create(path: Path, data: bytes) -> bool:
    """Write a file unless it exists. One that could not be finished is removed, so a retry writes it."""
    if path.exists():
        return False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("xb")
    except OSError as error:
        raise file_error(error, path) from error
    try:
        with file:
            file.write(data)
    except OSError as error:
        path.unlink(missing_ok=True)
        raise file_error(error, path) from error
    return True
