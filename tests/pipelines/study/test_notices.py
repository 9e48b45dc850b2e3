"""The Bureau's notices, on files of our own making: no real one was to be had."""

import json
from dataclasses import replace

import pytest

import t2survey
from measure.errors import InputError
from measure.findings import SESSION
from measure.readers.notices.writing import notice_files, packed
from measure.readers.registry import RawFile
from measure.readers.station_files import read_stations
from tests.support.ground import codes, station, write_session
from tests.support.tables import saved_as

HEIGHTS = "".join(f"t_eff_hgt@azm{azimuth} = {100 + azimuth}\n" for azimuth in range(0, 360, 10))
PATTERN = "".join(f"t_attn@azm{azimuth:03}={azimuth / 20}\n" for azimuth in range(0, 360, 10))
SITE = "t_lat=+470309\nt_long=-0002100\nt_hgt_agl=80\nt_eff_hgtmax=450\n"
POINTS = "".join(
    f"<POINT>\nt_lat=+{lat}0000\nt_long=+0{lon}3000\n</POINT>\n"
    for lat, lon in ((46, 28), (47, 28), (47, 29))
)
NOTICES = [
    f"t_notice_type=GT1\nt_adm_ref_id=T1\nt_site_name=Холм\nt_freq_assgn=578\nt_offset=167\n{SITE}t_site_alt=+120\n"
    "t_polar=M\nt_erp_h_dbw=+30.0\nt_erp_v_dbw=27\nt_sys_var=C2\nt_rx_mode=PO\nt_spect_mask=S\nt_ant_dir=D\n"
    f"t_plan_entry=1\n<ANT_HGT>\n{HEIGHTS}</ANT_HGT>\n<ANT_DIAGR_H>\n{PATTERN}</ANT_DIAGR_H>\n"
    "<COORD>\nt_adm=ROU\nt_adm=UKR\n</COORD>\n",
    f"t_notice_type=GS1\nt_adm_ref_id=S1\nt_freq_assgn=227.36\n{SITE}t_polar=V\nt_erp_v_dbw=33\n"
    "t_ref_plan_cfg=RPC5\nt_ant_dir=ND\nt_associated_adm_allot_id=S2\n",
    f"t_notice_type=G02\nt_adm_ref_id=A1\nt_freq_assgn=186\n{SITE}t_polar=H\nt_erp_h_dbw=40\n"
    "t_tran_sys=D\nt_color=SECAM\nt_ant_dir=ND\n",
    "t_notice_type=GT2\nt_adm_ref_id=T2\nt_allot_name=Юг\nt_freq_assgn=650\nt_ref_plan_cfg=RPC2\n"
    "t_typ_ref_netwk=RN3\nt_polar=H\nt_nb_sub_areas=1\nt_contour_id=7\n",
    "t_notice_type=GS2\nt_adm_ref_id=S2\nt_freq_assgn=227.36\nt_ref_plan_cfg=RPC5\nt_typ_ref_netwk=RN6\n"
    "t_polar=V\nt_geo_area=MDA\n",
    f"t_notice_type=GA1\nt_contour_id=0007\nt_nb_test_pts=3\n{POINTS}",
]


def text_of(notices=NOTICES):
    body = "".join(f"<NOTICE>\n{notice}</NOTICE>\n" for notice in notices)
    head = "<HEAD>\nt_char_set=windows-1251\nt_adm=MDA\n</HEAD>\n"
    return f"{head}{body}<TAIL>\nt_num_notices={len(notices)}\n</TAIL>\n"


def read(text, encoding="cp1251"):
    return read_stations(RawFile("notices.txt", text.replace("\n", "\r\n").encode(encoding)))


def bare(records):
    return [replace(one, where=SESSION, name=one.name or one.id) for one in records]


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8-sig", "utf-16"])
def test_each_type_of_notice(encoding):
    listed = read(text_of(), encoding)
    television, radio, analogue, area, country = listed.records
    assert (television.name, television.administration, listed.ground_heights_m) == (
        "Холм",
        "MDA",
        {"T1": 120},
    )
    assert (television.lat, television.lon) == pytest.approx((47.0525, -0.35))
    assert (television.erp_h_dbw, television.erp_v_dbw, television.attenuation_h_db[2]) == (30, 27, 1)
    assert television.effective_heights_m[::35] == (100, 450)
    sent = television.emission
    assert (sent.frequency_mhz, sent.channel.name, sent.mask) == (578.167, "34", "sensitive")
    assert (sent.signal.modulation, sent.signal.code_rate, sent.reception) == (
        "64-QAM",
        "2/3",
        "portable-outdoor",
    )
    assert (radio.emission.channel.name, radio.emission.rpc, radio.sfn, country.sfn) == ("12C", 5, "S2", "S2")
    assert (analogue.emission.analogue_system, analogue.emission.channel.name) == ("SECAM D", "7")
    assert (area.network, area.contours, country.country) == (
        "RN3",
        (((46, 28.5), (47, 28.5), (47, 29.5)),),
        "MDA",
    )
    assert [one.values["keys"] for one in listed.findings if one.code == "notice_keys_unused"] == [
        "t_plan_entry, COORD"
    ]


