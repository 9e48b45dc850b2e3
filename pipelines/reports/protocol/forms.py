"""Which protocols a session gets, and their titles and numbers (Method, App. 6)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from measure.systems.modes import MODES, RECEPTION_NAMES
from measure.text import Text
from pipelines.files.outputs import safe_name
from pipelines.reports.signal_rows import Row, SignalRows

Kind: TypeAlias = Literal["coverage", "areas", "places"]

_SUBJECTS: dict[Kind, Text] = {
    "coverage": Text(
        "of determining the coverage area of {stations} ({reception})",
        "определения зоны радиопокрытия {stations} ({reception})",
    ),
    "areas": Text(
        "of determining whether given areas belong to the service area of {stations} ({reception})",
        "определения принадлежности заданных областей зоне обслуживания {stations} ({reception})",
    ),
    "places": Text(
        "of assessing the reception of {stations} at particular places ({reception})",
        "оценки условий приема {stations} в конкретных местоположениях ({reception})",
    ),
}
_ONE_STATION = Text("a {system} {service} station", "станции {service} стандарта {system}")
_NETWORK = Text("an SFN of {system} {service} stations", "ОЧС станций {service} стандарта {system}")
_TELEVISION, _SOUND = Text("digital television", "ЦТВ"), Text("sound broadcasting", "звукового вещания")


@dataclass(frozen=True)
class Protocol:
    """One document: a signal's coverage (forms 1, 2), its areas (forms 3, 4), or its spot checks (§1в)."""

    survey: SignalRows
    kind: Kind
    stem: str = ""
    number: str | None = None

    @property
    def form(self) -> int | None:
        """The form's number in App. 6, which has none for spot checks."""
        first = {"coverage": 1, "areas": 3}.get(self.kind)
        return None if first is None else first + self.survey.is_sfn

    @property
    def subject(self) -> Text:
        """The line under `PROTOCOL No.`."""
        keys = self.survey.signal_settings
        service = _TELEVISION if keys["system"].startswith("dvb") else _SOUND
        stations = _NETWORK if self.survey.is_sfn else _ONE_STATION
        named = stations(system=MODES[keys["system"]].name, service=service)
        return _SUBJECTS[self.kind](stations=named, reception=RECEPTION_NAMES[keys["reception"]])

    @property
    def is_provisional(self) -> bool:
        """Whether this document's own results are."""
        by_kind = {
            "coverage": self.survey.is_boundary_provisional,
            "areas": self.survey.are_areas_provisional,
            "places": self.survey.are_spot_checks_provisional,
        }
        return by_kind[self.kind]

    @property
    def stamps(self) -> list[Text]:
        """What is printed on every page."""
        return self.survey.stamps(self.is_provisional)

    @property
    def places(self) -> list[Row]:
        """Every row of the journal at this document's places, whatever its status."""
        survey = self.survey
        if self.kind == "places":
            names = {row["place"] for row in survey.spot_checks}
        else:
            column = "radial" if self.kind == "coverage" else "area"
            names = {row["place"] for row in survey.places if row[column] is not None}
        return [row for row in survey.places if row["place"] in names]


def _kinds(survey: SignalRows) -> list[Kind]:
    held: dict[Kind, bool] = {
        "coverage": any(row["radial"] is not None for row in survey.measured),
        "areas": any(row["area"] is not None for row in survey.measured),
        "places": bool(survey.spot_checks),
    }
    return [kind for kind, present in held.items() if present]


def protocols_of(surveys: Sequence[SignalRows]) -> list[Protocol]:
    """The documents that the results call for. Several are numbered 17/26-1, 17/26-2."""
    unnamed = [Protocol(survey, kind) for survey in surveys for kind in _kinds(survey)]
    stems, protocols = FileNames(), []
    for index, protocol in enumerate(unnamed, 1):
        survey = protocol.survey
        number = (survey.settings["protocol"]["number"] or "").strip() or None
        name = "spot_checks" if protocol.form is None else f"form{protocol.form}_{protocol.kind}"
        parts = (name, survey.signal) if survey.is_one_of_several else (name,)
        stem = stems.unique("protocol", *parts)
        protocols.append(
            replace(
                protocol, stem=stem, number=f"{number}-{index}" if number and len(unnamed) > 1 else number
            )
        )
    return protocols


class FileNames:
    """Hands out file names made of users' ids that differ even where letter case does not count."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def unique(self, *parts: str) -> str:
        """The parts joined, with a number added if that name is taken."""
        stem = name = "_".join(map(safe_name, parts))
        number = 1
        while name.casefold() in self._taken:
            number += 1
            name = f"{stem}~{number}"
        self._taken.add(name.casefold())
        return name
