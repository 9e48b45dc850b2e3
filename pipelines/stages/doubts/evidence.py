"""The places under check, the cells that they come from, and what the results would be without them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from measure.findings import Check, Finding, Where
from measure.geodesy import angle_difference_deg
from measure.grouping import grouped
from measure.text import Text
from pipelines.session.folder import Session
from pipelines.session.journal.notes import cell_list
from pipelines.session.journal.reader import spot_of
from pipelines.stages.areas.squares import judge_squares
from pipelines.stages.doubts import words
from pipelines.stages.place import Place
from pipelines.stages.places.places import Places
from pipelines.stages.radials.radials import make_radials
from pipelines.stages.radials.zones import judge_zones
from pipelines.stages.records import Radial, Square

POSITION_COLUMNS = ("lat", "lon")
_LEVEL_COLUMNS = ("field_dbuv_m", "level_dbuv", "traces")
_SAME_RADIUS = 0.01
_SAME_AZIMUTH_DEG = 1.0


@dataclass(frozen=True, slots=True)
class Effect:
    """The results with some places and without them."""

    told: Text
    moves: bool


class Evidence:
    """Remembers which places are doubted already."""

    def __init__(
        self, session: Session, places: Sequence[Place], radials: Sequence[Radial], squares: Sequence[Square]
    ) -> None:
        self.session, self.radials, self.squares = session, radials, squares
        self.places = [place for place in places if place.counts]
        self._doubted: set[int] = set()

    def levelled(self, places: Iterable[Place]) -> list[Place]:
        """Those that have a level which enters a result, and that nothing has doubted so far."""
        return [
            place
            for place in places
            if place.usable
            and place.e_norm_dbuv_m is not None
            and not (place.no_signal or place.at_noise or place.row in self._doubted)
        ]

    def doubt(self, check: Check, places: Sequence[Place], **values: object) -> Finding:
        """A finding on these places' levels or positions. A position holds only a result that it moves."""
        of_position = check is words.POSITION_FAR_OUT
        effect = self._effect(places)
        readings = [(place.position, () if of_position else _levels(place)) for place in places]
        seen = "; ".join(f"{_rounded(at or (), 5)} {_rounded(levels, 2)}" for at, levels in readings)
        named = cells(places, POSITION_COLUMNS if of_position else ())
        finding = check(subject(places), effect=effect.told, seen=seen, **named, **values)
        if finding.holds is None or (of_position and not effect.moves):
            return replace(finding, holds=None)
        self._doubted.update(place.row for place in places)
        return finding.under(place.row for place in places)

    def _effect(self, places: Sequence[Place]) -> Effect:
        rows, effects = {place.row for place in places}, []
        for radial in self.radials:
            tried = [place for zone in radial.all_zones for place in zone.tried]
            if len(rest := [place for place in tried if place.row not in rows]) < len(tried):
                effects.append(self._on_radial(radial, rest))
        for square in self.squares:
            if len(rest := [place for place in square.tried if place.row not in rows]) < len(square.tried):
                effects.append(self._on_square(square, rest))
        told = Text.joined([effect.told for effect in effects], " ") if effects else words.NO_EFFECT
        return Effect(told, any(effect.moves for effect in effects))

    def _on_radial(self, radial: Radial, rest: list[Place]) -> Effect:
        left, _ = make_radials(self.session, judge_zones(self.session, Places({}, [], rest)).rows, {})
        with_km, without_km = radial.r_measured_km, left[0].r_measured_km if left else None
        told = words.RADIUS_EFFECT(radial=radial.radial, now=_radius(with_km), without=_radius(without_km))
        if not (with_km and without_km):
            return Effect(told, with_km != without_km)
        turn_deg = abs(float(angle_difference_deg(radial.azimuth_deg or 0, left[0].azimuth_deg or 0)))
        if turn_deg > _SAME_AZIMUTH_DEG:
            return Effect(Text.joined([told, words.TURNS(turn_deg=turn_deg)], " "), True)
        return Effect(told, abs(with_km / without_km - 1) > _SAME_RADIUS)

    def _on_square(self, square: Square, rest: list[Place]) -> Effect:
        left = judge_squares(self.session, Places({}, [], rest)).rows
        now, without = _verdict(square), _verdict(left[0]) if left else words.NOT_MEASURED
        return Effect(words.SQUARE_EFFECT(square=square.square, now=now, without=without), now != without)


def cells(places: Sequence[Place], columns: Sequence[str] = ()) -> dict[str, object]:
    """The cells of the columns given, or else of the one that each place's level comes from.

    `cells` words them. `spots` lists each one's file, sheet, line and column, for a program to point at.
    """
    by_column = grouped(places, lambda place: (place.source, tuple(columns) or _level_columns(place)))
    told = Text.joined(
        (
            words.CELLS(
                file=file,
                cells=cell_list(spot_of(place.entry, name) for name in names for place in own),
                columns=", ".join(f"`{name}`" for name in names),
            )
            for (file, names), own in by_column.items()
        ),
        "; ",
    )
    spots = [
        [file, place.sheet, place.line, name]
        for (file, names), own in by_column.items()
        for place in own
        for name in names
    ]
    return {"cells": told, "spots": {"cells": spots}}


def subject(places: Sequence[Place]) -> Where:
    """What these places have in common, at the first one's line."""
    names = ("signal", "station", "radial", "zone", "area", "square", "place")
    ids = [{getattr(place, name) for place in places} for name in names]
    shared = [found.pop() if len(found) == 1 else None for found in ids]
    if shared[names.index("radial")] is None:
        shared[names.index("zone")] = None
    return replace(Where(*shared), file=places[0].source, line=places[0].line, sheet=places[0].sheet)


def _level_columns(place: Place) -> tuple[str, ...]:
    typed = [name for name in _LEVEL_COLUMNS if getattr(place.entry, name) is not None]
    return (*typed[:1], *["e_norm_dbuv_m"] * place.e_norm_typed) or ("start",)


def _levels(place: Place) -> tuple[float | None, ...]:
    return place.e_dbuv_m, place.entry.e_norm_dbuv_m


def _rounded(values: Iterable[float | None], digits: int) -> str:
    return " ".join(f"{value:.{digits}f}" for value in values if value is not None)


def _radius(radius_km: float | None) -> Text:
    return words.NO_RADIUS if radius_km is None else words.KILOMETRES(km=radius_km)


def _verdict(square: Square) -> Text:
    verdict = words.SQUARE_VERDICTS[square.served]
    return verdict if square.enough_places else words.SHORT_OF_PLACES(verdict=verdict)
