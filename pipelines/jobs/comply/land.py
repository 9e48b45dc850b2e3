"""The territory and the people that a licence names."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

import numpy as np
import pandas as pd

from measure.errors import InputError, Refusal
from measure.findings import Finding
from measure.readers.cells.words import name_key
from measure.readers.headings import OwnHeadings
from measure.readers.settlements.layers import Anchor, near_layer
from measure.readers.settlements.settlements import SettlementFile, read_settlements
from measure.shapes import Shape
from measure.territory.counting import People
from measure.text import Text
from pipelines.jobs.comply.licence import Licence
from pipelines.session.folder import Session
from pipelines.session.osm import REACH_KM, osm_path
from pipelines.session.osm_settlements import osm_settlements

_UNKNOWN = Text(
    "There is no settlement “{name}” in {file}.", "В файле {file} нет населенного пункта «{name}»."
)
_NEAREST = Text("Did you mean “{nearest}”?", "Возможно, имеется в виду «{nearest}».")
_SPELLING = Text("Write it as that file does.", "Запишите название так же, как в этом файле.")
_WHOSE_PEOPLE = Refusal(
    Text(
        "The map extract does not say which of its settlements the licence is about.",
        "По выгрузке карты нельзя узнать, к каким населенным пунктам относится лицензия.",
    ),
    Text("Give `territory` or `settlements`.", "Укажите `territory` или `settlements`."),
)
_NAMESAKES = Refusal(
    Text("Several settlements are called “{name}”.", "Название «{name}» носят несколько населенных пунктов."),
    Text(
        "Give the settlements a `region` column and write REGION/NAME, or make the names differ.",
        "Добавьте пунктам столбец `region` и напишите РАЙОН/НАЗВАНИЕ либо сделайте названия разными.",
    ),
)


@dataclass(frozen=True, slots=True)
class LicensedLand:
    """`people` are the raster's where there is one, else the settlements'."""

    territory: Shape | None
    settlements: SettlementFile | None
    people: People | None
    must_serve: pd.DataFrame
    """Rows of `settlements.listed`, with `written`: the name as the licence has it."""
    files: list[Path]
    findings: list[Finding]


def read_licensed_land(
    licence: Licence, anchors: list[Anchor], sessions: Sequence[Session] = ()
) -> LicensedLand:
    """Reads the licence's files, and refuses one that lies far from the stations.

    Where it needs settlements and names none, they are those of the first session with a map extract.
    """
    terms = licence.terms
    paths = {key: licence.named(key) for key in ("territory", "settlements", "census", "population_raster")}
    own = OwnHeadings(terms.headings, file=licence.file.name)
    layer = near_layer(paths["territory"], anchors, own=own)
    territory, findings = (layer.land, list(layer.findings)) if layer else (None, [])
    findings += licence.findings()
    settlements, raster = None, paths["population_raster"]
    people: People | None = None
    if paths["settlements"] is not None:
        counted = terms.min_population_percent is not None and raster is None
        settlements = read_settlements(
            paths["settlements"],
            anchors,
            territory,
            terms.unit,
            terms.population_column,
            paths["census"],
            counted,
            own,
        )
    elif refusal := licence.lacks_settlements():
        if mapped := next((session for session in sessions if session.settings.inputs.osm), None):
            paths["settlements"] = osm_path(mapped)
            reached = [replace(anchor, radius_km=REACH_KM) for anchor in anchors]
            if territory is None and terms.min_population_percent is not None:
                raise licence.refusal(_WHOSE_PEOPLE(), "min_population_percent")
            settlements = osm_settlements(
                mapped, reached, territory, terms.unit, terms.population_column, paths["census"], own
            )
        if settlements is None:
            raise refusal
    if settlements is not None:
        findings += [
            one for one in settlements.findings if raster is None or one.code != "population_missing"
        ]
        people = settlements.people
    if raster is not None and territory is not None:
        # rasterio is loaded only where a raster is given.
        from measure.territory.raster import RasterPeople

        people = RasterPeople(raster, territory, terms.raster_per_km2, terms.nodata_is_zero)
    named = pd.DataFrame() if settlements is None else _must_serve(licence, settlements)
    return LicensedLand(
        territory, settlements, people, named, [path for path in paths.values() if path], findings
    )


def _must_serve(licence: Licence, settlements: SettlementFile) -> pd.DataFrame:
    """Of namesakes, the one in the territory is meant."""
    listed, rows = settlements.listed, dict[int, str]()
    if not licence.terms.must_serve:
        return listed.iloc[:0].assign(written="")
    full = listed["region"].map(name_key) + "/" + listed["key"]
    titles = listed["name"].map(name_key)
    inside = listed.index.isin(settlements.people.table.index)
    for written in licence.terms.must_serve:
        key = settlements.other_keys.get(name_key(written), name_key(written))
        in_region = "/".join(part.strip() for part in key.split("/"))
        matching = ((listed["key"] == key) | (full == in_region) | (titles == key)).to_numpy() & bool(key)
        matches = np.flatnonzero(matching & inside if (matching & inside).any() else matching)
        if len(matches) > 1:
            raise licence.refusal(_NAMESAKES(name=written), "must_serve")
        if not len(matches):
            names = dict(zip(listed["key"], listed["name"], strict=True))
            close = get_close_matches(key, list(names), 1)
            mend = _NEAREST(nearest=names[close[0]]) if close else _SPELLING
            error = InputError(
                _UNKNOWN(name=written, file=licence.terms.settlements or "OpenStreetMap"), mend
            )
            raise licence.refusal(error, "must_serve")
        rows.setdefault(int(matches[0]), written)
    return listed.iloc[list(rows)].assign(written=list(rows.values()))
