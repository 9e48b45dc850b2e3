"""A simulated survey on Andorra's real terrain and map: planned by `plan`, and measured in a `HillWorld`."""

from dataclasses import replace
from pathlib import Path

import numpy as np

import t2survey
from measure.geodesy import destination
from pipelines.prediction.predictor import Predictor
from pipelines.session.journal.reader import read_journal
from pipelines.session.journal.row import JournalRow
from pipelines.session.journal.writer import journal_bytes
from pipelines.simulate.hills import HillSite, HillWorld
from pipelines.simulate.options import TABLE_4_SIGNAL
from pipelines.simulate.session_files import toml_table

MAST = {"lat": 42.5236, "lon": 1.5011, "erp_dbw": 27.0}
TOWN = "Андорра-ла-Велья"


def write_survey(folder: Path, corpus: Path, radials: int = 6) -> None:
    """Plan a session in `folder`, and fill in the planned journal."""
    terrain = corpus / "N42E001.hgt.zip"
    site = HillSite(folder, terrain, **MAST, height_m=40.0, reach_km=16.0)
    station = {"id": "A", "name": "Пик-де-Каррой", **MAST, "antenna_height_m": 40, "polarisation": "H"}
    tables = [
        toml_table("", name="Андорра, модель", simulated=True),
        toml_table("[signal]", **TABLE_4_SIGNAL),
        toml_table("[[stations]]", **station),
        toml_table("[equipment]", uncertainty_db=2.6, height_m=10, test_receivers=3),
        toml_table("[inputs]", journal="journal.csv", osm=(corpus / "andorra.osm.pbf").resolve().as_posix()),
        toml_table(
            "[prediction]",
            terrain=terrain.resolve().as_posix(),
            fill_voids=True,
            radius_km=20,
            resolution_m=200,
        ),
    ]
    (folder / "session.toml").write_text("\n".join(tables), encoding="utf-8")
    site.predictor = Predictor(folder)
    t2survey.plan(folder, radials=radials, area_names=[TOWN], lang="ru")
    planned, _ = read_journal(folder / "journal.csv")
    (folder / "journal.csv").write_bytes(journal_bytes(_measured(planned, HillWorld(site, seed=3)), ".csv"))


def _measured(planned: list[JournalRow], world: HillWorld) -> list[JournalRow]:
    """Every planned place is visited. Each square but the first then gets four more."""
    rows = list(planned)
    for row in [row for row in planned if row.area][1:]:
        around = destination(row.planned_lat, row.planned_lon, [45, 135, 225, 315], 0.15)
        for number, (lat, lon) in enumerate(np.column_stack(around).round(6).tolist(), 2):
            rows.append(replace(row, place=f"{row.place}.{number}", planned_lat=lat, planned_lon=lon))
    lats, lons = [row.planned_lat for row in rows], [row.planned_lon for row in rows]
    levels = world.readings_dbuv_m(lats, lons, np.random.default_rng(3))
    threshold = world.site.tx.planning.e_med_dbuv_m
    filled = []
    for row, level in zip(rows, levels.tolist(), strict=True):
        good = level >= threshold - 9
        read = {
            "field_dbuv_m": round(level, 1),
            "sigma_sp_db": 3.0,
            "lber": 1e-8 if good else 1e-3,
            "artefacts": not good,
        }
        found = {"no_signal": True} if np.isnan(level) else read
        filled.append(replace(row, lat=row.planned_lat, lon=row.planned_lon, **found))
    return filled
