"""`interference`, from files to answers. The surveys and stations here are made up."""

import json
import math
import shutil
from pathlib import Path

import docx
import pytest

import t2survey
from tests.support.office import SIGNAL, position, ring, row, write_session

STATION = 'erp_dbw = 40\nantenna_height_m = 150\neffective_height_m = 150\npolarisation = "H"'
HEAD = "id,name,lat,lon,channel,system,rpc,erp_dbw,antenna_height_m,effective_height_m,polarisation"
FORMAT_1 = Path(__file__).resolve().parents[2] / "fixtures" / "format1"


def listed(folder, *stations):
    """Each is an id, an azimuth and a distance from 47° N 29° E, and optionally its channel and system."""
    lines = [HEAD]
    for name, azimuth_deg, km, *sent in stations:
        lat, lon = position(azimuth_deg, km).values()
        lines.append(f"{name},Mount {name},{lat},{lon},{sent[0] if sent else '24,DVB-T,1'},40,150,150,H")
    path = folder / "list.csv"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def ask(session, *to, **options):
    return t2survey.interference(session, *to, **{"formats": ()} | options)


def said(answer):
    return "\n".join(str(line) for line in answer.lines())


@pytest.fixture
def session(tmp_path):
    return write_session(tmp_path / "s", [row("P")], station=STATION)


def test_a_point_is_limited_by_noise_or_by_interference(session, tmp_path):
    point = tuple(position(0, 25).values())
    far = ask(session, point, stations=listed(tmp_path, ("B", 0, 400)))
    assert (far.protected, far.limited_by, far.complete) == (True, "noise", True)
    near = ask(session, point, stations=listed(tmp_path, ("B", 0, 70), ("C", 90, 60, "25,DVB-T,1")))
    assert (near.protected, near.limited_by) == (False, "interference")
    assert near.stations[["id", "relation"]].values.tolist() == [["B", "co-channel"], ["C", "adjacent"]]
    first = near.stations.iloc[0]
    assert (first["distance_km"], first["discrimination_db"]) == pytest.approx((45, 16), abs=0.1)
    assert first["nuisance_dbuv_m"] == pytest.approx(first["field_dbuv_m"] + first["ratio_db"] - 16)
    assert near.stations["ratio_kind"].tolist() == ["ruling", "unverified"]
    assert near.stations["share_percent"].sum() + near.noise_share_percent == pytest.approx(100)
    measured = ask(session, point, stations=tmp_path / "list.csv", field_dbuv_m=85, bearing_deg=358)
    assert measured.margin_db == pytest.approx(85 - near.usable_dbuv_m)
    assert (measured.protected, measured.verdict, measured.source) == (True, "possible", "B")


def test_an_allotment_has_no_wanted_field_to_be_protected_by(tmp_path):
    area = tmp_path / "area.csv"
    contour = "POLYGON((29 48,29.5 48.3,29 48.6,29 48))"
    area.write_text(f'id,channel,system,rpc,network,contour\nL,24,DVB-T,2,RN2,"{contour}"', encoding="utf-8")
    stations = listed(tmp_path, ("B", 180, 300))
    with pytest.raises(t2survey.InputError, match="measured or intended field"):
        ask(area, "49,29", stations=stations)
    assert ask(area, "49,29", stations=stations, field_dbuv_m=60).protected is False


def test_a_pair_that_is_not_checked_is_never_protected_or_clear(tmp_path):
    stations = listed(tmp_path, ("A", 0, 0, "24,analogue,"), ("B", 0, 500, "24,analogue,"))
    point, victims = ask(stations, "47.05,29", station="A"), ask(stations, station="A")
    assert point.margin_db > 0
    assert (point.protected, point.limited_by, victims.clear, victims.clear_reduced) == (None,) * 4
    assert victims.victims["outcome"].tolist() == ["not-checked"]
    for answer in (point, victims):
        assert len(answer.as_json()["not_checked"]) == 1
        assert "Pairs not checked: 1" in said(answer)
    assert "at least" in said(point)
    assert "It harms no listed station" not in said(victims)


