"""Editing `session.toml` and `licence.toml` key by key."""

import difflib
import tomllib
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.errors import InputError
from pipelines.files.config import config_path
from pipelines.jobs.comply.licence import parse_licence
from pipelines.session.editing import session_keys
from pipelines.session.editing.editor import open_editor, open_licence_text, open_settings
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.editing.trial import try_session, try_text
from pipelines.session.folder import open_session
from tests.pipelines.test_guarded_edits import LABEL
from tests.support.typed_sessions import MARKUP, SIGNAL


def of(text, encoding="utf-8"):
    return SettingsText("session.toml", text.encode(encoding), "seen")


def template(lang="en"):
    return of(config_path("templates", f"session.{lang}.toml").read_text(encoding="utf-8"))


def changed(before, after):
    lines = difflib.ndiff(before.text.splitlines(), after.text.splitlines())
    return [" ".join(line.split()) for line in lines if line[0] in "+-"]


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_every_key_that_the_template_offers_is_put_at_its_comment(lang):
    text = template(lang)
    offered = [item for item in text._lines.items if item.is_comment and not item.is_header]
    assert len(offered) > 60
    for item in offered:
        text = text.set(item.path, tomllib.loads(f"x = {item.value}")["x"])
    bare = [" ".join(line.removeprefix("# ").split()) for line in template(lang).text.splitlines()]
    assert [" ".join(line.split()) for line in text.text.splitlines()] == bare


def test_a_key_set_and_removed_keeps_its_explanation():
    before = of('[[stations]]\nid = "A"\n# erp_kw = 5.0     # in kW\n# tilt_deg = 0\n')
    after = before.set(("stations", 0, "erp_kw"), 2.5)
    assert after.text == '[[stations]]\nid = "A"\nerp_kw = 2.5       # in kW\n# tilt_deg = 0\n'
    assert after.remove(("stations", 0, "erp_kw")).text == before.text.replace("5.0", "2.5")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1251", "cp866", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n"])
def test_encoding_and_line_ends_survive(encoding, end):
    text = '# Настройки обследования\nname = "Весна" # название\n\n[signal]\nchannel = 24\n'
    after = of(text.replace("\n", end), encoding).set(("name",), "Осень").set(("signal", "fft"), "8k")
    assert after.data == (text.replace("Весна", "Осень") + 'fft = "8k"\n').replace("\n", end).encode(encoding)


def test_a_letter_that_the_code_page_lacks_is_not_lost():
    after = of('# Настройки обследования\nname = "x"\n', "cp1251").set(("name",), "σ")
    assert after.data.decode("utf-8-sig") == '# Настройки обследования\nname = "σ"\n'


def test_lines_that_are_not_strictly_toml_stay_as_typed():
    text = 'name = «Весна #1»\n[[stations]]\nlat = 47,05 # N\nlon = \n[inputs]\njournal = "C:\\data\\j.csv"'
    after = of(text).set(("stations", 0, "lon"), 29.5).set(("stations", 0, "lat"), 47.1)
    assert after.text == text.replace("47,05", "47.1").replace("lon = ", "lon = 29.5") + "\n"


def test_entries_are_added_and_removed():
    before = template()
    text = before.add_entry(("stations",), {"id": "B", "lat": 47.2, "lon": 29.1})
    assert changed(before, text) == ["+", "+ [[stations]]", '+ id = "B"', "+ lat = 47.2", "+ lon = 29.1"]
    assert text.remove(("stations", 1)).data == before.data
    for serial in "12":
        text = text.add_entry(
            ("equipment", "instruments"), {"serial": serial, "verified_on": date(2026, 1, 2)}
        )
    text = text.set(("equipment", "cable_loss"), 2).set(("stations", 1, "erp_dbw", "1"), 30)
    table = tomllib.loads(text.remove(("stations", 0)).remove(("equipment", "instruments", 0)).text)
    assert table["stations"] == [{"id": "B", "lat": 47.2, "lon": 29.1, "erp_dbw": {"1": 30}}]
    assert table["equipment"] == {
        "cable_loss": 2,
        "instruments": [{"serial": "2", "verified_on": date(2026, 1, 2)}],
    }
    with pytest.raises(InputError, match=r"stations\[6]"):
        text.set(("stations", 5, "lat"), 1)


