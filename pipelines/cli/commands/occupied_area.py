"""`t2survey occupied-area`: one subcommand for each class of transmitter."""

import re
from pathlib import Path
from typing import Annotated, Any

import typer

from measure.errors import Refusal
from measure.text import Text, clause_text
from pipelines.cli.console import language, say_findings, show, show_json, show_table
from pipelines.cli.options import JsonOption, ResultsOption, SessionArgument

group = typer.Typer(
    no_args_is_help=True, rich_markup_mode=None, help="The territory that a transmitter's emission occupies."
)
_ANSWER = Text(
    "Occupied area: {area} km² (Pavliouk, {clause}).", "Занятая территория: {area} км² (Павлюк, {clause})."
)
_HEADINGS = (Text("term", "величина"), Text("value", "значение"))
_PART = Text("{name}, km²", "{name}, км²")
_STATION_HEADINGS = (
    Text("signal", "сигнал"),
    Text("station", "станция"),
    Text("measured, km²", "измеренная, км²"),
    Text("its range", "интервал"),
    Text("calculated", "расчетная"),
    Text("by the table", "по таблице"),
    Text("table", "таблица"),
    Text("its radius, km", "радиус, км"),
)
_NOT_HEIGHTS = Refusal(
    Text("“{value}” is not a list of heights.", "«{value}» — не список высот."),
    Text(
        "Write metres with commas between, such as 250,240,220.", "Запишите метры через запятую: 250,240,220."
    ),
)

Beamwidth = Annotated[
    float | None, typer.Option(help="Of a directional antenna, at −3 dB; the sector is twice it.")
]
Border = Annotated[float | None, typer.Option(help="Distance to a straight border of two fee categories.")]
Segment = Annotated[float | None, typer.Option(help="Or the whole angle under which that border is seen.")]
Parts = Annotated[
    list[float] | None, typer.Option(help="Three categories: each far part's angle; give it twice.")
]
Junction = Annotated[float | None, typer.Option(help="Three categories: distance to where the borders meet.")]
Terrain = Annotated[
    list[str] | None, typer.Option(help="Ground heights 3–15 km out, as 250,240,…; once for each direction.")
]
EffectiveHeight = Annotated[float | None, typer.Option(help="Above the mean ground 3–15 km out.")]
Horizon = Annotated[
    bool, typer.Option("--beyond-horizon", help="Do not stop the radius at the radio horizon.")
]


def _heights_m(written: str) -> list[float]:
    try:
        return [float(word) for word in re.split(r"[,;\s]+", written.strip(" ,;"))]
    except ValueError:
        raise _NOT_HEIGHTS(value=written).at(key="--terrain-m") from None


def _run(service: str, options: dict[str, Any]) -> None:
    from pipelines.answers.wording import figure, span
    from pipelines.jobs.occupied_area.answer import OccupiedArea
    from pipelines.jobs.occupied_area.area import occupied_area
    from pipelines.jobs.occupied_area.words import TERM_NAMES

    as_json = options.pop("as_json")
    if options.get("terrain_m"):
        options["terrain_m"] = [_heights_m(direction) for direction in options["terrain_m"]]
    area = occupied_area(service, **options)
    say_findings(area.findings)
    if as_json:
        show_json(area.as_json(language()))
    elif isinstance(area, OccupiedArea):
        terms = [(TERM_NAMES[key], figure(value, 2, trim=True)) for key, value in area.terms.items()]
        show_table(_HEADINGS, terms + [(_PART(name=name), figure(km2, 2)) for name, km2 in area.parts_km2])
        show()
        show(_ANSWER(area=figure(area.area_km2, 2), clause=clause_text(area.clause)))
    else:
        rows = [
            (
                row["signal"],
                row["station"],
                figure(row["measured_area_km2"]),
                span(row["measured_low_km2"], row["measured_high_km2"], 0),
                figure(row["calculated_area_km2"]),
                figure(row["table_area_km2"]),
                figure(row["table"]),
                figure(row["radius_km"], 1),
            )
            for row in area.stations.to_dict("records")
        ]
        show_table(_STATION_HEADINGS, rows)


@group.command()
def surveyed(
    session: SessionArgument,
    results: ResultsOption = None,
    signal: Annotated[str | None, typer.Option(help="One signal's id. Default: each.")] = None,
    beyond_horizon: Horizon = False,
    as_json: JsonOption = False,
) -> None:
    """Each station of a session: its measured area beside the table's."""
    _run("surveyed", dict(locals()))