def test_the_printed_reduction_typed_back_into_the_list_clears_the_victims(tmp_path):
    stations = listed(tmp_path, ("A", 0, 0), ("B", 4, 140), ("C", 120, 130), ("D", 250, 400))
    before = ask(stations, station="A")
    assert before.victims["outcome"].tolist() == ["harmed", "harmed", "clear"]
    assert (before.clear, before.clear_reduced) == (False, True)
    pattern = before.reductions
    headings = ",".join(f"attenuation_db_{azimuth:.0f}" for azimuth in pattern["azimuth_deg"])
    own = stations.read_text(encoding="utf-8").splitlines()
    lowered = tmp_path / "lowered.csv"
    lowered.write_text(f"{HEAD},{headings}\n{own[1]},{','.join(map(str, pattern['reduction_db']))}", "utf-8")
    after = ask(lowered, stations=listed(tmp_path, ("B", 4, 140), ("C", 120, 130), ("D", 250, 400)))
    assert after.clear is True
    assert after.victims["margin_db"][:2].between(0, 0.11).all()
    assert not after.reductions["reduction_db"].any()


def test_the_uniform_cut_is_no_more_than_the_worst_victim_needs(tmp_path):
    answer = ask(listed(tmp_path, ("A", 0, 0), ("B", 4, 140), ("C", 120, 130)), station="A")
    needed_db = math.ceil(-10 * answer.victims["margin_db"].min()) / 10
    assert f"So does {needed_db} dB less" in said(answer)


def with_gap_filler(folder, guard="1/16", delay_us=0):
    head = "id,lat,lon,channel,sfn,erp_dbw,antenna_height_m,delay_us,modulation,code_rate,pilot_pattern,fft"
    lat, lon = position(0, 36).values()
    rows = ["M,47,29,24,net,40,150,0", f"G,{lat},{lon},,net,20,40,{delay_us}"]
    path = folder / "net.csv"
    path.write_text(
        "\n".join([f"{head},guard_interval", *(f"{one},64-QAM,4/5,PP4,32k,{guard}" for one in rows)]), "utf-8"
    )
    return path


@pytest.mark.parametrize("station", [None, "G"])
def test_a_gap_fillers_own_sfn_is_a_victim_of_its_echoes(tmp_path, station):
    """36 km are 120 µs, within the 224 µs of 32k and 1/16; a delay of 400 µs puts the signal outside."""
    inside = ask(with_gap_filler(tmp_path), station=station)
    assert (inside.clear, inside.echo_margin_db) == (True, math.inf)
    late = ask(with_gap_filler(tmp_path, delay_us=400), station=station)
    assert (late.clear, late.clear_reduced) == (False, False)
    assert "With G in it, the SFN net interferes with itself" in said(late)
    judged = t2survey.assign(tmp_path / "net.csv", channels="24", formats=()).table
    assert late.echo_margin_db == pytest.approx(judged["margin_db"][0])
    assert ask(with_gap_filler(tmp_path, guard=""), station=station).clear is None


def network(folder, *rows):
    """Each row is an id, its SFN, channel, latitude on 29° E, kW, height and delay, and then its FFT."""
    head = "id,sfn,channel,lat,erp_kw,antenna_height_m,delay_us,fft"
    path = folder / "network.csv"
    lines = [f"{one},29,H,64-QAM,4/5,PP4,1/32" for one in rows]
    head += ",lon,polarisation,modulation,code_rate,pilot_pattern,guard_interval"
    path.write_text("\n".join([head, *lines]), "utf-8")
    return path


MAIN = "A,N1,24,47,10,200,0,32k", "B,N1,24,47.1,1,100,0,32k"


def test_echoes_are_judged_again_after_the_cut_and_the_newcomers_part_is_told(tmp_path):
    rows = *MAIN, "G,N1,,46.6,0.1,60,148,32k", "V,,24,45.75,0.3,100,0,32k"
    answer = ask(network(tmp_path, *rows), station="G", margin_db=-0.5)
    assert answer.echo_margin_db > -0.5
    assert (answer.victims["margin_reduced_db"][0] >= -0.5, answer.clear_reduced) == (True, False)
    assert "Do not apply the table" in said(answer)
    without_db = ask(network(tmp_path, *MAIN, rows[-1]), station="N1").victims["margin_db"][0]
    assert f"V has a margin of {without_db:+.1f} dB against the SFN without G" in said(answer)


def test_a_gap_filler_in_another_mode_does_not_join(tmp_path):
    path = network(tmp_path, *MAIN, "G,N1,,46.6,0.1,60,148,8k")
    assert t2survey.assign(path, channels="24", formats=()).table["state"][0] == "not-checked"
    with pytest.raises(t2survey.InputError, match="FFT size"):
        ask(path, station="G")


