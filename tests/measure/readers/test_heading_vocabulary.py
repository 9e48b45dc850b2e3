"""One way to recognise headings."""

import tomllib

import pytest

from measure.readers.headings import Field, OwnHeadings, Vocabulary

VOCABULARY = Vocabulary(
    [
        Field("name", "название; name en", ranked=True),
        Field("lat", "latitude; широта", ("deg",)),
        Field("level_dbuv", "level; уровень", ("dBuV",)),
        Field("level_dbm", "level; уровень", ("dBm",), needs_unit=True),
        Field("field_dbuv_m", "E; Напряженность поля, дБ(мкВ/м)", ("dBuV/m",)),
        Field("compass_deg", "азимут", ("deg",)),
        Field("arrival_deg", "азимут", ("deg",)),
    ]
)


@pytest.mark.parametrize(
    ("heading", "name"),
    [
        ("geo_lat", "lat"),
        ("Широта (WGS84), °", "lat"),
        ("Latitude [decimal degrees]", "lat"),
        ("Шиpoтa", "lat"),
        ("Е, дБмкВ/м", "field_dbuv_m"),
        ("E (измеренная), дБ(мкВ/м)", "field_dbuv_m"),
        ("напряжённость поля", "field_dbuv_m"),
        ("Level", "level_dbuv"),
        ("leveldbm", "level_dbm"),
        ("Level (dBm) (at the input)", "level_dbm"),
        ("Level (input, dBm)", "level_dbm"),
        ("Level (dBm, input)", "level_dbm"),
        ("Level, %", None),
        ("Level (max), dBm", None),
        ("Широта (план)", None),
        ("Напряженность поля (помехи), дБмкВ/м", None),
        ("Напряженность поля (требуемая), дБмкВ/м", None),
        ("E (по модели)", None),
        ("Level (anything else)", None),
        ("Level (mV)", None),
        ("Уровень (level), дБмкВ", "level_dbuv"),
        ("Широта (φ)", "lat"),
        ("tx_lat", None),
        ("lat, rad", None),
        ("# lat", None),
    ],
)
def test_a_heading_names_its_field(heading: str, name: str | None) -> None:
    field = VOCABULARY.field_of(heading)
    assert (field and field.name) == name


def test_every_problem_is_told_and_its_line_mends_it() -> None:
    headings = ["name en", "name", "gps_lat", "geo_lat", "Азимут", 'Урвень "А"']
    found = VOCABULARY.match(headings, needed=["level_dbuv"])
    assert found.positions == {"name": 1}
    assert [problem.column for problem in found.problems] == [4, 3, 5]
    lines = "\n".join(problem.error.mend.ru.partition("строку: ")[2] for problem in found.problems)
    mended = VOCABULARY.match(headings, OwnHeadings(tomllib.loads(lines)), needed=["level_dbuv"])
    assert mended.positions == {"name": 1, "lat": 2, "compass_deg": 4, "level_dbuv": 5}
    assert not mended.problems


def test_a_plain_heading_outranks_one_with_a_prefix() -> None:
    found = VOCABULARY.match(["geo_lat", "lat"])
    assert (found.positions, found.problems) == ({"lat": 1}, [])
    assert list(found.outranked) == [0] and "“geo_lat” was not read" in found.outranked[0].message.en
    assert not VOCABULARY.match(["geo_lat", "lat"], OwnHeadings({"geo_lat": "ignore"})).outranked


@pytest.mark.parametrize("heading", ["Level, mV", "Уровень (Вт)", "level_dBW", "Level, km"])
def test_no_mapping_across_units_is_advised_or_accepted(heading: str) -> None:
    (absent,) = VOCABULARY.match([heading], needed=["level_dbuv"]).problems
    assert "[headings]" not in absent.error.mend.en
    mapped = VOCABULARY.match([heading], OwnHeadings({heading: "level_dbuv"}))
    assert not mapped.positions and "is in dBuV" in mapped.problems[0].error.cause.en


def test_a_mapping_serves_several_kinds_of_table_and_is_checked() -> None:
    own = OwnHeadings.given(["name=place", "lat=ignore", "P, dBm=level_dbuv", "U=level_dbu"])
    found = VOCABULARY.match(["name", "lat", "P, dBm", "U"], own)
    assert (found.positions, found.unread) == ({"name": 0}, {})
    assert "is in dBm" in found.problems[0].error.cause.en
    assert '"U=level_dbu' in found.problems[1].error.mend.en
