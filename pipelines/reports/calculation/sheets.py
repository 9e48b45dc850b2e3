"""One signal's stored rows, laid out so that each zone, radial and square reads one run of rows."""

from collections.abc import Mapping, Sequence

from measure.method.channel import rayleigh_correction_db
from measure.method.verdicts import is_served
from measure.systems.cn import RequiredCN
from pipelines.render.formulas.model import Column, Line, Sheet, Value
from pipelines.reports.calculation import columns, words
from pipelines.reports.protocol.forms import Kind
from pipelines.reports.protocol.not_shown import service_notice
from pipelines.reports.protocol.standing import draft_notice, own_limits, remarks
from pipelines.reports.signal_rows import Row, SignalRows, rows_by

_START = {"start": range(1)}
_VERDICTS = frozenset({"covered", "served", "place_served", "quality"})


def calculation_sheets(survey: SignalRows) -> list[Sheet]:
    """The sheets of the signal's radials and squares after one of constants; none if it has neither."""
    sheets = [sheet for sheet in (*_radial_sheets(survey), *_area_sheets(survey)) if sheet.lines]
    return [_start(survey, sheets), *sheets] if sheets else []


def _sheet(key: str, its_columns: Sequence[Column], rows: Sequence[tuple[Row, Mapping[str, range]]]) -> Sheet:
    names = [column.key for column in its_columns if column.formula is None]
    lines = [Line({name: _value(row, name) for name in names}, {**_START, **links}) for row, links in rows]
    fixed = sum(column.decimals is None for column in its_columns)
    return Sheet(key, words.NAMES[key], words.NOTES[key], its_columns, lines, fixed)


def _value(row: Row, name: str) -> Value:
    stored = name.removesuffix("_stored")
    value: Value = row[stored]
    return "?" if value is None and stored in _VERDICTS else value


def _start(survey: SignalRows, sheets: Sequence[Sheet]) -> Sheet:
    """The constants, a count of each sheet's differences, and whatever qualifies the results."""
    cn = _cn(survey) or {}
    given = {"e_med": survey.threshold_dbuv_m, "rayleigh": cn.get("rayleigh_db"), "gauss": cn.get("gauss_db")}
    given["reach"] = survey.manifest["profile"]["max_extrapolation"]
    counts = []
    for sheet in sheets:
        cells = [f"{sheet.key}.{one.key}" for one in sheet.columns if one.key.endswith("_difference")]
        formula = " + ".join(f'COUNT({one}) - COUNTIF({one}, 0) + COUNTIF({one}, "≠")' for one in cells)
        counts.append(Column(sheet.key, words.DIFFERING(sheet=sheet.name), 0, formula))
    kinds: tuple[Kind, ...] = ("coverage", "areas")
    notices = (
        draft_notice(survey, kinds),
        service_notice(survey),
        own_limits(survey),
        *remarks(survey, kinds),
    )
    line = Line(given, {sheet.key: range(len(sheet.lines)) for sheet in sheets})
    notes = [survey.wording("description"), words.HOW_TO_READ, *filter(None, notices)]
    return Sheet("start", words.NAMES["start"], notes, [*columns.CONSTANTS, *counts], [line])


def _cn(survey: SignalRows) -> dict[str, float] | None:
    cn: dict[str, float] | None = survey.manifest["signals"][survey.signal]["cn"]
    return cn


def _level(survey: SignalRows, place: Row) -> Row:
    """A place with the terms that lead from E_u to its E_norm. Only sweeps leave a remainder."""
    cn, rest_db, e_norm = _cn(survey), None, place["e_norm_dbuv_m"]
    typed = e_norm if place["e_norm_typed"] else None
    if cn and place["sweeps"] and place["normalised"] and place["sigma_sp_db"] is not None and typed is None:
        rest_db = e_norm - place["e_dbuv_m"] + rayleigh_correction_db(place["sigma_sp_db"], RequiredCN(**cn))
    flags = {name: bool(place[name]) for name in ("usable", "no_signal", "at_noise")}
    return place | flags | {"rest": rest_db, "typed": typed}


def _outward(zones: Sequence[Row]) -> list[Row]:
    """Zones with no position come last, but for the journal's first: the fit has then lost its anchor."""
    first, ordered = (
        zones[0],
        sorted(zones, key=lambda zone: (zone["distance_km"] is None, zone["distance_km"] or 0)),
    )
    return (
        ordered
        if first["distance_km"] is not None
        else [first, *(one for one in ordered if one is not first)]
    )


def _radial_sheets(survey: SignalRows) -> list[Sheet]:
    places_of = rows_by(survey.measured, "station", "radial", "zone")
    zones_of = rows_by(survey.zones, "station", "radial")
    places: list[tuple[Row, dict[str, range]]] = []
    zones, radials = places.copy(), places.copy()
    for radial in survey.radials:
        key = radial["station"], radial["radial"]
        own = {"zones": range(len(zones), len(zones) + len(zones_of[key]))}
        for order, zone in enumerate(_outward(zones_of[key]), 1):
            first = len(places)
            places += [(_level(survey, place), {}) for place in places_of[*key, zone["zone"]]]
            links = {"places": range(first, len(places)), "radials": range(len(radials), len(radials) + 1)}
            zones.append((zone | {"order": order}, own | links))
        radials.append((radial | {"used": bool(radial["used"])}, own))
    return [
        _sheet("places", columns.PLACES, places),
        _sheet("zones", columns.ZONES, zones),
        _sheet("radials", columns.RADIALS, radials),
    ]


def _quality(survey: SignalRows, place: Row) -> bool | None:
    """Whether LBER and the picture pass. With no test receiver, a clean picture was never seen."""
    setup = survey.settings["setups"].get(place["setup"], {})
    counts = (one.get("test_receivers") for one in (setup, survey.settings["equipment"]))
    unwatched = next((count for count in counts if count is not None), None) == 0 and not place["artefacts"]
    return is_served(True, place["lber_passed"], None if unwatched else place["artefacts"])


def _area_sheets(survey: SignalRows) -> list[Sheet]:
    usable_in = rows_by((place for place in survey.measured if place["usable"]), "area", "square")
    squares_of = rows_by(survey.squares, "area")
    visits: list[tuple[Row, dict[str, range]]] = []
    squares, areas = visits.copy(), visits.copy()
    for area in (area for area in survey.areas if squares_of[area["area"]]):
        first_square = len(squares)
        for square in squares_of[area["area"]]:
            first, names = len(visits), {"area": square["area"], "square": survey.square_number(square)}
            for name in rows_by(usable_in[square["area"], square["square"]], "place"):
                directions = survey.by_place[name]
                links = {"visits": range(len(visits), len(visits) + len(directions))}
                for at, place in enumerate(directions):
                    own = {"quality": _quality(survey, place), "counts": at == 0}
                    own_verdict = {"place_served": ""} if at else {}
                    visits.append((_level(survey, place) | names | own | own_verdict, links))
            squares.append((square | names, {"visits": range(first, len(visits))}))
        areas.append((area, {"squares": range(first_square, len(squares))}))
    return [
        _sheet("visits", columns.VISITS, visits),
        _sheet("squares", columns.SQUARES, squares),
        _sheet("areas", columns.AREAS, areas),
    ]