def test_a_gap_filler_may_name_its_sfn_by_a_member(tmp_path):
    path = network(tmp_path, *MAIN, "G,A,,46.6,0.1,60,148,32k")
    choice = t2survey.assign(path, channels="24", formats=()).as_json()
    assert (choice["requirement"], choice["channels"][0]["own_sfn"]) == ("G", True)
    assert ask(path, station="G").echo_margin_db == pytest.approx(
        choice["channels"][0]["margin_db"], abs=1e-3
    )


def test_an_sfn_with_no_channel_yet_stays_whole(tmp_path, cli):
    path = network(tmp_path, "S1,S,,46,10,200,0,32k", "S2,S,,45.5,10,200,0,32k", "X,,30,50,1,100,0,32k")
    one, whole = (ask(path, (45.38, 29), station=name, channel=26) for name in ("S2", "S"))
    assert one.margin_db == whole.margin_db < 0
    run = cli("interference", path, "--station", "S", "--channel", 26, "--format", "none")
    assert "Choose one with --station" in run.out


def test_a_station_on_another_channel_leaves_its_sfn_where_it_is(tmp_path):
    lists = with_gap_filler(tmp_path), listed(tmp_path, ("B", 180, 120, "30,DVB-T,1"))
    alone, whole = (ask(lists[0], stations=lists[1], station=one, channel=30) for one in ("G", "net"))
    assert (alone.id, alone.clear, set(alone.reductions["station"])) == ("G", True, {"G"})
    assert (whole.id, whole.clear) == ("net", False)


def test_the_worst_victim_may_be_one_whose_area_overlaps(tmp_path):
    answer = ask(listed(tmp_path, ("A", 0, 0), ("B", 0, 60), ("C", 180, 140)), station="A")
    assert answer.victims["outcome"].tolist() == ["overlap", "harmed"]
    assert "The worst is B" in said(answer)


def test_a_measured_boundary_may_overlap_an_area_that_the_calculated_one_does_not(tmp_path):
    folder = write_session(tmp_path / "s", ring((45,) * 4), station=STATION)
    t2survey.process(folder)
    stations = listed(tmp_path, ("B", 0, 80))
    outcomes = [ask(folder, stations=stations, measured=one).victims["outcome"][0] for one in (False, True)]
    assert outcomes == ["harmed", "overlap"]


@pytest.fixture
def survey(tmp_path):
    rows = [
        row("good", 70, 0, 25, interference="no"),
        row("weak", 45, 0, 40, lber="nolock"),
        row("faint mark", 70, 0, 26, interference=35),
        row("marked", 70, 0, 27, interference="yes", arrival_azimuth_deg=181),
        row("failed", 56, 0, 35, lber="nolock"),
        row("strong", 100, 180, 3, lber="nolock"),
        row("named", 60, 45, 30, interference="yes", interferers="mount c; Z"),
        row("drawn off", 58, 0, 44, arrival_azimuth_deg=2),
        row("reflected", 70, 180, 20, arrival_azimuth_deg=250),
        row("no level", None, 0, 30, interference="yes", lber=None),
        row("nowhere", 70, interference="yes") | {"lat": None, "lon": None},
        row("excluded", 70, 0, 28, interference="yes", exclude="loose cable"),
    ]
    folder = write_session(tmp_path / "s", rows, station=STATION)
    t2survey.process(folder)
    return folder, listed(tmp_path, ("B", 0, 70), ("C", 90, 80))


def test_the_jammed_places_of_a_survey(survey):
    folder, stations = survey
    answer = ask(folder, stations=stations, jammed=True)
    places = answer.places.set_index("place").fillna({"source": ""})
    assert {name: (one.verdict, one.source) for name, one in places.iterrows()} == {
        "marked": ("likely", "B"),
        "failed": ("likely", "B"),
        "strong": ("unexplained", ""),
        "named": ("likely", "C"),
        "drawn off": ("likely", "B"),
        "no level": ("likely", "B"),
        "nowhere": ("not-checked", ""),
    }
    assert places.loc[["marked", "drawn off"], "arrival_points"].tolist() == ["wanted", "elsewhere"]
    assert places.loc[["failed", "no level"], "wanted_measured"].tolist() == [True, False]
    assert places.loc["failed", "wanted_dbuv_m"] == 56
    assert answer.suspects.query("place == 'marked'")["id"].tolist() == ["B", "C"]
    found = {(one.code, one.where.place) for one in answer.study.findings}
    assert {("interferer_not_listed", "named"), ("anomaly_alone", "reflected")} <= found
    assert "no listed station explains this" in said(answer)
    assert (answer.measured, answer.stale) == (11, False)
    with (folder / "journal.csv").open("a", encoding="utf-8") as journal:
        journal.write("\n")
    stale = ask(folder, stations=stations, jammed=True)
    assert stale.stale
    assert "journal.csv" in next(
        one.message.en for one in stale.study.findings if one.code == "stale_results"
    )


