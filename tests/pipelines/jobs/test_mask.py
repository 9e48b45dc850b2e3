import json

import pytest

from measure.errors import InputError
from pipelines.jobs.mask.mask import mask
from pipelines.simulate.options import Options
from pipelines.simulate.world import World
from tests.support.coupler import coupler_trace


@pytest.fixture
def saved(tmp_path):
    def save(name, text, encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return tmp_path / name

    return save


@pytest.fixture
def trace(saved):
    return saved("coupler.csv", coupler_trace(World(Options())))


@pytest.mark.parametrize(
    ("range_db", "case", "verdict", "status"),
    [(88, "non-critical", "pass", 0), (88, "sensitive", "fail", 1), (60, "non-critical", "cannot_tell", 3)],
)
def test_the_exit_status_is_the_answer(cli, saved, range_db, case, verdict, status):
    path = saved("coupler.csv", coupler_trace(World(Options()), range_db))
    run = cli("mask", path, "--channel", 24, "--mask", case, "--no-plot", "--json")
    assert (json.loads(run.out)["verdict"], run.status) == (verdict, status)


def test_the_answer_is_worded_and_drawn(cli, trace, tmp_path):
    run = cli("mask", trace, "--out", tmp_path / "plots")
    assert "within the mask" in run.out
    assert "simulated" in run.out
    assert "middle of the trace" in run.err
    assert (tmp_path / "plots/coupler-mask.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("offset_mhz,level_db\n3.9,-32.8\n4.2,-73\n6,-85\n12,-110\n", "utf-8"),
        ("offset_khz,level_db\n12000,-110\n6000,-85\n4200,-73\n3900,-32.8\n0,-32.8\n", "utf-8"),
        ("Маска\nОтстройка, МГц;Уровень, дБ\n±3,9;-32,8\n±4,2;-73\n±6;-85\n±12;-110\n", "cp1251"),
        ("offset,attenuation_db\n3.9,0\n4.2,40.12\n6,52.12\n12,77.12\n", "utf-8"),
    ],
)
def test_a_users_copy_of_the_table_gives_the_same_margin(saved, trace, text, encoding):
    own = mask(trace, saved("mask.csv", text, encoding)).check
    assert own.worst_margin_db == pytest.approx(mask(trace).check.worst_margin_db, abs=0.05)


def test_a_lopsided_mask_is_not_mirrored(saved, trace):
    text = "offset_mhz,level_db\n-12,-100\n-4.2,-90\n-3.9,-32.8\n3.9,-32.8\n4.2,-60\n12,-100\n"
    check = mask(trace, saved("mask.csv", text)).check
    assert check.verdict == "fail"
    assert all(stretch.to_mhz < 0 for stretch in check.stretches)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("offset_mhz,level_db\n3.9,-32.8\n4.2,x\n", "line 3"),
        ("offset_mhz,level_db\n3.9,32.8\n4.2,73\n", "attenuation_db"),
        ("frequency_mhz,level_db\n501.9,-32.8\n502.2,-73\n", "from the centre"),
        ("offset_mhz,level_a,level_b\n3.9,-32.8,-32.8\n4.2,-73,-83\n", "One column"),
        ("offset_mhz,level_db\n", "two points"),
    ],
)
def test_a_faulty_mask_file_is_refused_by_name(saved, trace, text, words):
    with pytest.raises(InputError, match=rf"mask\.csv.*{words}"):
        mask(trace, saved("mask.csv", text))


def test_a_filter_curve_turns_cannot_tell_into_an_answer(saved):
    noisy = saved("coupler.csv", coupler_trace(World(Options()), 60))
    curve = saved("filter.csv", "offset_mhz,attenuation_db\n3.9,0.3\n6,20\n12,45\n")
    assert mask(noisy, output_filter=curve).check.verdict == "pass"


def test_a_filter_curve_is_never_extrapolated(saved, trace):
    with pytest.raises(InputError, match="from -12 to 12"):
        mask(trace, output_filter=saved("filter.csv", "offset_mhz,attenuation_db\n3.9,0.3\n6,20\n"))