def test_comments_inside_a_list_survive():
    text = of('[inputs]\ngnss = [\n  "a", # first day\n  "b", # second day\n] # logs\n')
    after = text.set(("inputs", "gnss", 1), "c").add_entry(("inputs", "gnss"), {"path": "d"})
    assert after.get(("inputs", "gnss")) == ["a", "c", {"path": "d"}]
    assert all(comment in after.text for comment in ("# first day", "# second day", "# logs"))


def test_one_signal_becomes_several_and_keeps_its_id(tmp_path):
    text = session_keys.add_signal(template(), "2", SIGNAL | {"channel": 30})
    assert changed(template(), text)[:2] == ["- [signal]", "+ [signals.1]"]
    assert list(try_session(open_editor(tmp_path, tmp_path), text).value.signals) == ["1", "2"]
    assert session_keys.signal_paths(session_keys.remove_signal(text, "1")) == {"2": ("signals", "2")}
    assert session_keys.several_signals(of("signal = { channel = 5 }")).table == {
        "signals": {"1": {"channel": 5}}
    }
    with pytest.raises(InputError, match="taken"):
        session_keys.add_signal(text, "1", SIGNAL)


def test_a_new_session_is_saved_key_by_key(tmp_path):
    editor = open_editor(tmp_path, tmp_path / "new")
    keys = {("stations", 0, "id"): "A", ("stations", 0, "lat"): 47, ("stations", 0, "lon"): 29}
    for path, value in (
        keys | {("signal", key): one for key, one in SIGNAL.items()} | {("name",): MARKUP}
    ).items():
        editor.write(LABEL, open_settings(editor).set(path, value).change())
    assert open_session(tmp_path / "new").settings.name == MARKUP


def test_a_trial_gives_each_refusal_by_its_key_and_writes_nothing(tmp_path):
    text = template().set(("stations", 0, "erp_kw"), "many").set(("location_percent",), 400)
    trial = try_session(open_editor(tmp_path, tmp_path), text.remove(("stations", 0, "lon")))
    assert trial.value is None
    assert set(trial.by_key) == {"location_percent", "stations[1].erp_kw", "stations[1].lon"}
    assert len(trial.under(("stations",))) == 2
    assert "\n" not in trial.of(("location_percent",))[0].worded("ru")
    assert list(tmp_path.iterdir()) == []


def test_a_licence_is_made_and_tried(tmp_path):
    editor = open_editor(tmp_path, tmp_path)
    text = open_licence_text(editor)
    assert "number" in try_text(editor, text, parse_licence).by_key
    editor.write(LABEL, text.add_entry(("stations",), {"id": "A"}).set(("number",), "7").change())
    assert try_text(editor, open_licence_text(editor), parse_licence).value.terms.number == "7"


def test_acceptances_and_headings(tmp_path):
    text = session_keys.accept(template(), "radial_incomplete-00ff00ff", "A lake\nis there")
    text = session_keys.map_heading(text, 'U "вх.", дБ', "level_dbuv")
    settings = try_session(open_editor(tmp_path, tmp_path), text).value.settings
    assert settings.accepted == {"radial_incomplete-00ff00ff": "A lake is there"}
    assert settings.headings == {'U "вх.", дБ': "level_dbuv"}
    text = session_keys.withdraw(
        session_keys.map_heading(text, 'U "вх.", дБ', None), "radial_incomplete-00ff00ff"
    )
    assert text.data == template().data
    with pytest.raises(InputError, match="reason"):
        session_keys.accept(text, "key", " - ")


@given(st.text(), st.text(min_size=1))
def test_any_text_stays_that_text(value, key):
    text = of("[headings]\n").set(("name",), value).set(("headings", key), "note")
    assert text.table == {"name": value, "headings": {key: "note"}}


PATHS = st.sampled_from(
    [("a",), ("t", "x"), ("t", "d", "y"), ("t", "d"), ("t",), ("i", "k"), ("s", 0, "e", "1"), ("n", "m", "k")]
)


@given(st.lists(st.tuples(PATHS, st.sampled_from([None, 1, True, "x", [1], {"y": 2}])), max_size=5))
def test_any_run_of_edits_leaves_valid_toml(edits):
    text = of("a = 0\ni = { k = 0 }\n[t]\nx = '''\n[no]\n'''\nd.y = 0\n[[s]]\n[s.e]\n1 = 0\n[[s]]\nz = 5\n")
    for path, value in edits:
        text = text.set(path, value)
        assert text.get(path) == value
    assert tomllib.loads(text.text)["s"][1] == {"z": 5}
