"""The headings of stated results. Those of the observations are the journal's."""

from functools import lru_cache

from measure.readers.headings import Field, Vocabulary
from pipelines.session.journal import headings as journal

_KM, _DEG = ("km",), ("deg",)
_BELONGS = r"^принадлежность (?:{ru})\b|^(?:the )?(?:{en}) belongs"
_RESULTS = Vocabulary(
    [
        Field("place_served", pattern=_BELONGS.format(ru="мп|места", en="place|receiving place")),
        Field("zone_served", pattern=_BELONGS.format(ru="мз|малой зоны", en="zone|small zone")),
        Field("square_served", pattern=_BELONGS.format(ru="тп|тестовой|площадки", en="test square|square")),
        Field("served", "обслуживается; принадлежность"),
        Field("r_calculated", "R calc; R расч; расчетный радиус; радиус расчетный; calculated radius", _KM),
        Field(
            "radius",
            "R; R meas; R изм; радиус; измеренный радиус; measured radius; радиус зоны радиопокрытия; "
            "радиус зоны покрытия; радиус зоны обслуживания; coverage radius",
            _KM,
            pattern=r"^расстояние .*до границы|^distance .*boundary",
        ),
        Field(
            "distance",
            "расстояние; удаление",
            _KM,
            pattern=r"^расстояние .*(?:малой зоны|мз|прд|передатчика)|^distance .*zone",
        ),
        Field(
            "percent",
            "охват; coverage; процент охвата",
            ("%",),
            pattern="^охват насел|^coverage of the settl",
        ),
        Field(
            "median", "медиана", ("dBuV/m",), pattern=r"^медиан\w+ .*(?:мз|зон)|^[eе] ?(?:норм|мед).* мз\b"
        ),
        Field("azimuth", "азимут; азимут направления", _DEG),
        Field("exponent n", "показатель n; показатель затухания; коэффициент n"),
        Field("delta_r", "ΔR; ∆R; поправка; поправка ΔR", _KM),
        Field("levels", "zones with a level; малых зон с уровнем"),
        Field("interval", pattern=r"^\d+ % interval|^интервал \d+"),
        Field("total_interval", "with calibration; с учетом калибровки", _KM),
        Field("complete", "закончено"),
        Field("used", "corrects the boundary; корректирует границу"),
        Field("usable_places", "пригодных мест"),
        Field("covered", pattern=r"^covered e|^покрытие [eе]", glosses=r"[eе]\w+ ≥ [eе]\w+"),
        Field("enough_places", "мест достаточно"),
        Field("squares_total", "squares in all; площадок всего"),
        Field("surveyed", "обследовано"),
        Field("unknown", "без результата"),
        Field("not firm", "не подтверждено"),
        Field("percent_range", pattern="^possible range|^возможные пределы"),
        Field("provisional", "предварительно"),
        Field("remark", "отметка"),
    ]
)
_NAMES = {
    "exponent n": "n",
    "surveyed": "squares",
    "unknown": "squares_unknown",
    "not firm": "squares_open",
    "field_dbuv_m": "field",
    "e_norm_dbuv_m": "level",
    "sigma_sp_db": "sigma",
    "lber_restart": "restart",
    "arrival_azimuth_deg": "arrival",
    journal.CALCULATED_AZIMUTH: "calculated",
    journal.POSSIBLE: "possible",
}


@lru_cache(maxsize=4096)
def meaning(heading: str) -> str | None:
    """What a column with this heading holds."""
    if heading == "n":
        return heading
    field = _RESULTS.field_of(heading) or journal.VOCABULARY.field_of(heading)
    return None if field is None or field.name == journal.STATED else _NAMES.get(field.name, field.name)
