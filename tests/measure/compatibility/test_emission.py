import csv

import pytest

from measure.compatibility.channels import RASTERS, channel_at, channel_named, channels_named, channels_of
from measure.compatibility.emission import emission, emission_of, system_variant
from measure.errors import InputError
from measure.systems.signal import Signal


@pytest.mark.parametrize(
    "written",
    [34, 34.0, "34,0", "К34", "K 34", "ch. 34", "E34", "34 ТВК", "34-й канал", "№34", "578", "578,0 МГц"],
)
def test_a_channel_as_people_write_it(written):
    channel = channel_named(written, "dvb-t2")
    assert (channel.name, channel.centre_mhz, channel.width_mhz, channel.band) == ("34", 578, 8, "IV")


@pytest.mark.parametrize("written", ["12C", "12с", "12 c", "block 12C", "227.36", "227,360 MHz"])
def test_a_block_as_people_write_it(written):
    assert channel_named(written, "t-dab").name == "12C"


@pytest.mark.parametrize(
    ("written", "system"),
    [("20", "dvb-t"), ("70", "dvb-t"), ("34.5", "dvb-t"), ("6A", "dvb-t"), ("34", "t-dab"), ("578", "t-dab"),
     ("578000", "dvb-t"), ("", "dvb-t"), ("nan", "dvb-t")],
)  # fmt: skip
def test_what_is_no_channel_of_the_system_is_refused(written, system):
    with pytest.raises(InputError):
        channel_named(written, system)


def test_a_number_in_band_iii_means_the_rasters_own_channel():
    centres = {
        raster: channel_named(6, "dvb-t", raster).centre_mhz for raster in ("D", "B", "K1", "L", "B-Morocco")
    }
    assert centres == {"D": 178, "B": 184.5, "K1": 186, "L": 186.75, "B-Morocco": 181.5}
    assert (
        channel_named("E6", "dvb-t") == channel_named(6, "dvb-t", width_mhz=7) == channel_at(184.5, "dvb-t")
    )
    assert channel_named("E", "dvb-t", "Italy").centre_mhz == 186


def test_an_offset_keeps_the_name_and_a_vision_carrier_gives_the_channel():
    assert (channel_at(578.167, "dvb-t").name, channel_at(578.167, "dvb-t").centre_mhz) == ("34", 578.167)
    assert channel_at(575.25, "analogue") == channel_named(34, "analogue")
    assert channel_at(575.25, "dvb-t").name == "575.25 MHz"


@pytest.mark.parametrize(
    ("written", "system", "names"),
    [
        ("23, 21 – 22; 35", "dvb-t", "21 22 23 35"),
        ("21,22", "dvb-t", "21 22"),
        ("11-22", "dvb-t", "11 12 21 22"),
        ("474,482 МГц", "dvb-t", "21 22"),
        ("5C..6a", "t-dab", "5C 5D 6A"),
        ("227,360", "t-dab", "12C"),
        ("Band III", "dvb-t2", "6 7 8 9 10 11 12"),
    ],
)
def test_lists_of_channels(written, system, names):
    assert [channel.name for channel in channels_named(written, system)] == names.split()


@pytest.mark.parametrize("written", ["30-21", "21-", "", "21, x"])
def test_a_doubtful_list_is_refused(written):
    with pytest.raises(InputError):
        channels_named(written, "dvb-t")


@pytest.mark.parametrize(("channels", "blocks"), [(2, 9), (4, 18), (7, 32)])
def test_t5_the_blocks_inside_channels_of_8_mhz(channels, blocks):
    top_mhz = channels_of("dvb-t", "III")[channels - 1].high_mhz
    assert sum(each.low_mhz >= 174 and each.high_mhz <= top_mhz for each in channels_of("t-dab")) == blocks


def test_the_rasters_are_the_reports(shared):
    def rows(name):
        return list(
            csv.DictReader(shared(f"tables/rrc04/{name}.csv").read_text(encoding="utf-8").splitlines())
        )

    names = {"B (Italy)": "B-Italy", "B (Morocco)": "B-Morocco", "D, D1": "D"}
    printed = {
        (
            names.get(row["system"], row["system"]),
            row["channel"],
            float(row["low_mhz"]),
            float(row["high_mhz"]),
        )
        for row in rows("A.3.1-1_to_8_band_iii_channels")
    }
    assert printed == {(c.raster, c.name, c.low_mhz, c.high_mhz) for each in RASTERS.values() for c in each}
    blocks = [(row["block"], float(row["centre_mhz"])) for row in rows("A.3.1-10_t-dab_blocks")]
    assert blocks == [(block.name, block.centre_mhz) for block in channels_of("t-dab")]


@pytest.mark.parametrize(
    ("system", "keys", "described"),
    [
        ("T2", {"rpc": "RPC1", "channel": "К34"}, "DVB-T2 RPC 1, channel 34 (578 MHz)"),
        ("DAB+", {"channel": "12с"}, "T-DAB RPC 4, block 12C (227.36 MHz)"),
        ("T-DAB", {"reception": "PI"}, "T-DAB RPC 5, 200 MHz"),
        ("СЕКАМ D/K", {"frequency_mhz": 575.25}, "analogue television SECAM D/K, channel 34 (578 MHz)"),
        ("PAL B", {"channel": 6}, "analogue television PAL B, channel 6 (184.5 MHz)"),
        ("DVB-T", {"system_variant": "F3", "channel": 5, "reception": "подвижный"},
         "DVB-T 64-QAM 3/4, mobile reception, channel 5 (177.5 MHz)"),
    ],
)  # fmt: skip
def test_an_emission_as_people_write_it(system, keys, described):
    sent = emission(system, **keys)
    assert sent.description.en == described
    assert system_variant(sent) == keys.get("system_variant")


@pytest.mark.parametrize(
    ("system", "keys", "key"),
    [
        ("FM", {}, "system"),
        ("DVB-T", {"channel": 34}, "rpc"),
        ("DVB-T", {"rpc": 4}, "rpc"),
        ("DVB-T", {"rpc": 1, "reception": "mobile"}, "reception"),
        ("DVB-T", {"rpc": 1, "channel": 34, "frequency_mhz": 586}, "frequency_mhz"),
        ("DVB-T", {"rpc": 1, "channel": 34, "bandwidth_mhz": 7}, "channel"),
        ("DVB-T", {"system_variant": "C2", "modulation": "QPSK"}, "modulation"),
        ("DVB-T", {"rpc": 1, "mask": "tight"}, "mask"),
        ("analogue", {"analogue_system": "NTSC M"}, "analogue_system"),
    ],
)
def test_a_contradiction_is_refused_with_its_key(system, keys, key):
    with pytest.raises(InputError) as refused:
        emission(system, **keys)
    assert refused.value.key == key


def test_an_emission_moved_to_a_channel_is_the_one_made_there():
    there = emission("dvb-t", rpc=2, channel="E7")
    assert emission("dvb-t", rpc=2, channel=34).on(there.channel) == there
    assert emission_of(Signal(system="dvb-t", rpc=2, channel=7, bandwidth_mhz=7, name="MUX")) == there
    with pytest.raises(InputError):
        there.on(channel_named("12C", "t-dab"))
