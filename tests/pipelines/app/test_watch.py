"""What makes an open screen load again."""

import shutil

from pipelines.app.watch import files_stamp, has_changed, inputs_stamp
from pipelines.jobs.process import process
from tests.support.typed_sessions import radials, typed_session


def test_a_change_of_an_input_in_a_subfolder_is_seen(tmp_path):
    typed_session(tmp_path, radials())
    (tmp_path / "typed").mkdir()
    journal = (tmp_path / "journal.csv").rename(tmp_path / "typed/journal.csv")
    settings = tmp_path / "session.toml"
    settings.write_text(settings.read_text("utf-8").replace("journal.csv", "typed/journal.csv"), "utf-8")
    process(tmp_path)
    before = files_stamp(tmp_path)
    assert files_stamp(tmp_path) == before
    journal.write_bytes(journal.read_bytes() + b"\n")
    assert files_stamp(tmp_path) != before


def test_a_run_changes_no_input_and_a_save_during_it_does(tmp_path):
    typed_session(tmp_path, radials())
    shutil.rmtree(tmp_path / "results")
    before = inputs_stamp(tmp_path)
    process(tmp_path)
    assert not has_changed(tmp_path, before)
    journal = tmp_path / "journal.csv"
    journal.write_bytes(journal.read_bytes() + b"\n")
    assert has_changed(tmp_path, before)
