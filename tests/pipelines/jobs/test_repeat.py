"""`init --from`: what a repeated survey takes from the earlier one, and what it leaves."""

import json
from threading import Event

import pytest

from measure.errors import InputError
from pipelines.answers.progress import JobCancelled, watching
from pipelines.jobs.comply.licence import open_licence
from pipelines.jobs.process import process
from pipelines.jobs.repeat import words
from pipelines.jobs.repeat.repeat import init_from
from pipelines.session.folder import open_session
from pipelines.simulate.campaign import write_campaign
from pipelines.simulate.options import Options
from tests.support.typed_sessions import radials, typed_session

MORE = """
[equipment]
# Calibrated in May.
antenna_factor = "../shared/antenna.csv"
[prediction]
terrain = ["dem/*.hgt"]
[protocol]
number = "17/25"
date = 2025-05-14
owner = "Operator"
approval = { name = "Head", date = 2025-05-20 }
[accepted]
radial_incomplete-1a2b3c4d = "The lake"
"""


def files(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.fixture
def earlier(tmp_path):
    folder = tmp_path / "2025"
    (tmp_path / "shared").mkdir()
    (tmp_path / "shared/antenna.csv").write_text("frequency_mhz,antenna_factor_db\n400,14\n800,18\n")
    rows = radials((0, 90))
    rows[-1]["exclude"] = "The road is closed"
    typed_session(folder, rows, MORE)
    (folder / "dem").mkdir()
    for name in ("dem/N47E029.hgt", "land.shp", "land.dbf", "land.prj", "photo.jpg"):
        (folder / name).write_bytes(b"x")
    licence = '# From the regulator\nnumber = "L"\nterritory = "land.shp"\n'
    licence += '[[stations]]\nid = "A"\nsession = "2025"\n'
    (folder / "licence.toml").write_text(licence)
    return folder


def test_the_set_up_is_carried_over_and_the_survey_is_not(earlier, tmp_path, cli):
    before, new = files(earlier), tmp_path / "north" / "2026"
    done = cli("init", new, "--from", earlier, "--json")
    assert json.loads(done.out)["places"] == 5
    assert files(earlier) == before
    assert set(files(new)) == {
        *("session.toml", "licence.toml", "journal.xlsx", "boundary.csv", "dem/N47E029.hgt"),
        *("land.shp", "land.dbf", "land.prj"),
    }
    session = open_session(new)
    settings, protocol = session.settings, session.settings.protocol
    assert (protocol.number, protocol.date, protocol.approval.date, settings.accepted) == (
        None,
        None,
        None,
        {},
    )
    assert (settings.name, protocol.owner, protocol.approval.name) == ("2026", "Operator", "Head")
    assert session.path(settings.equipment.antenna_factor).samefile(tmp_path / "shared/antenna.csv")
    assert b"# Calibrated in May." in files(new)["session.toml"]
    assert b"# From the regulator" in files(new)["licence.toml"]
    assert open_licence(new).stations[0].session == "2026"


def test_places_are_planned_where_the_gnss_log_put_them(tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    write_campaign(old, Options(radials=1, zones=2, places_per_zone=1, sweeps=2, points=41))
    done = init_from(new, old)
    assert not (old / "results").exists()
    assert not {"gnss", "traces"} & {path.name for path in new.iterdir()}
    assert "gnss/" in done.remarks()[0].en
    measured, planned = process(old)["places"], process(new)["places"]
    assert set(planned["status"]) == {"planned"}
    assert planned[["place", "radial", "zone"]].equals(measured[["place", "radial", "zone"]])
    assert list(planned["planned_lat"]) == pytest.approx(list(measured["lat"]), abs=1e-6)
    assert list(planned["planned_lon"]) == pytest.approx(list(measured["lon"]), abs=1e-6)


def test_nothing_is_overwritten_and_a_cancel_leaves_nothing(earlier, tmp_path):
    (new := tmp_path / "new").mkdir()
    (new / "boundary.csv").write_text("mine")
    for target in (new, earlier):
        with pytest.raises(InputError, match="would replace"):
            init_from(target, earlier)
    assert files(new) == {"boundary.csv": b"mine"}
    cancel = Event()
    with (
        pytest.raises(JobCancelled),
        watching(lambda step: step.name == words.COPYING and step.done == 3 and cancel.set(), cancel=cancel),
    ):
        init_from(tmp_path / "other", earlier)
    assert not (tmp_path / "other").exists()
