"""Starts a session: a commented `session.toml` and an empty journal."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.text import Lang, Text
from pipelines.files.config import config_path
from pipelines.files.fence import make_folder
from pipelines.files.location import SETTINGS_FILE
from pipelines.jobs.setup.unfilled import without_examples
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.journal.writer import journal_bytes

_NEW_JOURNAL = "journal.xlsx"
_JOURNALS = (_NEW_JOURNAL, "journal.csv")

_WRITTEN = Text("Written: {path}", "Создан файл: {path}")
_KEPT = Text("Already there, and left as it is: {path}", "Уже существует и оставлен как есть: {path}")
_NEXT = Text(
    "Describe the signal, the station and the equipment in {settings}, fill in {journal}, then run "
    '{command.process} on "{folder}".',
    "Опишите в {settings} сигнал, станцию и оборудование, заполните {journal} и выполните "
    '{command.process} для папки "{folder}".',
)
_NOT_A_FOLDER = Refusal(
    Text("This is a file, and a session needs a folder.", "Это файл, а для сессии нужна папка."),
    Text("Name a new or an existing folder.", "Укажите новую или существующую папку."),
)
_ALREADY_THERE = Refusal(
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

    def lines(self) -> Iterator[Text]:
        """What became of each file, and what to do next."""
        for path in (self.settings, self.journal):
            yield (_WRITTEN if path in self.written else _KEPT)(path=path)
        yield _NEXT(settings=self.settings.name, journal=self.journal.name, folder=self.settings.parent)

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The paths."""
        return {
            "settings": str(self.settings),
            "journal": str(self.journal),
            "written": [str(path) for path in self.written],
        }

    def remarks(self) -> tuple[Text, ...]:
        """None: the files are the answer itself."""
        return ()


def init(folder: str | Path, lang: Lang = "en", examples: bool = True) -> NewSession:
    """Write whichever of `session.toml` and the journal the folder lacks. Nothing is ever overwritten.

    Args:
        folder: The session's folder; it is created if need be.
        lang: "en" or "ru", for the comments and the headings.
        examples: False comments out the example signal and position, so that nothing rests on them.
    """
    folder = Path(folder)
    if lang not in ("en", "ru"):
        raise _UNKNOWN_LANGUAGE(lang=lang)
    if folder.is_file():
        raise _NOT_A_FOLDER().at(folder)
    settings = folder / SETTINGS_FILE
    journal = folder / next((name for name in _JOURNALS if (folder / name).exists()), _NEW_JOURNAL)
    template = config_path("templates", f"session.{lang}.toml").read_text(encoding="utf-8")
    text = SettingsText(
        SETTINGS_FILE, template.replace(f'"{_NEW_JOURNAL}"', f'"{journal.name}"').encode(), ""
    )
    contents = {
        settings: (text if examples else without_examples(text, folder)).data,
        journal: journal_bytes([], ".xlsx", lang),
    }
    written = tuple(path for path, data in contents.items() if _create(path, data))
    if not written:
        raise _ALREADY_THERE(settings=settings.name, journal=journal.name).at(folder)
    return NewSession(settings, journal, written)


def _create(path: Path, data: bytes) -> bool:
    """Write a file unless it exists. One that could not be finished is removed, so a retry writes it."""
    if path.exists():
        return False
    try:
        make_folder(path.parent)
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
