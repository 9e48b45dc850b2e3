"""A protocol is fit to sign: in order, with a conclusion, and with no hints for the program's user."""

import hashlib
import importlib
import io
import json
import math
import pkgutil
import re
import shutil
from dataclasses import replace
from string import Formatter

import docx
import pytest
from matplotlib.figure import Figure

import measure
import pipelines
import t2survey
from measure.findings import Check
from measure.geodesy import destination
from measure.method.profile import Profile
from measure.setting_names import SETTING_NAMES
from measure.systems.modes import BUDGET_KEYS
from measure.text import Text
from pipelines.jobs.process import process
from pipelines.jobs.report import report
from pipelines.render.document.formats import render
from pipelines.render.document.model import Paragraph
from pipelines.render.numbering import listing_key, square_numbers
from pipelines.render.signed_words import fact_of, in_plain_words, powers_of_ten
from pipelines.reports import values
from pipelines.reports.illustrations import Illustrations
from pipelines.reports.protocol.build import protocol_document
from pipelines.reports.protocol.forms import protocols_of
from pipelines.reports.signal_rows import rows_by_signal
from tests.support.documents import pdf_pages, read
from tests.support.typed_sessions import SIGNAL, STATION, place, radials, table, typed_session

HINT = re.compile(
    r"`|\b[a-z]+_[a-z]|\[\[?[a-z][a-z.]+\]|--[a-z]|docs/|\.md\b|t2survey\.|(?:ruling|решение|толкование) R\d"
    r"|\d(?:e|е)-\d"
)


class Anything:
    def __format__(self, _):
        return "7"

    def __repr__(self):
        return "7"


def every_check():
    """Those that a module names, or holds in a table."""
    found = []
    for package in (measure, pipelines):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            for value in vars(importlib.import_module(module.name)).values():
                found += value.values() if type(value) is dict else value if type(value) is tuple else [value]
    return {one for one in found if type(one) is Check}


def test_no_check_gives_a_hint_in_a_signed_document():
    checks, hinting = every_check(), {}
    for check in checks:
        texts = (check.message.en, check.message.ru, check.action.en, check.action.ru)
        fields = {field for text in texts for _, field, _, _ in Formatter().parse(text) if field}
        given = {name: Anything() for name in (*fields, *check.covers) if "." not in name}
        finding = check(**given | ({"key": "cable_loss"} if "key" in given else {}))
        fact = fact_of(finding)
        unnamed = set(re.findall(r"`([a-z_]+)`", finding.message.en)) - set(SETTING_NAMES)
        if unnamed or HINT.search(f"{fact.en} {fact.ru}") or re.search(r"\bR\d", check.clause):
            hinting[check.code] = fact.en, check.clause
    assert len(checks) > 300 and hinting == {}


def test_every_limit_has_a_name_of_its_own():
    keys = [*BUDGET_KEYS, *(key for key in Profile.model_fields if key != "name")]
    for lang in ("en", "ru"):
        assert len({SETTING_NAMES[key][lang] for key in keys}) == len(keys)


@pytest.mark.parametrize(
    ("stored", "signed"),
    [
        ("lber_limit = 1e-06 вместо 1e-07", "предел LBER = 1·10⁻⁶ вместо 1·10⁻⁷"),
        (
            "noise_figure_db = 3.5, cn_db = 20",
            "коэффициент шума приемника = 3,5 дБ, требуемое отношение C/N = 20 дБ",
        ),
        ("Значение `setups.v2.cable_loss`", "Значение «потери в кабеле, комплект v2»"),
        ("Задайте границу (`calculated_boundary`).", "Задайте границу."),
        ("cable_loss.csv, место A1e-5, 1e-8.csv", "cable_loss.csv, место A1e-5, 1e-8.csv"),
    ],
)
def test_settings_are_put_in_words_and_names_stay(stored, signed):
    assert in_plain_words(Text(stored, stored)).ru == signed


def test_lber_is_a_power_of_ten():
    assert [powers_of_ten(one) for one in ("<1e-8", "1e-10", "0")] == ["<1·10⁻⁸", "1·10⁻¹⁰", "0"]
    assert values.lber({"lber": "2.5e-6"}).ru == "2,5·10⁻⁶"


def test_names_sort_as_a_reader_counts():
    names = ["2", "V", "IX", "10", "a2", "A10", None]
    assert sorted(names[3:] + names[:3], key=listing_key) == names


