"""The head of a protocol and its items 1–5 and 9, with a list of what is left to fill by hand."""

from datetime import date
from typing import Any

from measure.text import Text
from pipelines.render.document.content import Bold, Content, Number
from pipelines.render.document.model import BLANK, Block, Heading, Paragraph, Signatures, Table
from pipelines.render.signed_words import in_plain_words
from pipelines.reports.house_style import signatures
from pipelines.reports.protocol import words
from pipelines.reports.protocol.forms import Protocol
from pipelines.reports.protocol.setups import setup_lines
from pipelines.reports.protocol.standing import own_limits
from pipelines.reports.signal_rows import Row, SignalRows
from pipelines.reports.values import FIELD_UNIT, joined, marked, sexagesimal

_SHORT_BLANK = "_" * 12
_MONTHS = "января февраля марта апреля мая июня июля августа сентября октября ноября декабря"


def day_text(written: str) -> Text:
    """An ISO date as each language writes it."""
    return Text("{day}", "{day}")(day=date.fromisoformat(written[:10]))


def _form_date(written: str | None) -> Text:
    """A date as the forms lay it out."""
    if written is None:
        return words.NO_DATE
    day = date.fromisoformat(written)
    return Text(written, f"«{day.day:02}» {_MONTHS.split()[day.month - 1]} {day.year} г.")


