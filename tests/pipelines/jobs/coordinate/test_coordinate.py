import json

import docx
import pytest
import shapely

import t2survey
from tests.support.promised_answers import SAMPLES

HEAD = "id,lat,lon,erp_dbw,antenna_height_m,effective_height_m,polarisation,system,rpc,channel\n"
TRIGGERS = "set,station,protects,low_mhz,high_mhz,height_m,trigger_dbuv_m,time_percent\n"
COUNTRIES = {"Own": (10, 38, 48, 48), "<b>Север</b>": (10, 48, 48, 58)}


def borders(folder, boxes):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": shapely.box(*box).__geo_interface__}
        for name, box in boxes.items()
    ]
    path = folder / "countries.geojson"
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}), encoding="utf-8")
    return path


def listed(folder, *rows, name="list.csv"):
    (folder / name).write_text(HEAD + "\n".join(rows), encoding="utf-8")
    return folder / name


def row(id="A", erp_dbw=40, channel=24, at="47,29"):
    return f"{id},{at},{erp_dbw},150,150,H,DVB-T,1,{channel}"


@pytest.fixture
def run(cli, tmp_path):
    def coordinate(*options, rows=(), boxes=COUNTRIES):
        source = listed(tmp_path, *rows or [row()])
        return cli("coordinate", source, "--borders", borders(tmp_path, boxes), "--format", "none", *options)

    return coordinate


def test_the_json_of_a_session(cli, tmp_path):
    file = borders(tmp_path, COUNTRIES)
    done = cli(
        "coordinate", SAMPLES / "session", "--borders", file, "--all-land", "--format", "none", "--json"
    )
    answer = json.loads(done.out)
    assert (done.status, answer["trigger_dbuv_m"], len(answer["radius_km"])) == (0, 21, 360)
    (north,) = answer["affected"]
    assert north["name"] == "<b>Север</b>"
    assert north["excess_db"] == pytest.approx(north["field_dbuv_m"] - 21)
    assert north["clearing_erp_dbw"] == pytest.approx(27.7 - north["excess_db"] - 0.05, abs=0.056)
    assert (answer["home"], answer["complete"], answer["simulated"]) == ("Own", True, True)
    assert (answer["borders"], answer["all_land"]) == ("countries.geojson", True)
    assert answer["trigger"]["origin"]["kind"] == "second-hand"


@pytest.mark.parametrize(
    ("options", "trigger_dbuv_m", "kind"),
    [
        (("--triggers", "rrc04"), 24, "report"),
        (("--channel", "60"), 25, "second-hand"),
        (("--trigger-dbuv-m", "30"), 30, "user"),
    ],
)
def test_the_trigger_and_its_origin(run, options, trigger_dbuv_m, kind):
    answer = json.loads(run("--all-land", "--json", *options).out)
    assert (answer["trigger_dbuv_m"], answer["trigger"]["origin"]["kind"]) == (trigger_dbuv_m, kind)
    assert bool(answer["other_services"]) == ("60" in options)


def test_borders_that_the_contour_leaves_are_told(run):
    done = run("--all-land", boxes={"Own": (28, 46, 30, 48)})
    assert "The list may be incomplete" in done.out
    assert "leaves the extent of the borders on azimuths 0–359°" in done.out


def test_a_site_in_no_country_lists_every_country(run):
    done = run("--all-land", boxes={"Own": (10, 38, 48, 46.9), "North": (10, 48, 48, 58)})
    assert "Coordinate with: Own, North." in done.out
    assert "The home country is not known" in done.out


@pytest.mark.parametrize(
    ("options", "keys", "told"),
    [
        ((), {"rows": [row(at="50,-25")], "boxes": {"Own": (-26, 49, -24, 51)}}, "--curves"),
        ((), {"rows": [row(), row("B", at="46,29")]}, "A, B. Choose one with --station"),
        ((), {"rows": [row(channel="")]}, "--channel"),
        (("--home", "Atlantis"), {}, "--home: The borders have no country"),
        (("--entry", "A"), {}, "--plan"),
    ],
)
def test_refusals(run, options, keys, told):
    done = run(*options, **keys)
    assert (done.status, done.out) == (2, "")
    assert told in done.err


def text_of(path):
    document = docx.Document(path)
    cells = [cell.text for table in document.tables for line in table.rows for cell in line.cells]
    return "\n".join([*(paragraph.text for paragraph in document.paragraphs), *cells])


def test_the_document_map_and_layers(tmp_path):
    source, file = listed(tmp_path, row()), borders(tmp_path, COUNTRIES)
    answer = t2survey.coordinate(source, file, all_land=True, lang="ru", formats=["docx"])
    assert [path.name for path in answer.files] == [
        "coordination_A_ru.docx", "coordination_A_map_ru.png", "coordination_A.geojson", "coordination_A.kml"
    ]  # fmt: skip
    text = text_of(answer.files[0])
    for told in (
        "не является заключением Бюро",
        "countries.geojson",
        "сухопутными",
        "из вторичного источника",
    ):
        assert told in text
    assert "Требуется координация со странами: <b>Север</b>." in text
    contour = json.loads(answer.files[2].read_text(encoding="utf-8"))["features"][0]
    north_deg = shapely.geometry.shape(contour["geometry"]).bounds[3]
    assert (north_deg - 47) * 111.195 == pytest.approx(answer.radius_km[0], abs=0.01)