def test_grid_squares_are_numbered_as_a_map_is_read_and_take_no_given_name():
    names = ["E1000-N500", "E500-N500", "E1000-N1000", "2", "Park"]
    shown = square_numbers([("Town", name) for name in names] + [("Village", names[0])])
    assert list(shown.values()) == ["4", "3", "1", "2", "Park", "1"]


def test_seconds_never_round_up_to_sixty():
    lat, lon = values.sexagesimal({"lat": 46.9999999, "lon": -71.64})
    assert (lat.ru, lon.en) == ("47°00′00,00″ с.ш.", "71°38′24.00″ W")


def test_a_printed_delta_is_the_difference_of_the_printed_radii():
    radial = {"r_calculated_km": 33.04, "r_measured_km": 29.96, "delta_r_km": 3.08}
    assert values.delta_r(radial).rounded == 3.0


def town(name, distance_km, population):
    lat, lon = destination(STATION["lat"], STATION["lon"], 45, distance_km)
    point = {"type": "Point", "coordinates": [float(lon), float(lat)]}
    return {"type": "Feature", "properties": {"name": name, "population": population}, "geometry": point}


@pytest.fixture(scope="module")
def signed(tmp_path_factory):
    """Ten radials of 30 km within a boundary of 33 km, driven backward; a village; spare and due places."""
    folder = tmp_path_factory.mktemp("signed")
    rows = radials(range(0, 360, 36))[::-1]
    for name, km, zone in (("spare", 1, 1), ("due", 50, 4)):
        at = place(name, 0, km)
        rows.append(
            {"place": name, "planned_lat": at["lat"], "planned_lon": at["lon"], "radial": 1, "zone": zone}
        )
    rows += [
        place("South", 180, 8, area="Town", lber="nolock", sigma_sp_db=4, field_dbuv_m=60),
        place("North", 180, 7, area="Town"),
    ]
    rows += [{"place": "unneeded", "planned_lat": 47.0, "planned_lon": 29.3, "area": "Hamlet", "square": "1"}]
    rows += [place("H", 200, 3, area="Hamlet", square="1", sigma_sp_db=0.5, compass_deg=13, setup="van")]
    rows[-1] |= {"field_dbuv_m": "", "level_dbuv": 70}
    towns = [town("Near", 10, 1000), town("Edge", 31.5, 200), town("Blank", 12, None), town("Far", 45, 70)]
    (folder / "towns.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": towns}))
    more = table("[setups.van]", {"antenna_factor": 21.5, "cable_loss": 1.9, "declination_deg": 7})
    more += table(
        "[method]", {"lber_limit": 1e-6, "stop_rule": "corrected", "min_zones": 3, "places_per_zone": 1}
    )
    more += table("[prediction]", {"settlements": "towns.geojson"}) + table(
        "[report]", {"coordinates": "dms"}
    )
    results = typed_session(folder, rows, more, signals={"[signal]": SIGNAL | {"plp": 2}})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Figure, "draw", lambda *_: None)
        written = report(folder, lang="ru", formats="docx")
    return folder, results, [protocol.files[0] for protocol in written.protocols]


def test_rows_go_by_radial_and_zone_whatever_the_order_of_driving(signed):
    places = [row[3] for row in read(signed[2][0]).table("Широта")[2:]]
    assert places == [f"P{radial}.{zone}" for radial in range(1, 11) for zone in (1, 2, 3)]


def test_only_the_planned_places_that_are_due_are_counted(signed):
    coverage, areas = (read(path).text for path in signed[2])
    assert "запланированных мест приема: направление 1 — 1." in coverage and "spare" not in coverage
    assert "Осталось измерить" not in areas and "unneeded" not in areas


def test_the_conclusion_gives_the_areas_the_shortfall_and_the_people(signed):
    text = read(signed[2][0]).text.partition("Заключение")[2]
    found = re.search(r"по расчету (\S+) км², с поправкой по измерениям (\S+) км²; разность (\S+)", text)
    calculated, corrected, change = (float(one.replace(",", ".")) for one in found.groups())
    assert (calculated, corrected) == pytest.approx((math.pi * 33**2, math.pi * 30**2), rel=0.01)
    assert change == pytest.approx(corrected - calculated, abs=1e-6)
    assert "2 (36,0°) — на 2,9 км" in text
    assert "расчетной границы: 1200; внутри скорректированной: 1000; разность -200" in text
    assert "с неизвестной численностью: 1" in text and "Учтены только населенные пункты из этого" in text
    assert text.index("Документ является проектом") < found.start() and "отличных от Методики" in text


