"""A reader from another package, found through its entry point."""

import json
import re
import sys
from pathlib import Path

import pytest

from measure.readers import registry
from pipelines.stages.run import compute
from tests.support.drives import write_session

PAGE = Path(__file__).parents[4] / "docs" / "adding-a-reader.md"
SWEEP = "ACME 30000\n" + "".join(f"{493_000_000 + 50_000 * step} 30\n" for step in range(201))


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Puts a package with the entry point `acme` on the path; by default the example of the manual."""

    def package(source=None):
        example = re.search(
            r"```python\n(# acme_reader\.py.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL
        )
        (tmp_path / "acme_reader.py").write_text(source or example[1], encoding="utf-8")
        (info := tmp_path / "acme_reader-1.0.dist-info").mkdir()
        (info / "METADATA").write_text("Name: acme-reader\nVersion: 1.0\n", encoding="utf-8")
        (info / "entry_points.txt").write_text(
            "[t2survey.readers]\nacme = acme_reader:READER\n", encoding="utf-8"
        )
        (tmp_path / "sweep").write_text(SWEEP, encoding="utf-8")
        monkeypatch.syspath_prepend(tmp_path)
        registry.add_ons.cache_clear()
        return tmp_path / "sweep"

    yield package
    sys.modules.pop("acme_reader", None)
    registry.add_ons.cache_clear()


def test_the_manuals_example_is_listed_and_read_by_inspect_and_process(cli, install, tmp_path):
    without = registry.fingerprint("traces")
    sweep = install()
    assert registry.fingerprint("traces") != without
    assert "acme" in [each["format"] for each in json.loads(cli("inspect", "--formats", "--json").out)]
    found = json.loads(cli("inspect", sweep, "--json").out)
    assert (found["format"], found["points"], found["rbw_hz"]) == ("acme", 201, 30e3)
    (tmp_path / "journal.csv").write_text("place,traces,lat,lon\n1,sweep,47.1,29.35\n", encoding="utf-8")
    survey = compute(write_session(tmp_path, '[inputs]\njournal = "journal.csv"'))
    assert survey["places"]["e_dbuv_m"][0] == pytest.approx(30 + 23.86 + 20, abs=0.01)


def test_an_add_ons_calibration_table_serves_process(install, tmp_path):
    install(
        "import numpy as np\n"
        "from t2survey import Calibration, Reader\n"
        "table = Calibration(np.array([398.0, 598.0]), np.array([2.0, 4.0]))\n"
        "READER = Reader('acme', 'calibration', 'Acme', 1, lambda file: 'ACME' in file.head, lambda file: "
        "table)"
    )
    (tmp_path / "journal.csv").write_text("place,level_dbuv,lat,lon\n1,50,47.1,29.35\n", encoding="utf-8")
    session = write_session(tmp_path, '[inputs]\njournal = "journal.csv"', equipment='cable_loss = "sweep"\n')
    assert compute(session)["places"]["e_dbuv_m"][0] == pytest.approx(50 + 20 + 3)


def test_a_fault_in_an_add_on_is_an_error_that_names_it_and_the_file(cli, install):
    sweep = install()
    sweep.write_text("ACME wide\n", encoding="utf-8")
    run = cli("inspect", sweep)
    assert run.status == 2 and re.search("sweep.*acme failed: ValueError", run.err)


def test_an_add_on_that_cannot_be_loaded_is_named_and_stops_no_other_reader(cli, install):
    install("import a_missing_library")
    run = cli("inspect", "--formats")
    assert (run.status, "rs_dat" in run.out, "a_missing_library" in run.err) == (0, True, True)