@pytest.mark.parametrize(("erp_dbw", "status", "reduction_db"), [(40, 0, 0), (41.23, 1, 1.3)])
def test_conformity_with_the_entry_of_the_same_id(cli, tmp_path, erp_dbw, status, reduction_db):
    plan = listed(tmp_path, row("B", 50, at="46,29"), row(), name="plan.csv")
    done = cli(
        "coordinate", listed(tmp_path, row(erp_dbw=erp_dbw)), "--plan", plan, "--format", "none", "--json"
    )
    answer = json.loads(done.out)
    assert (done.status, answer["conforms"], answer["reduction_db"]) == (status, not status, reduction_db)
    assert (answer["entry"], len(answer["points"]), answer["all_land"]) == ("A", 180, True)


def test_the_document_of_conformity(tmp_path):
    plan = listed(tmp_path, row("P"), name="plan.csv")
    answer = t2survey.conformity(listed(tmp_path, row(erp_dbw=43)), plan, formats=["docx"])
    text = text_of(answer.files[0])
    assert "A does not conform to the plan entry P." in text
    assert "lower the e.r.p. by 3.0 dB, to 40.0 dBW (10 kW)" in text
    assert "No borders were given" in text and "plan.csv" in text and "our ruling: C22" in text


def test_one_member_of_an_sfn_is_not_passed_off_as_the_network(tmp_path):
    source = tmp_path / "sfn.csv"
    source.write_text(f"sfn,{HEAD}N,{row()}\nN,{row('B')}", encoding="utf-8")
    file = borders(tmp_path, COUNTRIES)
    whole, part = (
        t2survey.coordinate(source, file, station=name, all_land=True, formats=()).as_json() for name in "NA"
    )
    assert (whole["id"], part["id"]) == ("N", "A")
    assert whole["affected"][0]["excess_db"] - part["affected"][0]["excess_db"] == pytest.approx(
        3.01, abs=0.011
    )
    assert "part_of_sfn" in [finding["code"] for finding in part["findings"]]


def test_the_verdict_itself_says_what_was_taken_as_sea(run):
    round_a_pond = {
        "Own": (-40, 40, -25, 60), "OWN": (-24.99, 40, -10, 60),
        "own": (-26, 40, -24, 49.997), "oWn": (-26, 50.003, -24, 60),
    }  # fmt: skip
    done = run("--trigger-dbuv-m", "90", rows=[row(at="50,-25.02")], boxes=round_a_pond)
    (verdict,) = (line for line in done.out.split("\n\n") if "touches no other country" in line)
    assert "taken as sea: a country that is missing from the file" in " ".join(verdict.split())


def test_under_a_negative_height_the_countries_that_the_report_could_reach_are_near(run):
    rows = ["A,47.55,29,40,30,-150,H,DVB-T,1,24"]
    answer = json.loads(run("--all-land", "--json", rows=rows).out)
    assert (answer["affected"], [one["name"] for one in answer["near"]]) == ([], ["<b>Север</b>"])
    assert answer["near"][0]["excess_db"] < -3
    assert "could also be reached in these" in " ".join(run("--all-land", rows=rows).out.split())


def test_mixed_polarisation_is_cleared_in_each_component(run):
    rows = [row().replace(",H,", ",M,")]
    answer = json.loads(run("--all-land", "--json", rows=rows).out)
    each_dbw = pytest.approx(answer["clearing_erp_dbw"] - 3.05, abs=0.06)
    assert answer["clearing_components_dbw"] == {"h": each_dbw, "v": each_dbw}
    assert "both polarisations summed" in " ".join(run("--all-land", rows=rows).out.split())


@pytest.mark.parametrize(
    ("table", "options", "percent", "used"),
    [
        ("name,value\ninterfering_time_percent,10", (), 1, False),
        ("name,value\ninterfering_time_percent,10", ("--trigger-dbuv-m", "21"), 10, True),
        ("name,value\nallowance_db,6", (), 1, False),
        (TRIGGERS + "ge06,DVB-T,broadcasting,470,582,10,21,10", (), 10, True),
        (TRIGGERS + "ge06,DVB-T,broadcasting,174,230,10,21,10", (), 1, False),
    ],
)
def test_only_the_time_and_figures_that_were_used_are_stated(run, tmp_path, table, options, percent, used):
    (tmp_path / "own.csv").write_text(table, encoding="utf-8")
    answer = json.loads(run("--all-land", "--json", "--figures", tmp_path / "own.csv", *options).out)
    assert answer["time_percent"] == answer["trigger"]["time_percent"] == percent
    assert f"for {11 - percent} %" not in str(answer["figures_used"])
    assert ("own.csv" in str(answer["figures_used"])) == used
    assert ("figure_not_used" in str(answer["findings"])) != used


def test_findings_are_only_of_the_records_used(tmp_path):
    rows = row(erp_dbw=10), row("Twin", 10), row("Huge", 60, at="46,29"), row("Idle", channel="")
    source = listed(tmp_path, *rows)
    for answer in (
        t2survey.coordinate(source, borders(tmp_path, COUNTRIES), station="A", all_land=True, formats=()),
        t2survey.conformity(source, source, station="A", formats=()),
    ):
        told = " ".join(finding.message.en for finding in answer.findings)
        assert "out of its plan: A." in told and "Records (1): A." in told
        assert not any(name in told for name in ("Twin", "Huge", "Idle"))
