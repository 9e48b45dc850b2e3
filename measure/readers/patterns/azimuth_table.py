"""A horizontal pattern as a table: `azimuth_deg,attenuation_db`, or relative field or gain by azimuth."""

import re

from measure.antenna import Pattern
from measure.errors import InputError, Refusal
from measure.readers.cells import word_key
from measure.readers.patterns import cuts
from measure.readers.registry import RawFile
from measure.readers.table.azimuths import AZIMUTH, azimuths_deg, is_azimuth_heading
from measure.readers.table.numeric import read_figures
from measure.readers.table.sniffing import sniffed_headings
from measure.text import Text

_COLUMNS = "azimuth_deg, attenuation_db"
_ATTENUATION = re.compile("att|loss|ослаблен|затухан")
_GAIN = re.compile("gain|усилен|^erp|^эим")
_FIELD = re.compile("field|eemax|напряжен|^поле|^еemax")
_DECIBELS = ("dB", "dBi", "dBd")
_UNCLEAR = Refusal(
    Text(
        "The file does not say whether its values are attenuation in dB or relative field.",
        "В файле не сказано, что в нем: ослабление в дБ или относительная напряженность поля.",
    ),
    Text(
        "Head the column attenuation_db, relative_field or gain_dbi.",
        "Озаглавьте столбец attenuation_db, relative_field или gain_dbi.",
    ),
)
_OTHER_UNIT = Text(
    "The values are in {unit}, so this is no antenna pattern.",
    "Значения заданы в {unit}, то есть это не диаграмма направленности.",
)


def _names_values(heading: str) -> bool:
    return any(words.search(word_key(heading)) for words in (_ATTENUATION, _GAIN, _FIELD))


def sniff(file: RawFile) -> bool:
    """Headings for an azimuth and for what is radiated toward it."""
    return any(map(_names_values, sniffed_headings(file, is_azimuth_heading)))


def read(file: RawFile) -> Pattern:
    """The pattern by true azimuth."""
    table = read_figures(file.data, file.name, is_azimuth_heading, _COLUMNS)
    axis = table.axis(is_azimuth_heading, AZIMUTH, _COLUMNS)
    others = [at for at in table.headings if at != axis]
    named = [at for at in others if _ATTENUATION.search(word_key(table.headings[at]))]
    named = named or [at for at in others if _names_values(table.headings[at])]
    column = table.only(named or others, Text("the attenuation", "ослабление"), _COLUMNS)
    points = [
        cuts.Point(azimuth, table.quantity(row, column, (*_DECIBELS, "%"))[0], row.line)
        for azimuth, row in zip(azimuths_deg(table, axis), table.rows, strict=True)
    ]
    attenuations = _as_attenuation(points, word_key(table.headings[column]), table.unit(column), file.name)
    horizontal, findings = cuts.horizontal_cut(attenuations, file.name)
    return Pattern(horizontal, findings=findings)


def _as_attenuation(points: list[cuts.Point], key: str, unit: str | None, name: str) -> list[cuts.Point]:
    peak, least = max(point.value for point in points), min(point.value for point in points)
    in_decibels = "db" in key or "дб" in key
    if _ATTENUATION.search(key) and unit in (None, "dB"):
        return cuts.from_decibels(points, name)
    if _FIELD.search(key) and not in_decibels:
        return cuts.from_field(points, name, 100.0 if unit == "%" else 1.0)
    if in_decibels and (_GAIN.search(key) or _FIELD.search(key)):
        return cuts.from_decibels([point._replace(value=peak - point.value) for point in points], name)
    # Unnamed values are dB from the peak only if they reach 0 and could not be a relative field.
    if 0 in (peak, least) and (unit == "dB" or (unit is None and peak != 1 and peak != 100)):
        return cuts.from_decibels(points, name)
    raise InputError(
        _UNCLEAR.cause if unit in (None, "%", *_DECIBELS) else _OTHER_UNIT(unit=unit), _UNCLEAR.mend, name
    )
