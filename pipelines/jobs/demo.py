"""`demo`: a simulated campaign, and everything that the product can do with it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.spelling import option
from measure.text import Lang, Text
from pipelines.answers.answer import Line
from pipelines.answers.json import rows_json
from pipelines.files.fence import make_folder, scratch_folder, writable
from pipelines.files.location import CAPTURES_FILE, LICENCE_FILE, settings_path
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.assign.choice import ChannelChoice
from pipelines.jobs.batch.noted import note_verdict
from pipelines.jobs.capture.capture import capture
from pipelines.jobs.compare.compare import compare
from pipelines.jobs.comply.comply import comply, licence_files
from pipelines.jobs.comply.result import Compliance
from pipelines.jobs.coordinate.coordinate import coordinate
from pipelines.jobs.coordinate.result import Coordination, conclusion_lines
from pipelines.jobs.coverage.coverage import coverage
from pipelines.jobs.plan.plan import plan
from pipelines.jobs.population.count import population
from pipelines.jobs.predict.predict import predict
from pipelines.jobs.process import Processed, process
from pipelines.jobs.report import Report, report
from pipelines.jobs.tune.tune import tune
from pipelines.jobs.verify.result import Verification
from pipelines.jobs.verify.verify import verify
from pipelines.simulate import neighbours
from pipelines.simulate.campaign import Truth, write_campaign
from pipelines.simulate.options import Mishap, Options
from pipelines.simulate.trace_files import save
from pipelines.store.results import Results
from pipelines.study.words import A_STUDY

if TYPE_CHECKING:
    from pipelines.jobs.assign.plan import ChannelPlan

_MARK = ".t2survey-demo"
_MAP_CELL_M = 500
_SPOT_CHECK = "complaint-1"
_GAP_FILLER = "gap_filler"
_STUDIES = Text(
    "A gap-filler behind the ridge, among simulated stations and borders. Its documents are in {folder}.",
    "Ретранслятор за грядой, среди модельных станций и границ. Его документы находятся в папке {folder}.",
)
_TRUTH = Text(
    "The simulated world's true radii, km: {radii}. Within their 90 % scatter intervals: {held} of {count}.",
    "Истинные радиусы модели, км: {radii}. Внутри 90-процентных интервалов по разбросу: {held} из {count}.",
)
_RADIUS = Text("{km:.1f}", "{km:.1f}")
_VERIFIED = Text("Recomputing gives the stored results.", "Пересчет дает сохраненные результаты.")
_NOT_VERIFIED = Text(
    "Recomputing gives other results: run {command.verify}.",
    "Пересчет дает иное: выполните {command.verify}.",
)
_WRITING = Text("Writing a simulated survey", "Запись модельных измерений")
_TAKEN = Refusal(
    Text("The demo would replace this file.", "Демонстрация заменила бы этот файл."),
    Text("Name a new or an empty folder.", "Укажите новую или пустую папку."),
)


@dataclass(frozen=True, slots=True)
class Demo:
    """What the demo made. `radii` sets each measured radius beside the simulated world's true one."""

    folder: Path
    results: Processed
    radii: pd.DataFrame
    verification: Verification
    compliance: Compliance
    report: Report
    channel: "ChannelChoice | ChannelPlan"
    coordination: Coordination | None
    """Of the gap-filler on its best channel. None if an edit of its files leaves it none."""

    def lines(self) -> Iterator[Line]:
        """The answers of `process`, `comply` and `report`, how true the radii are, and the gap-filler."""
        yield from self.results.lines()
        true_km = self.radii["r_true_km"]
        held = int(true_km.between(self.radii["r_low_km"], self.radii["r_high_km"]).sum())
        yield _TRUTH(
            radii=Text.joined((_RADIUS(km=km) for km in true_km), "; "), held=held, count=len(true_km)
        )
        yield _VERIFIED if self.verification.ok else _NOT_VERIFIED()
        yield ""
        yield from self.compliance.lines()
        yield ""
        yield from self.report.lines()
        yield from ("", _STUDIES(folder=str(self.folder / _GAP_FILLER)), *self.channel.conclusion())
        yield from conclusion_lines(self.coordination) if self.coordination else ()
        yield A_STUDY

    def as_json(self, lang: Lang = "en") -> dict[str, object]:
        """The same answers as plain values."""
        return {
            "folder": str(self.folder),
            "radii": rows_json(self.radii),
            "results": self.results.as_json(lang),
            "verification": self.verification.as_json(lang),
            "compliance": self.compliance.as_json(lang),
            "report": self.report.as_json(lang),
            "channel": self.channel.as_json(lang),
            "coordination": self.coordination and self.coordination.as_json(lang),
        }

    def remarks(self) -> tuple[Text, ...]:
        """The edited files that were kept."""
        return (*self.compliance.notices, *self.report.notices)