def test_the_checksums_list_the_file_that_the_people_were_counted_from(signed):
    results = signed[1]
    name = results.manifest["settings"]["prediction"]["settlements"]
    digest = hashlib.sha256((results.session_folder / name).read_bytes()).hexdigest()
    assert [name, digest] in [list(row) for row in read(signed[2][0]).table("SHA-256")]


def test_squares_have_plain_numbers_that_lead_back_to_the_grid(signed):
    document = read(signed[2][1])
    assert [row[1:3] for row in document.table("Широта")[3:]] == [["1", "North"], ["2", "South"]]
    assert "обслуживается 1 из 2 обследованных" in document.text
    assert "Не обслуживаются площадки: 2." in document.text and "Town, площадка 2" in document.text
    south = next(row["square"] for row in signed[1].records("places") if row["place"] == "South")
    assert "UTM, зона 35N" in document.text and "в градусах, минутах и секундах WGS 84" in document.text
    assert document.text.count(south) == 1 and f"2\u00a0—\u00a0{south}" in document.text


def test_each_setup_states_its_terms(signed):
    text = read(signed[2][1]).text
    terms = "антенный коэффициент 21,5 дБ(1/м); потери в кабеле 1,9 дБ; магнитное склонение +7,0°"
    assert f"комплект «van»: {terms}" in text and "PLP 2" in text
    assert "Измерительный комплект: уровни записаны как напряженность поля" in text


def test_a_whole_protocol_has_no_hints(signed):
    for path in signed[2]:
        assert HINT.findall(read(path).text) == []


def test_degrees_minutes_and_seconds_read_back_and_pass_a_recheck(signed, tmp_path):
    folder, results, (coverage, _) = signed
    assert "47°03′00,00″ с.ш., 29°21′00,00″ в.д." in read(coverage).text
    rechecked = t2survey.recheck(coverage)
    assert rechecked.differences == [] and rechecked.complete
    shutil.copytree(folder, tmp_path, dirs_exist_ok=True)
    settings = (folder / "session.toml").read_text(encoding="utf-8")
    (tmp_path / "session.toml").write_text(
        settings.replace("journal.csv", f"report/{coverage.name}"), "utf-8"
    )
    stated = {row["place"]: (row["lat"], row["lon"]) for row in results.records("places")}
    again = process(tmp_path).records("places")
    assert len(again) == 30
    assert all((row["lat"], row["lon"]) == pytest.approx(stated[row["place"]], abs=2e-6) for row in again)


def test_radials_that_correct_nothing_claim_no_corrected_area(tmp_path, monkeypatch):
    monkeypatch.setattr(Figure, "draw", lambda *_: None)
    typed_session(tmp_path, radials([0])[:1])
    text = read(report(tmp_path, lang="en", formats="docx").protocols[0].files[0]).text
    assert "neither confirmed nor corrected" in text and "as corrected by measurement" not in text


def test_signatures_stand_under_the_end_of_the_conclusion_wherever_the_page_ends(signed, monkeypatch):
    monkeypatch.setattr(Figure, "draw", lambda *_: None)
    protocol = protocols_of(rows_by_signal(signed[1]))[1]
    document, _ = protocol_document(protocol, Illustrations(protocol.survey, "en", None, {}), None)
    kinds = [type(block).__name__ for block in document.blocks]
    end = kinds.index("Signatures") + 1
    start = max(at for at in range(end) if kinds[at] == "PageBreak") + 1
    for lines in range(0, 36, 4):
        blocks = [Paragraph("filler")] * lines + list(document.blocks[start:end])
        last = pdf_pages(io.BytesIO(render(replace(document, blocks=blocks), "pdf")))[-1]
        assert "Findings on the measurements" in last and "(signature)" in last
    paragraphs = docx.Document(signed[2][1]).paragraphs
    texts = [paragraph.text for paragraph in paragraphs]
    first, label = (
        next(at for at, text in enumerate(texts) if words in text)
        for words in ("Замечания к измерениям", "9. Измерения")
    )
    assert all(one.paragraph_format.keep_with_next for one in paragraphs[first : label + 1])
