"""A study's inputs: sessions as records, several lists at once, borders and declarations."""

import shutil
from pathlib import Path

import pytest
import shapely
from pyproj import Transformer

import t2survey
from measure.compatibility.records import grouped
from measure.errors import InputError
from measure.geodesy import inverse
from pipelines.study.inputs import load_inputs
from tests.support.ground import LAT, LON, SIGNAL, codes, over_terrain, station, write_session
from tests.support.land import wrapped_box, write_geojson
from tests.support.tables import saved_as, write_layer

HEAD = "id,lat,lon,channel,sfn,administration,erp_dbw,antenna_height_m\n"


def listed(folder, *rows, name="list.csv"):
    return saved_as(folder, name, HEAD + "".join(f"{row},20,100\n" for row in rows))


def ids(records):
    return [(one.id, one.sfn) for one in records]


def test_a_session_gives_its_sfn_patterns_heights_and_interferers(tmp_path):
    first = station(pattern="p.csv", pattern_azimuth_deg=90, effective_height_m=[100, 200], polarisation="V")
    interferer = station("X", 0, 150, system="analogue", protection_ratio_db=3)
    folder = write_session(
        tmp_path / "trip", [first, station("B", 90, 30)], prediction={"interferers": [interferer]}
    )
    saved_as(folder, "p.csv", "azimuth_deg,attenuation_db\n0,0\n90,6\n180,12\n270,6\n")
    inputs = load_inputs(folder)
    one = inputs.own[0]
    assert ids(inputs.own) == [("A", "SFN trip"), ("B", "SFN trip")]
    assert one.erp_toward_dbw([90, 270])[1].tolist() == [20, 8]
    assert one.effective_height_toward_m([0, 90, 180]).tolist() == [100, 150, 200]
    assert [(other.id, other.emission.system) for other in inputs.others] == [("X", "analogue")]
    assert {Path(name).name for name in inputs.files.digests} >= {"session.toml", "p.csv"}
    assert "interferer_ratio_unused" in codes(inputs.findings)
    alone = load_inputs(folder, station="b")
    assert (ids(alone.own), ids(alone.others)[0]) == ([("B", "SFN trip")], ("A", "SFN trip"))


def test_effective_heights_come_from_the_terrain(tmp_path):
    folder = over_terrain(tmp_path, lambda east, north: 500 + 10 * east + 0 * north)
    heights_m = load_inputs(folder).own[0].effective_height_toward_m([0, 90, 270])
    assert heights_m == pytest.approx([100, 10, 190], abs=1)


def test_a_sessions_other_signals_are_other_stations(tmp_path):
    folder = write_session(tmp_path, signals={"1": SIGNAL, "2": SIGNAL | {"channel": 30}})
    with pytest.raises(InputError, match="several signals: 1, 2"):
        load_inputs(folder)
    inputs = load_inputs(folder, signal="2")
    assert [(one.id, one.emission.channel.name) for one in (*inputs.own, *inputs.others)] == [
        ("A", "30"),
        ("A/1", "24"),
    ]


def test_the_measured_boundary_on_request_and_only_while_it_is_current(tmp_path):
    sample = Path(__file__).parents[3] / "sample_logs" / "session"
    folder = shutil.copytree(sample, tmp_path / "trip", ignore=shutil.ignore_patterns("results", "report"))
    with pytest.raises(InputError, match="no results"):
        load_inputs(folder, measured=True)
    stored = t2survey.process(folder)["boundary"].set_index("azimuth_deg")["r_corrected_km"]
    one = load_inputs(folder, measured=True).own[0]
    assert inverse(one.lat, one.lon, *one.boundary[9])[0] == pytest.approx(stored[90])
    with (folder / "session.toml").open("a", encoding="utf-8") as settings:
        settings.write("\n# changed\n")
    with pytest.raises(InputError, match="out of date"):
        load_inputs(folder, measured=True)


def test_a_station_of_both_the_session_and_the_list_counts_once_and_joins_its_sfn(tmp_path):
    rows = f"77,{LAT + 0.002},{LON},24,N1,MDA", f"78,{LAT + 0.3},{LON},24,N1,MDA", f"A,{LAT},{LON},30,,MDA"
    near = f"79,{LAT + 0.02},{LON},24,,MDA"
    inputs = load_inputs(write_session(tmp_path), stations=listed(tmp_path, *rows, near))
    assert (ids(inputs.own), inputs.own[0].administration) == ([("A", "N1")], "MDA")
    assert ids(inputs.others) == [("78", "N1"), ("A (2)", None), ("79", None)]
    assert codes(inputs.findings) >= {"same_station", "perhaps_same_station", "id_taken"}


def test_several_lists_keep_their_stations_and_sfns_apart(tmp_path):
    ours = listed(tmp_path, "1,47,29,24,S,MDA", "2,47.2,29,24,S,MDA", "G,47.3,29,,,MDA")
    theirs = listed(tmp_path, "1,48,30,24,S,UKR", "3,48.2,30,,S,UKR", "4,49,30,,,UKR", name="theirs.csv")
    inputs = load_inputs(ours, station="G", stations=[ours, theirs, theirs], assume={"status": "required"})
    assert ids(inputs.others) == [("1", "S"), ("2", "S"), ("1 (2)", "S (2)"), ("3", "S (2)")]
    assert [one.existing for one in grouped(inputs.others)[0]] == [False, True]
    assert "others_without_channel" in codes(inputs.findings)