@group.command()
def broadcast(
    frequency_mhz: float | None = None,
    channel: Annotated[
        int | None, typer.Option(help="A television channel, in place of the frequency.")
    ] = None,
    sound: Annotated[bool, typer.Option("--sound", help="Sound broadcasting below 108 MHz.")] = False,
    erp_dbw: float | None = None,
    erp_kw: float | None = None,
    power_w: Annotated[float | None, typer.Option(help="Transmitter power, with --gain-db.")] = None,
    gain_db: Annotated[float | None, typer.Option(help="Over a half-wave dipole.")] = None,
    effective_height_m: EffectiveHeight = None,
    antenna_height_m: Annotated[float | None, typer.Option(help="Above the ground.")] = None,
    ground_height_m: Annotated[
        float | None, typer.Option(help="Of the site above sea level, with --terrain-m.")
    ] = None,
    terrain_m: Terrain = None,
    beamwidth_deg: Beamwidth = None,
    pattern: Annotated[
        Path | None, typer.Option(help="An antenna pattern: a radius for each degree.")
    ] = None,
    beyond_horizon: Horizon = False,
    border_km: Border = None,
    segment_deg: Segment = None,
    part_deg: Parts = None,
    junction_km: Junction = None,
    as_json: JsonOption = False,
) -> None:
    """Television or sound broadcasting, by the paper's tables."""
    _run("broadcast", dict(locals()))


@group.command()
def known(
    radius_km: Annotated[float, typer.Option()],
    beamwidth_deg: Beamwidth = None,
    border_km: Border = None,
    segment_deg: Segment = None,
    part_deg: Parts = None,
    junction_km: Junction = None,
    as_json: JsonOption = False,
) -> None:
    """A zone whose radius is known, and its parts by fee category."""
    _run("known", dict(locals()))


@group.command()
def land_mobile(
    frequency_mhz: Annotated[float, typer.Option()],
    power_w: Annotated[float, typer.Option()],
    antenna_height_m: Annotated[float, typer.Option(help="Effective; on a plain, above the ground.")],
    system: Annotated[
        str | None, typer.Option(help="Typical equipment: cdma, gsm, amps, nmt, dect or pmr.")
    ] = None,
    tx_gain_db: float | None = None,
    rx_gain_db: float | None = None,
    sensitivity_dbw: float | None = None,
    receiver_height_m: float = 1.5,
    fade_margin_db: Annotated[float, typer.Option(help="k·σ; 0 for 50 % of the time.")] = 0.0,
    free_space: Annotated[bool, typer.Option("--free-space", help="A short link in line of sight.")] = False,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """A base station or a point-to-area system, by Okumura–Hata."""
    _run("land-mobile", dict(locals()))


@group.command()
def maritime(
    station: Annotated[str, typer.Option(help="coast, ship, inland (rivers and lakes) or hf.")] = "coast",
    power_w: float | None = None,
    antenna_height_m: Annotated[float | None, typer.Option(help="Above the water.")] = None,
    effective_height_m: EffectiveHeight = None,
    terrain_m: Terrain = None,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """A coast, ship or inland station of the maritime mobile service."""
    _run("maritime", dict(locals()))


@group.command()
def aeronautical(
    antenna_height_m: Annotated[float, typer.Option()],
    target_height_m: Annotated[float, typer.Option(help="Of the aircraft.")] = 10_000.0,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """Aeronautical mobile, radionavigation and radar."""
    _run("aeronautical", dict(locals()))


@group.command()
def maritime_radar(
    antenna_height_m: Annotated[float, typer.Option()],
    target_height_m: float = 10.0,
    beamwidth_deg: Beamwidth = None,
    as_json: JsonOption = False,
) -> None:
    """Maritime radionavigation and radar."""
    _run("maritime-radar", dict(locals()))


@group.command()
def fixed_link(
    length_km: Annotated[list[float], typer.Option(help="Once for each hop.")],
    beamwidth_deg: Annotated[list[float], typer.Option(help="At −3 dB: once, or once for each hop.")],
    two_way: Annotated[bool, typer.Option("--two-way", help="Count both directions.")] = False,
    border_km: Annotated[
        float | None, typer.Option(help="Distance to a fee category's or a state's border.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """A fixed link or a radio relay line."""
    _run("fixed-link", dict(locals()))


@group.command()
def earth_station(
    beamwidth_deg: Annotated[float, typer.Option(help="At −3 dB.")],
    coordination_km: Annotated[float | None, typer.Option(help="Default: 750, or 350 with --vsat.")] = None,
    vsat: Annotated[bool, typer.Option("--vsat")] = False,
    as_json: JsonOption = False,
) -> None:
    """An earth station of a satellite system."""
    _run("earth-station", dict(locals()))


def register(app: typer.Typer) -> None:
    app.add_typer(group, name="occupied-area")
