"""What a survey's settings still lack, the template's examples being nobody's own values."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure.errors import InputError
from measure.readers.toml_errors import key_text
from measure.readers.toml_values import KeyPath
from measure.systems.modes import MODES, Modes, spelled
from measure.text import Text
from pipelines.files.location import RESULTS_FOLDER
from pipelines.jobs.setup.keys import entries_of, value_of
from pipelines.session.editing.editor import open_editor, open_settings
from pipelines.session.editing.session_keys import signal_paths
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.examples import examples_by_line

_POSITION = Text("the position of station {id}", "координаты станции {id}")
_STATION = Text("a station", "станция")
_CHANNEL = Text("the channel of signal {id}", "канал сигнала {id}")
_MODE = Text("the mode of signal {id}", "режим сигнала {id}")
_CARRIERS = Text("the carrier mode of signal {id}", "режим несущих сигнала {id}")
_SIGNAL = Text("a signal", "сигнал")
_EXAMPLE = Text("your own signal in place of the example", "ваш сигнал вместо примера")
_FOR_PROTOCOL: dict[KeyPath, Text] = {
    ("timezone",): Text("the time zone", "часовой пояс"),
    ("equipment", "instruments"): Text("the verified instruments", "поверенные средства измерений"),
    ("protocol", "number"): Text("the protocol's number", "номер протокола"),
    ("protocol", "date"): Text("the protocol's date", "дата протокола"),
    ("protocol", "owner"): Text("the station's owner", "владелец станции"),
    ("protocol", "assignments"): Text("the frequency assignments", "частотные присвоения"),
    ("protocol", "engineers"): Text("the engineers", "исполнители"),
}


@dataclass(frozen=True, slots=True)
class Unfilled:
    """A key that waits for the user. Several keys may share one `what`."""

    path: KeyPath
    what: Text
    is_needed: bool = True
    """Nothing can be worked out without it. The others are wanted by the time of the protocol."""

    @property
    def key(self) -> str:
        """As refusals give it, such as `stations[1].lat`."""
        return key_text(self.path)


def _examples(text: SettingsText) -> dict[str, Any]:
    """The template's values, while the file still says that it holds examples."""
    return next((values for line, values in examples_by_line().items() if line in text.text), {})


def has_example_signal(text: SettingsText, folder: Path) -> bool:
    """Whether the signal is the template's in every key, in a survey that was never processed."""
    example = _examples(text).get("signal")
    return bool(example) and text.get(("signal",)) == example and not (folder / RESULTS_FOLDER).exists()


def as_own(text: SettingsText) -> SettingsText:
    """Without the line that calls the values examples."""
    lines = examples_by_line()
    return text.with_text("\n".join(line for line in text.text.split("\n") if line not in lines))


def without_examples(text: SettingsText, folder: Path) -> SettingsText:
    """A new survey's settings with the example position and signal taken out. Any others as they are."""
    example = _examples(text)
    places: list[KeyPath] = [("stations", 0, "lat"), ("stations", 0, "lon")]
    if not example or (folder / RESULTS_FOLDER).exists():
        return text
    if any(value_of(text, path) != example["stations"][0][path[-1]] for path in places):
        return text
    if has_example_signal(text, folder):
        places += [("signal", key) for key in example["signal"] if key != "system"]
    for path in places:
        text = text.remove(path)
    return as_own(text)


def modes_of(text: SettingsText, signal: KeyPath) -> Modes:
    """The keys of a signal's system; those of DVB-T2 where the system is not known."""
    system = spelled("system", str(value_of(text, (*signal, "system"))))
    return next((modes for name, modes in MODES.items() if name == system), MODES["dvb-t2"])


def unfilled_in(text: SettingsText, folder: Path) -> Iterator[Unfilled]:
    """Of settings that are `without_examples`. What is needed comes first."""

    def lacks(*path: str | int) -> bool:
        return value_of(text, path) in (None, "", [])

    if lacks("stations"):
        yield Unfilled(("stations",), _STATION)
    for at in range(len(entries_of(text, ("stations",)))):
        what = _POSITION(id=value_of(text, ("stations", at, "id")) or at + 1)
        yield from (
            Unfilled(("stations", at, key), what) for key in ("lat", "lon") if lacks("stations", at, key)
        )
    if not signal_paths(text):
        yield Unfilled(("signal",), _SIGNAL)
    if has_example_signal(text, folder):
        yield Unfilled(("signal", "channel"), _EXAMPLE)
    for name, path in signal_paths(text).items():
        if lacks(*path, "channel") and lacks(*path, "frequency_mhz"):
            yield Unfilled((*path, "channel"), _CHANNEL(id=name))
        modes = modes_of(text, path)
        if modes is not MODES["dvb-t"] or (lacks(*path, "rpc") and lacks(*path, "cn_db")):
            yield from (Unfilled((*path, key), _MODE(id=name)) for key in modes.required if lacks(*path, key))
    for name, path in signal_paths(text).items():
        if "extended" in modes_of(text, path).free_keys and lacks(*path, "extended"):
            yield Unfilled((*path, "extended"), _CARRIERS(id=name), False)
    yield from (Unfilled(path, what, False) for path, what in _FOR_PROTOCOL.items() if lacks(*path))


def unfilled(folder: Path) -> list[Unfilled]:
    """What a survey's settings still lack. Nothing where they cannot be read: `open_session` says why."""
    try:
        return list(unfilled_in(without_examples(open_settings(open_editor(folder, folder)), folder), folder))
    except InputError:
        return []
