"""The headings that a journal may have: its own columns, and those of the forms of Appendix 6."""

from dataclasses import replace
from functools import lru_cache

from measure.readers.headings import ANY_GLOSS, Field, Vocabulary
from measure.text import Text
from pipelines.session.journal.columns import COLUMNS, DAY, Column

STATED, CALCULATED_AZIMUTH, POSSIBLE = "stated_result", "calculated_azimuth_deg", "measurement_possible"
BY_NAME = {column.name: column for column in (*COLUMNS, DAY)}
OTHER_LEVELS = {
    "level_dbm": replace(BY_NAME["level_dbuv"], heading_ru="Уровень, дБм", units=("dBm",), limits=(-127, 50)),
    "level_dbmv": replace(
        BY_NAME["level_dbuv"], heading_ru="Уровень, дБмВ", units=("dBmV",), limits=(-80, 100)
    ),
}
"""The level's column in the other units that instruments show, by the name that a heading is mapped to."""
_NUMBER = "(?:no|n|номер)"
_PATTERNS = {
    "radial": rf"^{_NUMBER} (?:радиального )?направления\b|^направление азимут|^radial no azimuth",
    "e_norm_dbuv_m": r"^[eе] ?(?:норм|norm)|^нормир\w+ напряж|^напряж.* норм|^normali[sz]ed field",
    "field_dbuv_m": r"^[eе] (?:db|дб) ?(?:uv|мкв) [mм]$|^[eе] ?(?:изм|meas)|^измеренная напряж"
    r"|^(?:уровень(?: сигнала)?|(?:signal )?level)(?: изм\w*| measured)? (?:db|дб) ?(?:uv|мкв) [mм]$",
    "arrival_azimuth_deg": r"^(?:азимут прихода|измеренный азимут|measured azimuth|azimuth of arrival)\b",
    "interference": r"^наличие помех\b|^interference at the place",
    "lber": r"^lber ?(?:мп|для|for|restarts for|наличие срывов)\b"
    r"|^коэффициент битовых ошибок|^bit error ratio",
    "artefacts": r"^наличие артефактов\b|^art[ei]facts in the",
}
_OF_THE_FORMS = (
    Field(
        STATED,
        "distance; расстояние; удаление; азимут направления",
        ("km", "deg"),
        pattern=r"^принадлежность\b|belongs to the service area"
        r"|^расстояние (?:от|до)\b|^distance (?:from|to)\b"
        r"|^охват населенного|^coverage of the settlement",
        glosses=ANY_GLOSS,
    ),
    Field(
        CALCULATED_AZIMUTH,
        "азимут расчетный; азимут на передатчик расчетный; азимут расч",
        ("deg",),
        pattern=r"^(?:расчетный азимут|calculated azimuth)\b",
    ),
    Field(POSSIBLE, pattern=r"^возможность проведения измерений|^measurement possible"),
)
VOCABULARY = Vocabulary(
    [
        *_OF_THE_FORMS,
        *(
            Field(
                name,
                f"{column.heading_ru};{column.synonyms}",
                column.units,
                Text(name, column.heading_ru),
                pattern=_PATTERNS.get(name),
                glosses=ANY_GLOSS if name == "note" else None,
            )
            for name, column in sorted(BY_NAME.items(), key=lambda item: item[0] == "field_dbuv_m")
        ),
    ]
)


@lru_cache(maxsize=1024)
def column_headed(heading: str) -> Column | None:
    """The column that a heading names, in any letter case and with or without its unit."""
    field = VOCABULARY.field_of(heading)
    return None if field is None else BY_NAME.get(field.name)


def looks_like_heading(text: str) -> bool:
    """Whether a cell is one of the journal's headings."""
    return column_headed(text) is not None
