import json
import shutil

import openpyxl
import pytest

from measure.compatibility.emission import emission
from measure.errors import InputError, each_error
from pipelines.files.config import config_path
from pipelines.files.inputs import InputFiles
from pipelines.files.planning_figures import load_figures, shipped_figures, shipped_tables
from pipelines.jobs.figures import figures as figures_job

RATIOS = "wanted,unwanted,relation,ratio_db\n"
RPC_1, DAB = emission("dvb-t", rpc=1, channel=6), emission("t-dab", channel="5B")
ANALOGUE = emission("analogue", channel=6)


def loaded(folder, *tables, encoding="utf-8"):
    for number, text in enumerate(tables, 1):
        (folder / f"{number}.csv").write_text(text, encoding=encoding)
    return load_figures(folder, InputFiles(folder))


def test_every_shipped_file_is_read_and_a_plain_copy_corrects_nothing(tmp_path):
    assert set(config_path("rrc04").iterdir()) == set(shipped_tables())
    files = InputFiles(tmp_path)
    assert load_figures(shutil.copytree(config_path("rrc04"), tmp_path / "copy"), files).overrides == ()
    assert set(files.digests) == {f"copy/{path.name}" for path in shipped_tables()}


def test_the_workbook_is_corrected_and_only_the_changed_row_becomes_the_users(tmp_path, cli):
    assert cli("figures", "--out", tmp_path).status == 0
    path = tmp_path / "figures.xlsx"
    book = openpyxl.load_workbook(path)
    book["broadcast_ratios"]["D2"] = 22.5
    book.save(path)
    answer = json.loads(cli("figures", "--figures", path, "--out", tmp_path, "--json").out)
    assert answer["corrections"] == [
        {
            "what": "broadcast_ratios, RPC 1 / digital / co-channel: ratio_db = 22.5 in place of 21",
            "kind": "user",
            "source": "figures.xlsx (broadcast_ratios), line 2",
        }
    ]
    assert answer["written"] == [str(tmp_path / "figures (2).xlsx")]
    assert (load_figures(path).ratio(RPC_1, RPC_1).db, shipped_figures().ratio(RPC_1, RPC_1).db) == (22.5, 21)


def test_a_sheet_that_lost_its_headings_is_not_passed_over(tmp_path):
    book = openpyxl.load_workbook(path := figures_job(out=tmp_path).written[0])
    book["constants"].delete_rows(1)
    book.save(path)
    with pytest.raises(InputError, match="“constants” is hidden, or has lost its headings"):
        load_figures(path)


def test_a_row_as_a_russian_spreadsheet_saves_it(tmp_path):
    text = "Наши данные\nWanted;Unwanted;Relation;Ratio dB;Source;Кто\n"
    text += "t-dab;Analog;Co-channel;2,5 дБ;Приказ 1;ОТК\n"
    ratio = loaded(tmp_path, text, encoding="cp1251").ratio(DAB, ANALOGUE)
    assert ratio.db == 2.5
    assert ratio.used[0].origin.label.ru == "значение пользователя: 1.csv, строка 3; Приказ 1"


def test_the_users_general_row_goes_before_an_exact_shipped_one_and_may_withdraw_it(tmp_path):
    figures = loaded(tmp_path, RATIOS + "DVB-T,analogue,co-channel,not known\nT-DAB,DVB-T,co-channel,9\n")
    assert figures.ratio(RPC_1, ANALOGUE).not_known
    assert (figures.ratio(DAB, RPC_1).db, figures.ratio(DAB, DAB).db) == (9, 15)


def test_a_lost_code_is_used_once_the_user_gives_its_figures(tmp_path):
    curve = "code;unwanted;ratio_db_by_offset_mhz\nM2;T-DAB;(-1: -40) (0: 10,5) (1: -40)\n"
    figures = loaded(tmp_path, "code,protected_dbuv_m\nM2,15\n", curve)
    found = figures.service_protection("M2", DAB, DAB.frequency_mhz)
    assert (found.protected_dbuv_m, found.ratio.db, found.kind) == (15, 10.5, "mobile")


def test_the_users_trigger_goes_before_a_shipped_one_that_it_overlaps(tmp_path):
    headings = "set,station,protects,low_mhz,high_mhz,height_m,trigger_dbuv_m,time_percent\n"
    figures = loaded(tmp_path, headings + "GE06,DVB-T2,broadcasting,470,694,10,30,10\n")
    sent = [emission(system, rpc=1, channel=34) for system in ("dvb-t2", "dvb-t")]
    assert [figures.trigger(each).dbuv_m for each in sent] == [30, 21]


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (RATIOS + "RPC 1,digital,co-channel,2l\n", 2, "not a number"),
        (RATIOS + "RPC 1,digital,co-channel,210\n", 2, "from -120 to 80"),
        (RATIOS + "RPC 1,digital,co-channel,\n", 2, "empty"),
        (RATIOS + "RPC 1,digital,co-channel,21,5\n", 2, "decimal comma"),
        (RATIOS + "DVB-T 256-QAM 2/3,digital,co-channel,20\n", 2, "DVB-T2 256-QAM 2/3"),
        (RATIOS + "analogue,DVB-T,co-channel,C/N\n", 2, "digital signal"),
        (RATIOS + "RPC 1,digital,co-channel,22\nrpc1,digital,co-channel,23\n", 3, "1.csv, line 2"),
        ("name,value,new value\nallowance_db,3,4\n", 1, "“new value”"),
        (RATIOS, 1, "no rows"),
        ("wanted,unwanted,relation,ratio\nRPC 1,digital,co-channel,22\n", 1, "“ratio”"),
        ("wanted,unwanted,ratio_db\nRPC 1,digital,22\n", 1, "relation is missing"),
        ("name,value\nalowance_db,4\n", 2, "allowance_db"),
        ("name,value\ninterfering_time_percent,99\n", 2, "from 1 to 50"),
        ("name,value\nuse_bt2033,0.5\n", 2, "0, 1"),
        ("band,discrimination_db_by_deg\nIV,(60: 16) (0: 0)\n", 2, "rising order"),
        ("band,discrimination_db_by_deg\nIV,(0: 0) (60: -16)\n", 2, "from 0 to 60"),
        ("code,unwanted,ratio_db_by_offset_mhz\nFF,T-DAB,(1: 0) (2: -9)\n", 2, "reach 0"),
        ("code,unwanted,ratio_db_by_offset_mhz\nQQ,T-DAB,(0: 0) (2: -9)\n", 2, "no row in services"),
        ("code,protected_dbuv_m\nQQ,20\n", 2, "kind is missing"),
        ("lat,lon\n47,29\n", None, "not one of the tables"),
    ],
)
def test_a_bad_correction_is_refused_with_its_file_and_line(tmp_path, text, line, said):
    with pytest.raises(InputError) as refused:
        loaded(tmp_path, text)
    assert (refused.value.file, refused.value.line) == ("1.csv", line)
    assert said in str(refused.value)


def test_all_faults_are_told_at_once_and_a_missing_table_is_never_passed_over(tmp_path):
    for nothing in (tmp_path, tmp_path / "absent.csv"):
        with pytest.raises(InputError):
            load_figures(nothing)
    with pytest.raises(InputError) as refused:
        loaded(tmp_path, RATIOS + "RPC 9,digital,co-channel,1\nRPC 1,digital,beside,1\n", "name,value\nx,1\n")
    assert [(error.file, error.line, error.key) for error in each_error(refused.value)] == [
        ("1.csv", 2, "wanted"), ("1.csv", 3, "relation"), ("2.csv", 2, "name"),
    ]  # fmt: skip
