import pytest

from measure.errors import InputError
from pipelines.jobs.threshold import signal_of
from pipelines.simulate.options import TABLE_4_SIGNAL


@pytest.mark.parametrize(
    ("key", "written"),
    [
        ("system", "DVB-T2"),
        ("modulation", "64QAM"),
        ("modulation", "qam 64"),
        ("modulation", "64-КАМ"),
        ("pilot_pattern", "РР4"),
        ("pilot_pattern", 4),
        ("fft", "32К"),
        ("code_rate", "4 / 5"),
        ("channel", "24"),
        ("reception", "FX"),
    ],
)
def test_usual_spellings_give_the_same_signal(key, written):
    assert signal_of({**TABLE_4_SIGNAL, key: written}) == signal_of({**TABLE_4_SIGNAL})


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"channel": 13}, "channel"),
        ({"channel": 61}, "channel"),
        ({"channel": None}, "channel"),
        ({"channel": True}, "channel"),
        ({"channel": None, "frequency_mhz": 300}, "frequency_mhz"),
        ({"channel": None, "frequency_mhz": 498e6}, "frequency_mhz"),
        ({"frequency_mhz": 506}, "frequency_mhz"),
        ({"code_rate": "7/8"}, "code_rate"),
        ({"code_rate": None}, "code_rate"),
        ({"pilot_pattern": "PP9"}, "pilot_pattern"),
        ({"bandwidth_mhz": 7}, "bandwidth_mhz"),
        ({"system": "atsc"}, "system"),
        ({"system": "dvb-t", "code_rate": "2/3"}, "pilot_pattern"),
        ({"reception": "handheld-indoor"}, "reception"),
        ({"rpc": 1}, "rpc"),
        ({"cn_db": float("nan")}, "cn_db"),
    ],
)
def test_a_wrong_or_missing_key_is_refused_by_name(keys, key):
    with pytest.raises(InputError) as refusal:
        signal_of({**TABLE_4_SIGNAL, **keys})
    assert refusal.value.key == key


@pytest.mark.parametrize(
    ("keys", "expected_mhz"),
    [
        ({"system": "dvb-t", "rpc": 1, "channel": 69}, 858),
        ({"system": "dvb-t", "rpc": 1, "channel": 7}, 186),
        ({"system": "dvb-t", "rpc": 1, "channel": 7, "bandwidth_mhz": 7}, 191.5),
        ({"system": "dab", "channel": "5a"}, 174.928),
        ({"system": "t-dab", "channel": "10D"}, 215.072),
    ],
)
def test_each_system_has_its_own_channels(keys, expected_mhz):
    assert signal_of(keys).centre_mhz == expected_mhz


@pytest.mark.parametrize("written", ["1/3", "0,333", 0.33, "PL1"])
def test_a_drm_code_rate_may_be_a_fraction_a_decimal_or_a_protection_level(written):
    keys = {"system": "drm", "frequency_mhz": 95.7, "modulation": "QAM-4", "code_rate": written}
    assert signal_of(keys).code_rate == "0.33"


def test_a_configuration_contradicted_by_the_reception_is_refused():
    with pytest.raises(InputError, match="RPC 1"):
        signal_of({"system": "dvb-t", "channel": 30, "rpc": "RPC1", "reception": "mobile"})


@pytest.mark.parametrize(
    "keys",
    [TABLE_4_SIGNAL, {"system": "t-dab", "channel": "12C", "rpc": 5}, {"system": "fm", "frequency_mhz": 100}],
)
def test_a_stored_signal_reads_back_as_itself(keys):
    signal = signal_of({**keys})
    assert signal_of(signal.model_dump(mode="json")) == signal