def test_an_sfn_jams_itself_and_a_place_served_from_another_station_is_not_jammed(tmp_path):
    lat, lon = position(180, 80).values()
    second = f'{STATION}\n[[stations]]\nid = "A2"\nlat = {lat}\nlon = {lon}\n{STATION.replace("40", "50")}'
    rows = [
        row("late", 58, 0, 20, station="A", lber="nolock"),
        row("served", 70, 180, 40, station="A"),
        row("served", 60, 180, 40, station="A2", lber="nolock"),
    ]
    folder = write_session(tmp_path, rows, station=second, signal=f'{SIGNAL}guard_interval = "1/16"')
    t2survey.process(folder)
    answer = ask(folder, jammed=True)
    assert answer.places[["place", "source"]].values.tolist() == [["late", "A2"]]
    assert "own SFN outside the guard interval" in said(answer)


def test_stations_that_explain_a_place_only_together_are_all_shown(tmp_path):
    folder = write_session(tmp_path / "s", [row("P", 74, 0, 5, interference="yes")], station=STATION)
    t2survey.process(folder)
    answer = ask(
        folder, stations=listed(tmp_path, ("B", 90, 92), ("C", 270, 92)), jammed=True, time_percent=50
    )
    assert (answer.places["verdict"][0], set(answer.suspects["strength"])) == ("together", {"weak"})
    (_, suspects) = answer.sections
    assert len(suspects.lines[0].rows) == 2


def test_results_of_format_1_are_read(tmp_path):
    folder = shutil.copytree(FORMAT_1, tmp_path / "old")
    stored = t2survey.open_results(folder)["places"].query("status == 'measured'")
    answer = ask(folder, stations=listed(tmp_path, ("B", 0, 70)), jammed=True)
    marked = set(stored.query("interference == True")["place"])
    assert marked
    assert marked == set(answer.places.query("marked")["place"])
    assert answer.study.simulated


@pytest.mark.parametrize(
    ("options", "told"),
    [
        ({"bearing_deg": 10}, "It is for a point"),
        ({"to": "47.1,29", "jammed": True}, "does not apply"),
        ({"to": "47.1,29", "margin_db": 3}, "a station's victims"),
        ({"to": "47.1,29", "bearing_deg": 361}, "from 0 to 360"),
        ({"to": "47.1,29", "field_dbuv_m": float("nan")}, "from 0 to 150"),
        ({"to": "29,47.1"}, "the latitude comes first"),
        ({"jammed": True}, "no results"),
        ({"stations": None}, "no other station"),
    ],
)
def test_a_question_that_cannot_be_answered_is_refused(session, tmp_path, options, told):
    with pytest.raises(t2survey.InputError, match=told):
        ask(session, **{"stations": listed(tmp_path, ("B", 0, 150))} | options)


@pytest.mark.parametrize(
    ("question", "lang"), [(["--to", "47.2,29"], "ru"), (["--jammed"], "en"), ([], "ru")], ids=str
)
def test_each_question_writes_a_map_and_a_document_that_says_what_it_rests_on(cli, survey, question, lang):
    folder, stations = survey
    run = cli(
        "interference",
        folder,
        "--stations",
        stations,
        *question,
        "--lang",
        lang,
        "--format",
        "docx",
        "--json",
    )
    assert run.status == 0, run.err
    files = [Path(name) for name in json.loads(run.out)["files"]]
    assert {path.suffix for path in files} == {".docx", ".png", ".csv", ".geojson", ".kml"}
    document = docx.Document(next(path for path in files if path.suffix == ".docx"))
    text = " ".join(paragraph.text for paragraph in document.paragraphs)
    told = {
        "en": ["not a finding of the ITU", "taken as land"],
        "ru": ["не является заключением", "сухопутными"],
    }
    assert all(words in text for words in told[lang])
    assert document.inline_shapes
    assert any(
        "B (Mount B)" in cell.text
        for table in document.tables
        for cell in table.columns[0].cells + table.columns[1].cells
    )
