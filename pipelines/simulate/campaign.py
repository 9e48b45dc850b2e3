"""A whole simulated session folder, and the truth that its results should approach."""

from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.writer import journal_bytes
from pipelines.simulate.drive import Drive
from pipelines.simulate.logs import gnss_logs, receiver_logs
from pipelines.simulate.options import Options
from pipelines.simulate.relief import relief_files
from pipelines.simulate.session_files import land_files, office_tables, session_toml
from pipelines.simulate.survey import JOURNAL, visits
from pipelines.simulate.towns import towns
from pipelines.simulate.trace_files import TraceWriter, save
from pipelines.simulate.visit import Van, Visit
from pipelines.simulate.world import World

_LAYING_OUT = Text("Laying out the survey", "Размещение мест приема")
_PLACES = Text("Simulating places", "Моделирование мест приема")
_SESSION_FILES = Text("Writing the session", "Запись сессии")
_KEYS = ("place", "station", "radial", "zone", "area", "attempt")
_FACTS = ("lat", "lon", "e_dbuv_m", "e_norm_dbuv_m", "sweeps", "mishap")


@dataclass(frozen=True, slots=True)
class Truth:
    """What was simulated. `world.radius_km(station, azimuth_deg)` is the true boundary."""

    folder: Path
    world: World
    places: pd.DataFrame
    """One row for each journal row: its ids, start (UTC), position, fields, σ_sp, sweeps and mishap."""


def write_campaign(folder: str | Path, options: Options | None = None) -> Truth:
    """Survey a seeded world and write its session. Files of the same names in `folder` are replaced.

    A cancel leaves the sweeps of the places done so far, and writes no settings or journal.

    Args:
        folder: The session's folder; it is created if need be.
        options: The world and its survey. Default: `Options()`.
    """
    folder, options = Path(folder), options or Options()
    report_step(_LAYING_OUT)
    van = Van(World(options))
    settlements = towns(van.world)
    made = visits(van, settlements)
    drive = Drive(van.world, made)
    writer = TraceWriter(folder, van, drive)
    rows = []
    for index, visit in enumerate(made):
        report_step(_PLACES, index, len(made))
        rows.append(writer.write(index, visit, drive.starts_s[index]))
    report_step(_SESSION_FILES)
    if drive.route:
        writer.write_route(drive.route)
    files = office_tables(van.world) | land_files(van.world, settlements) | gnss_logs(drive, made)
    receiver = receiver_logs(van, drive, made) if options.receiver_log else {}
    files |= receiver | {"session.toml": session_toml(van, drive, _inputs(options, bool(receiver)))}
    for name, content in (*files.items(), *(relief_files(van.world).items() if options.terrain else ())):
        save(folder / name, content)
    if options.journal:
        save(folder / JOURNAL, journal_bytes(_without_lber(rows) if receiver else rows, ".csv"))
    return Truth(folder, van.world, _true_places(made, drive))


def _without_lber(rows: list[JournalRow]) -> list[JournalRow]:
    return [replace(row, lber=None, lber_restart=None) for row in rows]


def _inputs(options: Options, receiver_log: bool) -> dict[str, object]:
    # With no journal, a file of one place's timed sweeps serves as a continuous log.
    timed = options.traces == "continuous" or (options.traces == "plain" and not options.journal)
    logs = {"traces/*.csv": timed, "route/*.csv": options.route_km}
    return {
        "journal": JOURNAL if options.journal else None,
        "gnss": ["gnss/*.nmea"],
        "traces": [pattern for pattern, written in logs.items() if written],
        "receiver": ["receiver/*.csv"] if receiver_log else None,
        "areas": "areas.geojson" if options.areas else None,
    }


def _true_places(made: list[Visit], drive: Drive) -> pd.DataFrame:
    return pd.DataFrame(
        {key: getattr(visit.row, key) for key in _KEYS}
        | {"start": drive.utc(start_s), "sigma_sp_db": visit.channel.sigma_sp_db}
        | {key: getattr(visit, key) for key in _FACTS}
        for visit, start_s in zip(made, drive.starts_s, strict=True)
    )