class Items:
    """Words the items that the settings supply. `blanks` lists those that they did not."""

    def __init__(self, protocol: Protocol) -> None:
        self.protocol, self.survey = protocol, protocol.survey
        self.given: dict[str, Any] = self.survey.settings["protocol"]
        self.blanks: list[Text] = []

    def _blank(self, key: str, what: Text | None = None) -> None:
        self.blanks.append(words.LEFT_BLANK(what=what or words.BLANKS[key], key=key))

    def _filled(self, key: str) -> Any:
        value = self.given[key].strip() if isinstance(self.given[key], str) else self.given[key]
        if not value:
            self._blank(f"protocol.{key}")
        return value or None

    def footer(self) -> Text:
        """The protocol's short name."""
        day = day_text(self.given["date"]) if self.given["date"] else _SHORT_BLANK
        return words.FOOTER(number=self.protocol.number or _SHORT_BLANK, day=day)

    def opening(self) -> list[Block]:
        """The title and items 1–5."""
        number = self.protocol.number if self._filled("number") else _SHORT_BLANK
        return [
            Heading(words.TITLE(number=number), 0),
            Paragraph(words.DATED(day=_form_date(self._filled("date"))), "center"),
            Paragraph(Bold(self.protocol.subject), "center"),
            *self._object(),
            Paragraph((words.OWNER, self._filled("owner") or BLANK)),
            Paragraph(self._assignments()),
            Paragraph(words.INSTRUMENTS, keep=True),
            self._instruments(),
            *(Paragraph(line, indent=True) for line in setup_lines(self.protocol)),
            Paragraph(words.METHOD),
            *(Paragraph(line, indent=True) for line in self._conditions()),
        ]

    def signatures(self) -> Signatures:
        """Item 9."""
        return signatures(words.SIGNED, self._filled("engineers") or ["", ""])

    def _object(self) -> list[Block]:
        survey = self.survey
        stations = [self._station(station) for station in survey.stations_in_order]
        name = survey.signal_settings["name"] or (survey.signal if survey.is_one_of_several else "")
        description = [survey.wording("description")]
        if survey.signal_settings["system"] == "dvb-t2":
            plp = survey.signal_settings["plp"]
            description.append(words.NO_PLP if plp is None else words.PLP(number=plp))
        signal = words.SIGNAL(name=f" {name}" if name else "", description=joined(description))
        first, rest = (None, stations) if survey.is_sfn else (stations[0], [])
        return [Paragraph((words.OBJECT, first)), *(Paragraph(line, indent=True) for line in (*rest, signal))]

    def _station(self, station: Row) -> Content:
        if not station["name"]:
            self._blank("stations.name", words.NO_NAME(id=station["station"]))
        facts = [
            fact(value=station[key]) for key, fact in words.STATION_FACTS.items() if station[key] is not None
        ]
        position = words.POSITION(lat=station["lat"], lon=station["lon"])
        if self.survey.notes.sexagesimal:
            position = joined(sexagesimal(station))
        return (
            Bold(station["name"] or BLANK),
            f" (ID {station['station']}); ",
            joined([position, *facts], "; "),
            ".",
        )

    def _assignments(self) -> Text:
        survey = self.survey
        stations = {None, *(station["station"] for station in survey.stations)}
        mine = [
            given
            for given in self.given["assignments"]
            if given["station"] in stations and given["signal"] in (None, survey.signal)
        ]
        named = {given["station"] for given in mine}
        lacking = (
            []
            if None in named
            else [row["station"] for row in survey.stations if row["station"] not in named]
        )
        mine += [{"number": None, "date": None, "station": station} for station in lacking]
        if not all(given["number"] and given["date"] for given in mine):
            self._blank("protocol.assignments")
        listed: list[Text | str] = []
        for given in mine:
            numbered = words.NUMBERED(number=given["number"] or _SHORT_BLANK, day=_form_date(given["date"]))
            if survey.is_sfn and given["station"]:
                numbered = joined([numbered, f"(ID {given['station']})"], " ")
            listed.append(numbered)
        return (words.ASSIGNMENTS if len(mine) > 1 else words.ASSIGNMENT)(listed=joined(listed, "; "))

    def _instruments(self) -> Table:
        settings, instruments = self.survey.settings, []
        for setup in dict.fromkeys(
            row["setup"] for row in self.protocol.places if row["status"] == "measured"
        ):
            instruments_used = (
                settings["setups"].get(setup, {}).get("instruments") or settings["equipment"]["instruments"]
            )
            instruments += [instrument for instrument in instruments_used if instrument not in instruments]
        columns = [
            key
            for key in words.INSTRUMENT_COLUMNS
            if key != "valid_until" or any(one[key] for one in instruments)
        ]
        rows = [[self._detail(instrument, key) for key in columns] for instrument in instruments]
        if not rows:
            self._blank("equipment.instruments")
            rows = [[_SHORT_BLANK] * len(columns)] * 3
        return Table([[words.INSTRUMENT_COLUMNS[key] for key in columns]], rows, align="center")

    def _detail(self, instrument: dict[str, Any], key: str) -> Content:
        value = instrument[key]
        if value is None and key == "valid_until":
            return Number(None)
        if value is None:
            column = words.INSTRUMENT_COLUMNS[key]
            what = words.NO_DETAIL(type=instrument["type"], column=Text(column.en.lower(), column.ru.lower()))
            self._blank(f"equipment.instruments.{key}", what)
            return _SHORT_BLANK
        return day_text(value) if key in ("verified_on", "valid_until") else str(value)

    def _conditions(self) -> list[Content]:
        survey = self.survey
        lines: list[Content] = [] if survey.is_under_the_method else [words.BORROWED]
        if limits := own_limits(survey):
            lines.append(limits)
        lines.append(threshold_sentence(survey))
        if days := survey.days_of(self.protocol.places):
            told = [day_text(day.isoformat()) for day in dict.fromkeys(days)]
            lines.append(words.PERIOD(days=joined(told, " – ")))
        return lines


def threshold_sentence(survey: SignalRows) -> Content:
    """The threshold with one decimal, and the exact figure that levels are compared with."""
    value = survey.threshold_dbuv_m
    named = marked(
        survey,
        "Threshold field strength {threshold} for {percent:g} % of locations: ",
        "Пороговая напряженность поля {threshold} для {percent:g} % мест приема: ",
    )
    exact = Text(" (unrounded {value:.3f}; {source}).", " (без округления {value:.3f}; {source}).")
    return (
        named,
        Bold((Number(value), " ", FIELD_UNIT)),
        exact(value=value, source=in_plain_words(survey.wording("source"))),
    )