def test_notices_are_written_and_read_back_the_same():
    first = read(text_of())
    files, _ = notice_files(first.records, first.ground_heights_m)
    data = files["MDA"].data
    for line in (
        "t_site_name=Холм",
        "t_long=-0002100",
        "t_sys_var=C2",
        "t_attn@azm010=0.5",
        "t_num_notices=6",
    ):
        assert f"\r\n{line}\r\n".encode("cp1251") in data
    again = read_stations(RawFile("again.txt", data))
    assert (bare(again.records), again.ground_heights_m) == (bare(first.records), first.ground_heights_m)


@pytest.mark.parametrize(
    ("name", "character_set"), [("Köln Süd", "ISO-8859-1"), ("Ёж", "windows-1251"), ("Bălți", "UTF-8")]
)
def test_any_name_survives(name, character_set):
    files, _ = notice_files([replace(read(text_of()).records[0], name=name)])
    assert character_set.encode() in files["MDA"].data
    assert read_stations(RawFile("again.txt", files["MDA"].data)).records[0].name == name


def test_seconds_carry_into_degrees():
    assert (packed(47.99999, 2), packed(-0.5, 3)) == ("+480000", "-0003000")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("t_num_notices=6", "t_num_notices=7", "given as 7, but there are 6"),
        ("t_nb_test_pts=3", "t_nb_test_pts=4", "given as 4, but there are 3"),
        ("t_contour_id=7", "t_contour_id=8", "no contour 8"),
        ("t_attn@azm020=1.0\n", "", "no value for 20°"),
        ("</ANT_HGT>\n", "", "<ANT_HGT> of line 24 is not closed"),
        ("t_erp_v_dbw=27", "t_erp_v_dbw=high", "line 18, t_erp_v_dbw"),
        ("t_offset=167", "t_freq_assgn=586", "t_freq_assgn is given twice"),
        ("t_offset=167", "offset 167", "line 10: “offset 167”"),
    ],
)
def test_a_damaged_file_is_refused_at_its_line(old, new, said):
    with pytest.raises(InputError, match=said):
        read(text_of().replace(old, new))


def test_suppressed_modified_and_foreign_notices_are_reported():
    more = [
        "t_notice_type=GT1\nt_action=SUPPRESS\nt_trg_adm_ref_id=T1\n",
        NOTICES[2].replace("dbw=40", "dbw=37") + "t_action=MODIFY\nt_trg_adm_ref_id=A1\n",
        "t_notice_type=G11\nt_adm_ref_id=F1\n",
    ]
    listed = read(text_of([NOTICES[0], NOTICES[2], *more]).partition("<TAIL>")[0])
    assert [(one.id, one.erp_dbw) for one in listed.records] == [("A1", 37)]
    assert codes(listed.findings) >= {"notice_suppresses", "notices_not_read", "notices_without_tail"}


def test_a_list_goes_to_notices_and_back(tmp_path, cli):
    assert cli("--lang", "ru", "notices", tmp_path, "--template").status == 0
    there = t2survey.notices(tmp_path / "stations.xlsx")
    assert there.counts == {"assignments": 3, "allotments": 1, "services": 1, "notices": 5}
    assert codes(there.findings) >= {"notice_not_written", "notice_lacks_key", "notice_mode_as_rpc"}
    back = json.loads(cli("notices", there.files[0], "--json").out)
    assert back["simulated"] and back["files"][0].endswith("stations_MDA.xlsx")
    again = t2survey.notices(back["files"][0], to="csv").stations
    rounded = ["erp_dbw", "effective_height_m"]
    assert again.drop(columns=rounded).equals(there.stations[again.columns][:4].drop(columns=rounded))
    assert list(again["erp_dbw"]) == ["37", "30", "17", ""]


def test_a_session_goes_to_notices_and_back(tmp_path):
    folder = write_session(
        tmp_path / "trip", [station(delay_us=12.5), station("B", 90, 30, polarisation="V")]
    )
    there = t2survey.notices(folder, assume=["administration=MDA"])
    assert [path.relative_to(folder).as_posix() for path in there.files] == ["notices/trip_MDA.txt"]
    first, second = read_stations(RawFile.load(there.files[0])).records
    assert (first.sfn, second.sfn, first.delay_us, second.erp_v_dbw) == ("SFN trip", "SFN trip", 12.5, 20)
    assert first.emission.kind.en == "DVB-T2 64-QAM 4/5 PP4, fixed reception"


def test_inspect_knows_these_files(tmp_path, cli):
    stations, declarations = t2survey.study_templates(tmp_path)
    notices = saved_as(tmp_path, "notices.dat", text_of().encode("cp1251"))
    found = [t2survey.inspect(path) for path in (stations, notices, declarations)]
    assert [one.format for one in found] == ["station_table", "notices", "declaration_table"]
    assert (
        found[1].facts["assignments"],
        found[1].facts["allotments"],
        found[2].facts["declared_pairs"],
    ) == (3, 2, 2)
    assert "Выделений" in cli("--lang", "ru", "inspect", notices).out
    log = saved_as(
        tmp_path, "log.csv", "time,lat,lon,level_dbuv,service,network\n2026-05-14 09:00:00,47,29,50,One,Mux\n"
    )
    assert t2survey.inspect(log).kind == "receiver"
    broken = saved_as(tmp_path, "broken.csv", "id,lat,lon,erp_kw\nA,47,29,1\nB,47,5,29,1\n")
    assert "line 3: The row has 5 cells" in cli("inspect", broken).err
