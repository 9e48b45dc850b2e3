"""Opens whatever holds stations: a session, a list or a file of notices."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from measure.antenna import Pattern
from measure.errors import Refusal
from measure.readers.headings import OwnHeadings
from measure.readers.patterns import pattern_files, read_pattern
from measure.readers.station_files import read_stations
from measure.readers.stations.listing import StationList
from measure.readers.table.sheet import MAX_TABLE_BYTES
from measure.readers.toml_file import written_path
from measure.text import Text
from pipelines.files.inputs import InputFiles, resolved
from pipelines.session.folder import Session, open_session
from pipelines.study.session_records import session_records

_PLANNED_SYSTEMS = ("dvb-t2", "dvb-t", "t-dab")
_NO_PATTERN = Refusal(
    Text("There is no pattern file “{path}”.", "Нет файла диаграммы «{path}»."),
    Text("Give its path from the list's folder.", "Укажите путь к нему от папки списка."),
)


def as_session(source: str | Path | Session) -> Session | None:
    """The session that a folder or a settings file is; None for any other file."""
    if isinstance(source, Session) or Path(source).is_dir() or Path(source).suffix.lower() == ".toml":
        return open_session(source)
    return None


@dataclass(frozen=True, slots=True)
class Sources:
    """Reads stations, and lists each file in `files`, whose folder must be absolute."""

    files: InputFiles
    headings: OwnHeadings
    service_code: Callable[[str], str] | None = None

    def listed(self, given: str | Path, assume: Mapping[str, str]) -> StationList:
        """The records of a list or of a file of notices."""
        path = Path(given).absolute()
        return read_stations(
            self.files.read(path, MAX_TABLE_BYTES),
            own=self.headings,
            assume=assume,
            pattern_file=partial(self._pattern, path.parent),
            service_code=self.service_code,
        )

    def _pattern(self, folder: Path, written: str) -> Pattern:
        path = resolved(folder, written_path(written))
        if not path.is_file():
            raise _NO_PATTERN(path=written)
        for part in pattern_files(path):
            self.files.register(part)
        return read_pattern(path, self.files.name_of(path))

    @contextmanager
    def files_of(self, session: Session) -> Iterator[InputFiles]:
        """A session's own list of files, which then joins this one."""
        its_own = session.opened.copy()
        yield its_own
        for name, digest in its_own.digests.items():
            self.files.digests[self.files.name_of((session.folder / name).absolute())] = digest

    def signals(self, session: Session, but: str | None = None) -> Iterator[StationList]:
        """The stations of each signal in the bands of the plan. With several signals, ids end in theirs."""
        with self.files_of(session) as files:
            for name, signal in session.signals.items():
                if name != but and (signal.system in _PLANNED_SYSTEMS or len(session.signals) == 1):
                    suffix = f"/{name}" if len(session.signals) > 1 else ""
                    yield session_records(session, name, files, suffix=suffix)

    def stations(self, source: str | Path | Session, assume: Mapping[str, str]) -> list[StationList]:
        """All the stations of any source."""
        session = as_session(source)
        return list(self.signals(session)) if session else [self.listed(str(source), assume)]
