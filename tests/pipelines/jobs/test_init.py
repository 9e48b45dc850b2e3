import re
import tomllib

import openpyxl
import pytest

from pipelines.jobs.init import init
from pipelines.session.folder import open_session
from pipelines.session.journal.reader import read_journal
from pipelines.session.settings import equipment, settings, station

pytestmark = pytest.mark.parametrize("lang", ["en", "ru"])


def test_a_new_session_loads_as_it_is(cli, tmp_path, lang):
    folder = tmp_path / "новая сессия"
    assert cli("init", folder, "--lang", lang).status == 0
    session = open_session(folder)
    assert read_journal(folder / session.settings.inputs.journal.path) == ([], [])
    assert ("Мультиплекс" in (folder / "session.toml").read_text(encoding="utf-8")) == (lang == "ru")


def test_the_template_names_every_key_of_a_session(tmp_path, lang):
    named = set(
        re.findall(r"\w+(?= = |\]|\.\w+\])", init(tmp_path, lang).settings.read_text(encoding="utf-8"))
    )
    models = (settings.Settings, settings.Inputs, settings.LogInput, settings.Protocol, station.Station)
    for model in (*models, equipment.Equipment, equipment.Instrument):
        assert set(model.model_fields) - named == set()


def test_every_optional_key_is_valid_once_its_mark_is_removed(tmp_path, lang):
    text = init(tmp_path, lang).settings.read_text(encoding="utf-8")
    everything = re.sub(r"(?m)^# (?!erp_kw|bin_width_hz)", "", text)
    assert settings.Settings.model_validate(tomllib.loads(everything)).stations[0].crs == "СК-42"


def test_the_journal_has_text_ids_and_drop_down_lists(tmp_path, lang):
    sheet = openpyxl.load_workbook(init(tmp_path, lang).journal).active
    rules = {rule.promptTitle: rule for rule in sheet.data_validations.dataValidation}
    for name in ("place", "station", "signal", "setup", "radial", "zone", "area", "square"):
        letter = re.match("[A-Z]+", str(rules[name].sqref))[0]
        assert sheet.column_dimensions[letter].number_format == "@"
    assert rules["artefacts"].formula1 == {"en": '"yes,no"', "ru": '"да,нет"'}[lang]
    assert not rules["interference"].showErrorMessage


def test_nothing_is_overwritten(cli, tmp_path, lang):
    (tmp_path / "journal.csv").write_text("place\nP\n", encoding="utf-8")
    session = init(tmp_path, lang)
    assert open_session(tmp_path).settings.inputs.journal.path == "journal.csv"
    session.settings.write_text("mine", encoding="utf-8")
    run = cli("init", tmp_path, "--lang", lang)
    assert (run.status, "already holds" in run.err) == (2, True)
    assert sorted(path.read_text(encoding="utf-8") for path in tmp_path.iterdir()) == ["mine", "place\nP\n"]