def test_an_sfn_joined_by_its_id_alone_is_reported(tmp_path):
    inputs = load_inputs(
        listed(tmp_path, "1,47,29,24,S,"), stations=listed(tmp_path, "2,48,29,24,S,", name="b.csv")
    )
    assert ids(inputs.others) == [("2", "S")]
    assert "sfn_in_two_files" in codes(inputs.findings)


def test_a_gap_filler_may_name_a_lone_station_as_its_sfn(tmp_path):
    inputs = load_inputs(listed(tmp_path, "G,47.3,29,,A,"), stations=write_session(tmp_path / "trip"))
    assert ids([*inputs.own, *inputs.others]) == [("G", "A"), ("A", "A")]


def test_stations_under_and_over_the_conferences_limits_are_noted_and_kept(tmp_path):
    powers = {
        "u249": (24, 249),
        "u250": (24, 250),
        "v49": (7, 49),
        "v50": (7, 50),
        "k200": (30, 2e5),
        "k201": (31, 201e3),
    }
    rows = [
        f"{name},{40 + n},29,{channel},{watts},100"
        for n, (name, (channel, watts)) in enumerate(powers.items())
    ]
    inputs = load_inputs(saved_as(tmp_path, "list.csv", "\n".join(["id,lat,lon,channel,erp_w,heff", *rows])))
    assert len(inputs.own) == 6
    assert [one.values["ids"].en for one in inputs.findings[-2:]] == ["u249, v49", "k201"]


@pytest.mark.parametrize(
    ("name", "crs"), [("b.geojson", 4326), ("b.gpkg", 3857), ("b.shp", 32635), ("b.kml", 4326)]
)
def test_borders_in_any_format_and_system(tmp_path, name, crs):
    to_file = Transformer.from_crs(4326, crs, always_xy=True)
    boxes = [shapely.box(28, 46, 29, 48), shapely.box(29, 46, 30, 48)]
    shapes = shapely.transform(boxes, to_file.transform, interleaved=False)
    driver = "KML" if name.endswith(".kml") else None
    path = write_layer(tmp_path / name, shapes, f"EPSG:{crs}", ["Запад", "East"], driver=driver)
    inputs = load_inputs(None, borders=path)
    assert [inputs.geography.country_at(47, lon).name for lon in (28.5, 29.5)] == ["Запад", "East"]
    assert inputs.borders_name == name


def test_borders_codes_gaps_and_the_antimeridian(tmp_path):
    features = [
        (shapely.box(6, 48, 14, 54), {"NAME": "Germany", "ISO_A3": "DEU"}),
        (wrapped_box(178, 60, 182, 62), {"NAME": None}),
        (shapely.LineString([(0, 0), (1, 1)]), {"NAME": "A river"}),
    ]
    inputs = load_inputs(None, borders=write_geojson(tmp_path / "b.geojson", features))
    assert inputs.geography.named("D").name == "Germany"
    assert (inputs.geography.country_at(61, -179).name, inputs.geography.country_at(61, 0)) == ("#2", None)
    assert codes(inputs.findings) == {"border_unnamed", "border_not_area"}
    with pytest.raises(InputError, match="no field `name`"):
        load_inputs(None, borders=write_geojson(tmp_path / "c.geojson", [(features[0][0], {"fid": 1})]))


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_declarations(tmp_path, lang):
    stations, declarations = t2survey.study_templates(tmp_path, lang)
    inputs = load_inputs(stations, declarations=declarations)
    declared = inputs.declarations
    assert [declared.pair(other, "G") for other in ("Z", "N1", "L")] == [True, False, None]
    assert [declared.channel("G", channel) for channel in ("35", "41", "36")] == [True, False, None]
    assert inputs.simulated


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ("compatible,G,Q,", "line 2, other: No record has the id or name “Q”"),
        ("compatible,A,B,", "Both stations are N1"),
        ("compatible,G,A,\nincompatible,B,G,", "line 3: This contradicts line 2"),
        ("allow,G,,21-30\nforbid,G,,30", "line 3: This contradicts line 2"),
        ("compatible,G,Z,34", "takes no channels"),
        ("forbid,G,,99", "not a channel"),
    ],
)
def test_a_declaration_that_cannot_hold_is_refused(tmp_path, rows, said):
    declarations = saved_as(tmp_path, "d.csv", f"declaration,id,other,channels\n{rows}\n")
    with pytest.raises(InputError, match=said):
        load_inputs(t2survey.study_templates(tmp_path)[0], declarations=declarations)


def test_a_requirement_beside_an_existing_station_is_not_taken_for_it(tmp_path):
    new, old = listed(tmp_path, "N,47.002,29,24,,MDA"), listed(tmp_path, "E,47,29,24,,MDA", name="old.csv")
    inputs = load_inputs(new, stations=old, assume={"status": "required"})
    assert ids(inputs.others) == [("E", None)]
    assert "perhaps_same_station" in codes(inputs.findings)
    choice = t2survey.assign(new, stations=old, assume={"status": "required"}, channels="24", formats=())
    assert choice.free == []
