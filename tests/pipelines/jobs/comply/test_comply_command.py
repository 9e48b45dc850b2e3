import json
import shutil
import zipfile

import docx
import numpy as np
import pytest

from measure.shapes import circle, intersection, land_km2, radial_polygon
from pipelines.answers.wording import beside, span
from pipelines.jobs.comply.comply import comply
from pipelines.jobs.process import process
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from tests.support.licences import LAT, LON, town, write_licence, write_survey

DISC = circle(LAT, LON, 40)
ODD_NAME = "Пост «Ёлкино» <b>№ 7</b> {x} $y$"
TOWNS = [town("Near", 600, 10, 10), town(ODD_NAME, 200, 200, 38)]


@pytest.mark.parametrize(
    ("required", "verdict", "status"), [(40, "met", 0), (80, "not_met", 1), (50, "undecided", 3)]
)
def test_exit_status_and_json(cli, circular, tmp_path, required, verdict, status):
    licence = write_licence(tmp_path, DISC, TOWNS, min_area_percent=required)
    run = cli("comply", circular, "--licence", licence, "--json", "--no-report")
    answer = json.loads(run.out)
    assert (run.status, answer["verdict"], answer["files"]) == (status, verdict, [])
    assert (answer["area_percent"], answer["population_percent"]) == pytest.approx((56.25, 75), abs=0.02)
    assert {"name", "basis", "required", "found", "low", "high", "verdict"} <= answer["conditions"][0].keys()


def test_the_terminal_says_what_would_settle_it(cli, circular, tmp_path):
    licence = write_licence(tmp_path, DISC, TOWNS, min_area_percent=50)
    run = cli("--lang", "ru", "comply", circular, "--licence", licence, "--no-report")
    assert all(words in run.out for words in ("56,2", "Откалибруйте тракт", ODD_NAME, "недостаточно"))


def test_a_missing_licence_or_an_unknown_format_is_refused(cli, circular, tmp_path):
    assert cli("comply", circular, "--licence", tmp_path / "none.toml").status == 2
    run = cli("comply", circular, "--licence", write_licence(tmp_path), "--format", "odt")
    assert (run.status, run.out) == (2, "")


def test_the_report_in_both_languages_and_an_edited_one_is_kept(circular, tmp_path):
    survey = shutil.copytree(circular, tmp_path / "s")
    licence = write_licence(tmp_path, DISC, TOWNS, [{"id": "A", "max_erp_dbw": 37}], min_area_percent=50)
    answer = comply(survey, licence, lang=["ru", "en"])
    names = {
        f"compliance_7_26_{lang}.{suffix}" for lang in ("ru", "en") for suffix in ("docx", "pdf", "html")
    }
    assert {path.name for path in answer.files} == names
    report = survey / "report" / "compliance_7_26_ru.docx"
    cells = [cell.text for table in docx.Document(report).tables for row in table.rows for cell in row.cells]
    assert {ODD_NAME, "заявлено, не измерено", "не установлено", "44,6–70,9"} <= set(cells)
    assert any(name.endswith(".png") for name in zipfile.ZipFile(report).namelist())
    assert report.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    page = survey / "report" / "compliance_7_26_en.html"
    text = page.read_text(encoding="utf-8")
    assert all(words in text for words in ("SIMULATED DATA", "Calibrate the chain", "&lt;b&gt;№ 7"))
    page.write_text("mine")
    assert comply(survey, licence, formats=["html"]).notices
    assert page.read_text() == "mine"


# Two of the SFN's radials are unfinished, and so open beyond their last zones (ruling R16).
@pytest.mark.parametrize(("case", "verdict"), [("single", "not_met"), ("sfn", "undecided")])
def test_failed_stretches_take_the_best_estimate_below_the_service_area(shared, tmp_path, case, verdict):
    results = process(shared(f"cases/{case}"), tmp_path / "results")
    licence = write_licence(tmp_path, circle(47.05, 29.35, 150), min_area_percent=50)
    answer = comply(results.session_folder, licence, results=results.folder, formats=())
    (stored_km2,) = results["service_area"].query("kind == 'service'")["area_km2"]
    area = answer.served[0].area_km2
    assert area.low < area.covered < stored_km2
    assert answer.verdict == verdict


def test_with_no_failed_stretch_the_best_estimate_is_the_stored_service_area(tmp_path):
    # The boundary lies halfway between the last served zone and the first failed one.
    survey = write_survey(tmp_path / "s", shares=(0.1, 0.6, 0.7, 0.8, 0.9, 1.1, 1.2))
    licence = write_licence(tmp_path, DISC, min_area_percent=50)
    (stored_km2,) = process(survey)["service_area"].query("kind == 'service'")["area_km2"]
    covered_km2 = comply(survey, licence, formats=()).served[0].area_km2.covered
    assert covered_km2 == pytest.approx(stored_km2, rel=1e-4)


def test_a_figure_is_never_rounded_across_its_limit():
    assert beside(89.96, 90).en == "89.96"
    assert beside(99.996).en == "99.996"
    assert span(80.0, 89.96, 1, 90).en == "80.00–89.96"
    assert span(90.04, 95.01, 1, 90).ru == "90,0–95,1"


def test_the_simulated_licence_is_checked_and_the_truth_is_in_the_interval(tmp_path):
    truth = write_campaign(
        tmp_path, Options(radials=6, areas=1, settlements=20, traces="typed", drive_fix_s=None)
    )
    process(tmp_path)
    answer = comply(tmp_path, tmp_path / "licence.toml", formats=())
    azimuths, site, land = np.arange(360), truth.world.stations["A"], answer.land.territory
    served = radial_polygon(site.lat, site.lon, azimuths, truth.world.radius_km("A", azimuths))
    area = answer.conditions[0]
    assert area.low < 100 * land_km2(intersection(served, land)) / land_km2(land) <= area.high
    assert answer.simulated
    assert answer.verdict != "not_met"
