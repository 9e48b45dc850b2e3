import re

import pytest

from measure.errors import InputError
from measure.instruments.profile import commands_of, load_profile
from pipelines.files.config import config_path
from tests.support.instruments import SHIPPED, shipped

MANDATORY = {"*IDN?", "*OPC?", "SYST:ERR?"}
FROM_THE_MAKERS_OWN_SOURCES = {"DET:TRAC1", "version"}
FROM_SOURCES_THAT_THE_PROFILE_NAMES = {
    "hexylon": {"INPUT", "MODE", "PAR"},
    "keysight-fieldfox": {"SENS:POW:RF:EXTG"},
    "keysight-x-series": {
        "SENS:CORR:SA:RF:GAIN",
        "DISP:WIND:TRAC:Y:RLEV:OFFS",
        "SENS:CORR:IMP",
        "SENS:CORR:CSET:ALL",
    },
    "rigol-dsa800": {"SENS:CORR:CSET:ALL:STAT", "DISP:WINDOW:TRAC:Y:SCAL:RLEV:OFFS"},
    "rs-etl": {"DISP:TRAC:Y:RLEV:OFFS"},
    "rs-fsh": {"CALC:MARK:FUNC:CPOW:MODE"},
    "rs-fsv": {"DISP:TRAC:Y:RLEV:OFFS"},
    "siglent-ssa3000x": {"SENS:CORR:CSET:ALL:STAT", "DISP:WIND:TRAC:Y:SCAL:RLEV:OFFS", "SENS:CORR:IMP"},
    "tinysa": {"ext_gain"},
}


def edited(tmp_path, old, new):
    text = config_path("instruments", "rs-etl.toml").read_text(encoding="utf-8")
    assert old in text
    (tmp_path / "own.toml").write_text(text.replace(old, new), encoding="utf-8")
    return tmp_path / "own.toml"


@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_profile_claims_no_trial_on_hardware(name):
    profile = shipped(name)
    assert not profile.tried_on_hardware
    assert (profile.lber is not None) == (name in ("rs-etl", "hexylon"))


@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_profile_invents_no_command(name, shared):
    quoted = re.findall(r"`([^`]+)`", shared("design/scpi.md").read_text(encoding="utf-8"))
    known = {command.split()[0].rstrip("?") for command in quoted} | {"SENS:FREQ:STOP"}
    headers = {command.split()[0].rstrip("?") for command in set(commands_of(shipped(name))) - MANDATORY}
    assert headers - FROM_THE_MAKERS_OWN_SOURCES <= known | FROM_SOURCES_THAT_THE_PROFILE_NAMES.get(
        name, set()
    )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("{span_hz}", "{spam_hz}", "spam_hz"),
        ("\ntrace = ", "\ntrase = ", "trace"),
        ("\nrbw_hz = ", "\n# ", "needs rbw_hz"),
        ("\nvbw_hz = ", "\nvbw = ", "settings.vbw"),
        ("\nchannel_bandwidth_hz = ", "\n# ", "channel_bandwidth_hz"),
        ('identity = ["ETL"]', "identity = []", "identity"),
        ("[sweep]", "[sweep]\nlevel_at = 2", "values_per_point"),
        ("RES? BBCH", "RES? BERLdpc", "before the LDPC decoder"),
    ],
)
def test_flawed_profile_is_refused_by_name(tmp_path, old, new, words):
    with pytest.raises(InputError) as refusal:
        load_profile(edited(tmp_path, old, new))
    assert "own.toml" in str(refusal.value)
    assert words in str(refusal.value)
