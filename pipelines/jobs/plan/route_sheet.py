"""The route sheet for the driver: each day's stops, the roads to them, and a map."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

import pandas as pd

from measure.text import Lang, Text
from pipelines.jobs.plan import sheet_words as words
from pipelines.jobs.plan.landmarks import Landmark
from pipelines.jobs.plan.navigation import which_stop
from pipelines.jobs.plan.stops import Stop
from pipelines.jobs.plan.trip import LONGEST_WALK_KM, WALK_KMH, Day, Drive, Trip, Visit
from pipelines.render.document.content import Bold, Content, Number
from pipelines.render.document.model import (
    Block,
    Cell,
    Document,
    Heading,
    PageBreak,
    Paragraph,
    Picture,
    Table,
)

_Row: TypeAlias = "list[Cell | Content]"
MOST_DAYS, MOST_STOPS = 31, 500
_IN_THE_CENTRE_KM = 0.15


def route_sheet(
    trip: Trip,
    schedule: pd.DataFrame,
    landmarks: Mapping[str, Landmark],
    overview: Picture,
    day_map: Callable[[Day], Picture],
    heads: Sequence[Content],
    stamps: Sequence[Text],
    lang: Lang,
) -> Document:
    """`landmarks` are by a stop's name, and `heads` are lines for under the title."""
    blocks: list[Block] = [Heading(words.TITLE, 0), *(Paragraph(line, "center") for line in heads)]
    blocks.append(Paragraph(words.START(position=_position(trip.start))))
    if trip.days:
        blocks += [*_summary(trip, landmarks), PageBreak(), overview]
        for day in trip.days[:MOST_DAYS]:
            blocks += [PageBreak(), *_day(day, landmarks, lang), day_map(day)]
    else:
        blocks += [*_straight(trip, schedule, landmarks, lang), overview]
    return Document(words.TITLE, lang, blocks, stamps)


def _summary(trip: Trip, landmarks: Mapping[str, Landmark]) -> Iterator[Block]:
    def figures(days: Sequence[Day]) -> list[Content]:
        return [
            Number(sum(day.km for day in days), 0),
            _clock(sum(day.driving_minutes for day in days)),
            _clock(sum(day.minutes for day in days)),
        ]

    rows: list[list[Content]] = []
    for day in trip.days:
        near = dict.fromkeys(landmarks[visit.stop.name].name for visit in day.visits if landmarks)
        rows.append([Number(day.number, 0), _numbers(day), Text.joined(near), *figures([day])])
    rows.append([Bold(words.IN_ALL), str(len(trip.stops)), None, *map(Bold, figures(trip.days))])
    centred = [
        [Cell(one, align="left" if at == 2 else "center") for at, one in enumerate(row)] for row in rows
    ]
    yield Table.of(words.DAY_HEADINGS, centred)
    if len(trip.days) > MOST_DAYS:
        yield Paragraph(words.FIRST_DAYS(count=MOST_DAYS))
    workday = trip.workday
    nights = words.RETURNS_DAILY if workday.return_daily else words.STAYS_OUT
    basis = words.BASIS(hours=workday.day_hours, minutes=workday.place_minutes)
    yield Paragraph((basis, " ", nights, " ", words.CAUTION), small=True)
    if any(visit.walk for visit in trip.visits):
        yield Paragraph(words.WALKS(km=LONGEST_WALK_KM, speed=WALK_KMH), small=True)


def _day(day: Day, landmarks: Mapping[str, Landmark], lang: Lang) -> Iterator[Block]:
    yield Heading(words.DAY(number=day.number, stops=_numbers(day), km=day.km, time=_clock(day.minutes)))
    rows: list[_Row] = []
    spent = 0.0
    for visit in day.visits:
        spent += visit.drive.minutes
        way = (_directions(visit.drive), *_walk(visit))
        rows.append([*_stop(visit.number, visit.stop, landmarks, lang), way, *_times(visit.drive, spent)])
        rows[-1].append(Cell(_clock(visit.stay_minutes), align="center"))
        spent += visit.stay_minutes
    if day.back:
        times = _times(day.back, spent + day.back.minutes)
        rows.append([Cell(words.BACK, columns=4), _directions(day.back), *times, None])
    yield Table.of([*words.STOP_HEADINGS, *words.DRIVE_HEADINGS], rows)


def _straight(
    trip: Trip, schedule: pd.DataFrame, landmarks: Mapping[str, Landmark], lang: Lang
) -> Iterator[Block]:
    yield Paragraph(words.STRAIGHT)
    if len(trip.stops) > MOST_STOPS:
        yield Paragraph(words.FIRST_STOPS(count=MOST_STOPS))
    listed = enumerate(zip(trip.stops[:MOST_STOPS], schedule["from_previous_km"], strict=False), 1)
    rows = [[*_stop(number, stop, landmarks, lang), Number(km)] for number, (stop, km) in listed]
    yield Table.of([*words.STOP_HEADINGS, words.STRAIGHT_KM], rows)


def _stop(number: int, stop: Stop, landmarks: Mapping[str, Landmark], lang: Lang) -> _Row:
    near: Content = "—"
    if landmark := landmarks.get(stop.name):
        away = words.FROM_CENTRE(km=landmark.km, way=_compass(landmark.azimuth_deg))
        near = Bold(landmark.name), "\n", words.CENTRE if landmark.km < _IN_THE_CENTRE_KM else away
    return [
        Cell(Bold(str(number)), align="center"),
        (Bold(stop.name), "\n", "\n".join(which_stop(stop, lang).rsplit(", ", 1))),
        _position(stop.positions[0]).replace(" ", "\n"),
        near,
    ]


def _times(drive: Drive, spent_minutes: float) -> _Row:
    return [Number(drive.km), *(Cell(_clock(one), align="center") for one in (drive.minutes, spent_minutes))]


def _directions(drive: Drive) -> Content:
    told: list[Content] = []
    for run in drive.runs:
        length = words.KM(km=run.km) if run.km >= 0.095 else words.METRES(m=round(1000 * run.km, -1))
        told += [" → "] * bool(told) + [Bold(run.name) if run.named else run.name]
        told.append(
            words.RUN(unpaved=words.UNPAVED if run.unpaved else "", km=length, way=_compass(run.heading_deg))
        )
    return tuple(told) or words.STAY


def _walk(visit: Visit) -> list[Content]:
    if (walk := visit.walk) is None:
        return []
    why = words.ROAD_CUT_OFF if visit.stop.on_road else words.NO_ROAD
    how = words.WALK if walk.km <= LONGEST_WALK_KM else words.TOO_FAR
    way = _compass(walk.azimuth_deg)
    return ["\n", Bold(why), " ", how(van=_position(walk.van), km=walk.km, way=way)]


def _numbers(day: Day) -> str:
    return "–".join(dict.fromkeys(str(day.visits[end].number) for end in (0, -1)))


def _position(position: tuple[float, float]) -> str:
    """As a navigator takes it, with decimal points in either language."""
    return "{:.5f}, {:.5f}".format(*position)


def _compass(azimuth_deg: float) -> Text:
    return words.COMPASS[round(azimuth_deg / 45) % 8]


def _clock(minutes: float) -> str:
    return "{}:{:02}".format(*divmod(round(minutes), 60))
