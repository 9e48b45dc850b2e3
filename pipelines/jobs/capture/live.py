"""The running state of one place, kept up to date on the operator's display."""

from collections.abc import Iterable

from measure.errors import InputError
from measure.findings import Finding
from measure.geodesy import inverse
from measure.instruments.analyser import LiveSweep
from measure.method.channel import channel_type
from measure.method.median import median
from measure.readers.model import Sweeps
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.jobs.capture.chain import Chain, Level
from pipelines.jobs.capture.choice import Target
from pipelines.jobs.capture.operator import Operator
from pipelines.jobs.capture.result import NextPlace
from pipelines.jobs.capture.sweep_files import as_written
from pipelines.jobs.capture.van import Van
from pipelines.jobs.capture.views import Bearing, Medians, Phase, Spectrum, View
from pipelines.session.journal.row import JournalRow

_TITLE = Text(
    "Place {place}, station {station}, {mhz} MHz{plp}, attempt {attempt}",
    "Место {place}, станция {station}, {mhz} МГц{plp}, попытка {attempt}",
)
_BROKEN_OFF = Text("The operator broke the measurement off.", "Оператор прервал измерение.")
_START_AGAIN = Text("Start it again when the van is ready.", "Начните его снова, когда все будет готово.")


class BrokenOffError(InputError):
    """The operator left a place unfinished."""


def broken_off() -> BrokenOffError:
    """What ends a stop at the operator's wish. `Operator.answer` may raise it in place of an answer."""
    return BrokenOffError(_BROKEN_OFF, _START_AGAIN)


class Live:
    """Turns sweeps and fixes into what the operator sees."""

    def __init__(self, target: Target, chain: Chain, van: Van, operator: Operator) -> None:
        self.target, self.chain, self.van, self.operator = target, chain, van, operator
        self.levels: list[Level] = []
        self.phase: Phase = "position"
        self.located: tuple[float, float] | None = None
        """The place's position, which is shown while the fix is lost."""
        self.unconfirmed: tuple[str, ...] = ()
        self._spectrum: Spectrum | None = None
        self._peak_dbuv_m: float | None = None
        self._told: set[str] = set()

    def warn(self, key: str, message: Text | Finding) -> None:
        """Tell something once, however many sweeps show it."""
        if key not in self._told:
            self._told.add(key)
            self.operator.tell(message)

    def tell_once_a_run(self, message: Text, is_routine: bool = False) -> None:
        """Tell something about the instruments, unless this run has."""
        if message.en not in self.van.told:
            self.van.told.add(message.en)
            (self.operator.mention if is_routine else self.operator.tell)(message)

    def count(self, blocks: Iterable[Sweeps]) -> None:
        """Enter stored sweeps into the medians."""
        for block in blocks:
            levels, findings = self.chain.levels(block)
            self.levels += levels
            self.unconfirmed = tuple(dict.fromkeys((*self.unconfirmed, *block.settings.unconfirmed)))
            for finding in findings:
                self.warn(finding.code, finding.at(place=self.target.row.place))

    def look(self, sweep: LiveSweep) -> None:
        """Put a sweep on the screen and the level meter."""
        levels, _ = self.chain.levels(as_written(sweep))
        e_dbuv_m = levels[0].e_dbuv_m
        self._spectrum = Spectrum(sweep.frequency_hz, sweep.levels, str(sweep.setup.settings.unit), e_dbuv_m)
        self._peak_dbuv_m = max((e for e in (e_dbuv_m, self._peak_dbuv_m) if e is not None), default=None)

    def medians(self) -> Medians:
        """The medians of App. 4, each taken separately."""
        e_norm_dbuv_m = median(level.e_norm_dbuv_m for level in self.levels)
        sigma_sp_db = median(level.sigma_sp_db for level in self.levels)
        return Medians(
            sum(level.e_dbuv_m is not None for level in self.levels),
            median(level.e_dbuv_m for level in self.levels),
            e_norm_dbuv_m,
            sigma_sp_db,
            None if sigma_sp_db is None else channel_type(sigma_sp_db, self.chain.session.profile),
            None if e_norm_dbuv_m is None else e_norm_dbuv_m - self.chain.planning.e_med_dbuv_m,
        )

    def show(self, step: Text, progress: tuple[int, int] | None = None) -> None:
        """Redraw the display and report the step. A cancel stops the capture here, so save first."""
        row, planning = self.target.row, self.chain.planning
        gnss = self.van.gnss.status() if self.van.gnss else None
        here = (gnss.fix.lat, gnss.fix.lon) if gnss and gnss.fix else self.located
        if row.position and (here is None or self.target.position_given):
            here = row.position
        station = self.chain.session.stations[str(row.station)]
        plp = self.chain.session.signals[self.chain.signal].plp
        view = View(
            title=_TITLE(
                place=row.place,
                station=row.station,
                mhz=planning.frequency_mhz,
                attempt=row.attempt,
                plp="" if plp is None else f", PLP {plp}",
            ),
            simulated=bool(row.simulated),
            step=step,
            progress=progress,
            position=here,
            gnss=gnss,
            to_station=here and bearing(self.chain, here, station.id, (station.lat, station.lon)),
            to_place=here and to_planned(self.chain, here, row),
            to_next=here and way_to(self.chain, here, self.target.following),
            spectrum=self._spectrum,
            peak_dbuv_m=self._peak_dbuv_m,
            medians=self.medians() if self.levels else None,
            threshold_name=planning.threshold_name,
            e_med_dbuv_m=planning.e_med_dbuv_m,
            place=row.place,
            station=station.id,
            signal=self.chain.signal,
            phase=self.phase,
        )
        self.operator.show(view)
        report_step(step, *(progress or ()))
        if self.operator.breaks_off():
            raise broken_off()


def bearing(chain: Chain, here: tuple[float, float], name: str, there: tuple[float, float]) -> Bearing:
    """Distance, and the azimuth taken here less the declination."""
    distance_km, azimuth_deg, _ = inverse(*here, *there)
    declination_deg = chain.declination_deg(*here)
    shown_deg = (float(azimuth_deg) - (declination_deg or 0.0)) % 360
    return Bearing(name, float(distance_km), shown_deg, magnetic=declination_deg is not None)


def way_to(chain: Chain, here: tuple[float, float], due: NextPlace | None) -> Bearing | None:
    """The way to a due place, if it has a position."""
    if due is None or due.lat is None or due.lon is None:
        return None
    return bearing(chain, here, due.place, (due.lat, due.lon))


def to_planned(chain: Chain, here: tuple[float, float], row: JournalRow) -> Bearing | None:
    """The way to a row's planned position, if it has one."""
    if row.planned_lat is None or row.planned_lon is None:
        return None
    return bearing(chain, here, row.place, (row.planned_lat, row.planned_lon))