def demo(
    folder: str | Path, *, lang: Lang = "en", on_step: Callable[[Text | str], None] | None = None
) -> Demo:
    """Write a simulated session into `folder` and run every job on it. A second run keeps the user's edits.

    Args:
        folder: A new or an empty folder, or that of an earlier demo.
        lang: The language of the documents.
        on_step: Called with the name of each job as it begins.
    """
    folder, begin = OutputFolder(folder).folder, on_step or (lambda step: None)
    begin(_WRITING)
    truth = _write_session(folder, lang, gap_filler=True)
    settlements = folder / "settlements.geojson"
    begin("predict")
    predict(folder, lang=lang)
    begin("plan")
    plan(folder, out=folder / "plan", lang=lang)
    if not (folder / CAPTURES_FILE).exists():
        begin(f"capture {option('place')} {_SPOT_CHECK} {option('simulate')}")
        capture(folder, _SPOT_CHECK, simulate=True, speed=60, lber="<1e-8", interference="no", height_m=10)
    begin("process")
    results = process(folder)
    begin("verify")
    verification = verify(folder)
    begin("tune")
    tune(folder, lang=lang)
    begin("population")
    population(folder, settlements=settlements, territory=folder / "territory.geojson", lang=lang)
    begin("compare")
    compare(folder, settlements=settlements, lang=lang)
    begin("comply")
    compliance = comply(folder, folder / "licence.toml", lang=lang)
    begin("coverage")
    coverage(folder, lang=lang, resolution_m=_MAP_CELL_M)
    begin("report")
    written = report(folder, lang=lang)
    studies = _study_gap_filler(folder, lang, begin)
    return Demo(folder, results, _radii(results, truth), verification, compliance, written, *studies)


def _study_gap_filler(
    session: Path, lang: Lang, begin: Callable[[str], None]
) -> tuple["ChannelChoice | ChannelPlan", Coordination | None]:
    """The list that `assign` writes, with the channel in it, is what `coordinate` reads."""
    # The window imports this module, and must open where numba cannot load.
    from pipelines.jobs.assign.assign import assign

    folder = session / _GAP_FILLER
    borders, stations = folder / neighbours.BORDERS, [session, folder / neighbours.STATIONS]
    begin("assign")
    choice = assign(
        folder / neighbours.REQUIREMENT, stations=stations, borders=borders, all_land=True, lang=lang
    )
    if not isinstance(choice, ChannelChoice) or not choice.free:
        return choice, None
    begin("coordinate")
    listed = next(path for path in choice.files if path.suffix == ".csv" and "table" not in path.name)
    return choice, coordinate(listed, borders=borders, all_land=True, out=folder / "coordinate", lang=lang)


def demo_survey(parent: Path, name: str, lang: Lang) -> Path:
    """The demo's session with no drive and no documents, processed and judged, in a folder under `parent`.

    An earlier demo of that name is brought up to date, with the user's edits kept.
    """
    folders = (parent / (name if number == 1 else f"{name} ({number})") for number in count(1))
    folder = next(one for one in folders if not one.exists() or (one / _MARK).exists())
    if not settings_path(folder).is_file():
        _write_session(folder, lang, route_km=0)
    process(folder)
    if (licence := folder / LICENCE_FILE).is_file():
        answer = comply(folder, licence, formats=())
        note_verdict(answer, licence_files(answer))
    return folder


def _write_session(folder: Path, lang: Lang, route_km: float = 45, gap_filler: bool = False) -> Truth:
    """No file is ever replaced, and only an earlier demo's files may be in the way."""
    mishaps: tuple[Mishap, ...] = ("anomaly", "interference", "repeat", "restart")
    options = Options(
        radials=6, areas=2, settlements=12, terrain=True, route_km=route_km, mishaps=mishaps, lang=lang
    )
    with scratch_folder() as scratch:
        truth = write_campaign(scratch, options)
        for name, text in neighbours.gap_filler_files(truth.world).items() if gap_filler else ():
            save(scratch / _GAP_FILLER / name, text)
        files = {folder / path.relative_to(scratch): path for path in scratch.rglob("*") if path.is_file()}
        taken = sorted(path for path in (*files, folder / CAPTURES_FILE) if path.exists())
        if taken and not (folder / _MARK).exists():
            raise _TAKEN().at(taken[0])
        try:
            make_folder(folder)
            writable(folder / _MARK).touch()
            for target in files.keys() - taken:
                make_folder(target.parent)
                writable(target).write_bytes(files[target].read_bytes())
        except OSError as error:
            raise file_error(error, error.filename or folder) from None
    return truth


def _radii(results: Results, truth: Truth) -> pd.DataFrame:
    radials = results["radials"].dropna(subset="r_measured_km")
    radials = radials[radials["station"].isin(truth.world.stations)]
    true_km = [float(truth.world.radius_km(*at)) for at in radials[["station", "azimuth_deg"]].to_numpy()]
    return radials[["station", "radial", "r_measured_km", "r_low_km", "r_high_km"]].assign(r_true_km=true_km)
