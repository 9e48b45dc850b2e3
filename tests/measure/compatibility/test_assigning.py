"""Available channels, conflicts and the final check, against the margins of single pairs."""

import math
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

from measure.compatibility.areas import service_area
from measure.compatibility.assigning.availability import Availability
from measure.compatibility.assigning.conflicts import Shifts, pair_margins
from measure.compatibility.assigning.demands import demands_of
from measure.compatibility.assigning.final_check import FinalCheck
from measure.compatibility.assigning.notes import Notes
from measure.compatibility.assigning.occupants import Occupants
from measure.compatibility.channels import channel_named, channels_of
from measure.compatibility.declarations import Declaration, Declarations
from measure.compatibility.emission import emission
from measure.compatibility.margins import both_ways, pair_margin, usable_field
from measure.compatibility.records import OtherService, requirement
from measure.errors import InputError
from tests.support.compatibility import allotment, assignment, away, basis, country, dvbt, station

CH43 = channel_named(43, "dvb-t")
T2 = {"modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}


def required(*values, **keys):
    return assignment(*values, has_channel=False, **keys)


def existing(*values, **keys):
    return assignment(*values, existing=True, **keys)


def judge(own, others=(), declared=(), on=None, **options):
    found = demands_of(own, others, **options)
    occupants = Occupants(on or basis(), found.existing, found.services, Notes())
    return Availability(occupants, Declarations(declared)), found.required


def verdict(new, others, channel=CH43, **options):
    availability, (demand,) = judge([new], others, **options)
    return availability.verdict(demand, channel)


def scattered(count, seed, km=400):
    random = np.random.default_rng(seed)
    for number in range(count):
        keys = {
            "polarisation": "HV"[random.integers(2)],
            "attenuation_h_db": tuple(random.uniform(0, 12, 36)),
        }
        place = away(random.uniform(0, 360), random.uniform(20, km))
        yield (f"S{number}", place, random.uniform(10, 42), random.uniform(30, 300)), keys


def test_a_channel_is_unavailable_under_minus_half_a_decibel():
    """T8: the pair is compatible from 178.6 km, and at 150 km its worst margin is −3.51 dB."""
    near, barely = (verdict(required(), [existing("B", away(0, km))]) for km in (150, 177))
    suffered = [next(one for one in found.limits if one.way == "from") for found in (near, barely)]
    assert (near.state, suffered[0].other) == ("unavailable", "B")
    assert suffered[0].margin_db == pytest.approx(-3.51, abs=0.1)
    assert -0.5 < suffered[1].margin_db < 0
    assert suffered[1] not in barely.failing


def test_the_screen_hides_no_victim():
    others = [existing(*values, **keys) for values, keys in scattered(12, 3, 600)]
    availability, (demand,) = judge([required(erp_dbw=38.0)], others)
    occupants, source = availability.occupants, demand.requirement.on(CH43)
    caused = [one for one in availability.verdict(demand, CH43).limits if one.way == "to"]
    exact = {one.id: occupants.margin(one.id, source).db for one in others}
    assert len(caused) < len(others)
    assert caused[0].margin_db == min(exact.values())
    assert {name for name, db in exact.items() if db < -0.5} <= {one.other for one in caused}
    assert all(floor <= exact[name] for name, floor in occupants.floors_db(source).items())


def test_a_crowded_channel_still_has_its_victims_sought_unless_it_is_closed_already():
    crowd = [existing(f"S{at}", away(15 * at, 700), 0.0) for at in range(21)]
    harmful = verdict(required(erp_dbw=43.0), [existing("B", away(0, 160), 15.0), *crowd])
    jammed = verdict(required(), [existing("B", away(0, 100)), *crowd])
    assert [(one.other, one.way) for one in harmful.failing] == [("B", "to")]
    assert ([(one.other, one.way) for one in jammed.failing], jammed.rise_db) == ([("B", "from")], None)


def test_the_greatest_erp_leaves_the_victim_no_margin():
    victim = existing("B", away(0, 160), 15.0)
    found = verdict(required(erp_dbw=43.0), [victim])
    assert [one.way for one in found.failing] == ["to"]
    lowered = verdict(required(erp_dbw=43.0 + found.rise_db), [victim])
    assert (lowered.state, lowered.margin_db) == ("free", pytest.approx(0, abs=1e-6))


def test_a_small_area_inside_an_allotment_or_a_large_one_overlaps():
    for other in (existing("B", away(0, 10)), replace(allotment("B").members[0], existing=True)):
        found = verdict(required(erp_dbw=-10.0, polarisation="V"), [other])
        assert (found.state, found.rise_db) == ("unavailable", None)
        assert "overlap" in [one.way for one in found.failing]


def test_a_pair_with_no_ratio_is_not_checked():
    analogue = existing("TV", away(0, 500), emission=emission("analogue", channel=8))
    dab = required(emission=emission("t-dab"))
    found = verdict(dab, [analogue], channel_named("7B", "t-dab"))
    assert (found.state, found.rise_db) == ("not-checked", None)
    assert verdict(dab, [analogue], channel_named("12A", "t-dab")).state == "free"


def test_sea_without_curves_is_not_checked_and_stops_a_plan():
    shores = basis(country("North", 44.6, 32, 46, 36), country("South", 40, 32, 42, 36))
    north, south = ("N", (45.1, 34.0), 40.0), ("S", (41.5, 34.0), 40.0)
    assert verdict(required(*north), [existing(*south)]).state == "free"
    assert verdict(required(*north), [existing(*south)], on=shores).state == "not-checked"
    with pytest.raises(InputError, match="crosses sea"):
        pair_margins(shores, [station(*north), station(*south)], Notes())


def test_a_receiving_service_closes_only_its_own_channels():
    lat, lon = away(90, 60)
    telescope = OtherService(id="RA", code="XA8", frequency_mhz=611.0, bandwidth_mhz=6.0, lat=lat, lon=lon)
    found = verdict(required(), [telescope], channel_named(38, "dvb-t"))
    assert [(one.other, one.way) for one in found.failing] == [("RA", "to")]
    assert verdict(required(), [telescope]).state == "free"


@pytest.mark.parametrize(
    ("km", "declared", "state"),
    [
        (100, Declaration("compatible", "A", "B"), "free"),
        (100, Declaration("allow", "A", channels=("43",)), "free"),
        (600, Declaration("incompatible", "B", "A"), "unavailable"),
        (600, Declaration("forbid", "A", channels=("43",)), "unavailable"),
    ],
)
def test_a_declaration_goes_before_the_calculation(km, declared, state):
    others = [existing("B", away(0, km))]
    assert verdict(required(), others).state != state
    assert verdict(required(), others, declared=[declared]).state == state


def test_a_pair_declared_compatible_keeps_its_margin_and_its_field():
    others, agreed = [existing("B", away(0, 100))], [Declaration("compatible", "A", "B")]
    (plain, (demand,)), (declared, _) = judge([required()], others), judge([required()], others, agreed)
    before, after = plain.verdict(demand, CH43), declared.verdict(demand, CH43)
    assert (after.margin_db, after.limiting, after.rise_db) == (before.margin_db, before.limits[0], 0)
    assert declared.served_km2(demand, CH43) == plain.served_km2(demand, CH43)
    far = [existing("B", away(0, 300))]
    assert verdict(required(), far, declared=agreed) == verdict(required(), far)


def test_a_link_that_transmits_inside_the_area_is_named_as_that():
    lat, lon = away(90, 5)
    link = OtherService(
        id="L", code="FK8", frequency_mhz=650.0, bandwidth_mhz=2.0, lat=lat, lon=lon, erp_dbw=-30.0,
        transmits_only=True,
    )  # fmt: skip
    assert verdict(required(), [link]).limiting.way == "inside"


def gap_filler(guard, delay_us=0.0):
    mode = emission("dvb-t2", channel=43, guard_interval=guard, **T2)
    main = existing("M", emission=mode, sfn="net")
    return verdict(
        required("G", away(0, 36), 20.0, 40.0, emission=mode, sfn="net", delay_us=delay_us), [main]
    )


def test_the_own_sfns_channel_is_judged_by_the_guard_interval():
    """36 km are 120 µs, within the 224 µs of 32k and 1/16; a delay of 400 µs puts the signal outside."""
    inside, late = gap_filler("1/16"), gap_filler("1/16", 400.0)
    assert (inside.state, inside.guard.guard_us, inside.guard.margin_db) == ("free", 224, math.inf)
    assert (late.state, [one.way for one in late.failing]) == ("unavailable", ["echo"])
    unknown = gap_filler(None)
    assert (unknown.state, unknown.guard.margin_db) == ("not-checked", None)


def test_default_channels_are_the_systems_band_and_a_list_is_shared_out_by_system():
    dab, t2 = emission("t-dab"), emission("dvb-t2", rpc=1)
    own = [required("T"), required("T2", emission=t2), required("D", emission=dab)]

    def ends(**options):
        found = demands_of(own, **options).required
        return [(one.channels[0].name, one.channels[-1].name) for one in found]

    assert ends() == [("21", "69"), ("21", "60"), ("5A", "12D")]
    assert ends(channels="21-48, 11A-11D") == [("21", "48"), ("21", "48"), ("11A", "11D")]
    with pytest.raises(InputError, match="99"):
        ends(channels="21-48, 99")


@pytest.mark.parametrize("tabulated", [False, True])
def test_the_conflicts_among_many_are_those_of_each_pair(tabulated):
    on = basis()
    many = [station(*values, **keys) for values, keys in scattered(10, 1, 200)] + [allotment(at=away(0, 300))]
    many += [
        requirement(replace(many[at].members[0], id=name)) for at, name in ((2, "a"), (5, "b"), (2, "c"))
    ]
    found = pair_margins(on, many, Notes(), tabulated=tabulated)
    assert [area.requirement.id for area in found.areas] == [one.id for one in many]
    exact = [
        [a, b]
        for a, b in combinations(range(len(many)), 2)
        if not all(one.passes() for one in both_ways(on, found.areas[a], found.areas[b]))
    ]
    assert 10 < len(exact) < 85
    assert found.pairs().tolist() == exact


@pytest.mark.parametrize("km", [30, 150, 190, 240])
def test_band_iii_conflicts_follow_the_overlap_of_each_pair_of_channels(km):
    on, notes = basis(), Notes()
    pair = [
        station(emission=dvbt(1, 202.0), erp_dbw=30.0),
        station("D", away(0, km), 30.0, emission=emission("t-dab")),
    ]
    channels = [*channels_of("dvb-t", "III")[:2], *channels_of("t-dab")[:10]]
    allowed = np.array([[one.width_mhz == 8 for one in channels], [one.width_mhz < 8 for one in channels]])
    shifts = Shifts(on, pair, channels, allowed, notes)
    margins = pair_margins(on, pair, notes, shifts.most_db)
    forbidden = np.zeros((len(channels),) * 2, bool)
    for rule in shifts.rules(margins, 0.0, {}):
        for first, _ in rule.pairs:
            forbidden |= rule.channels.T if first else rule.channels
    areas = margins.areas
    for x, y in product(range(2), range(2, len(channels))):
        moved = [one.emission.on(channels[at]) for one, at in zip(pair, (x, y), strict=True)]
        fails = False
        for a, b in ((0, 1), (1, 0)):
            full, ratio = (
                pair_margin(on, areas[a], areas[b].requirement, co_channel=True),
                on.figures.ratio(moved[a], moved[b]),
            )
            fails |= ratio.known and (full.db + full.ratio.db - ratio.db < 0 or areas[0].overlaps(areas[1]))
        assert forbidden[x, y] == fails, (channels[x].name, channels[y].name)
    assert forbidden.any() or km > 150


def test_pairs_that_pass_fail_together():
    own = [required(), *(required(f"S{azimuth}", away(azimuth, 181)) for azimuth in (0, 15))]
    availability, demands = judge(own)
    on, check = availability.basis, FinalCheck(availability, demands)
    assert all(check.outcomes({0: CH43, other: CH43})[0].passes for other in (1, 2))
    together = check.outcomes(dict.fromkeys(range(3), CH43))[0]
    area = service_area(on, demands[0].requirement.on(CH43))
    exact = usable_field(
        on, area.receivers, [one.requirement.on(CH43) for one in demands[1:]]
    ).margin_db.min()
    assert not together.passes
    assert together.margin_db == pytest.approx(exact, abs=0.01)
    assert set(together.sources) == {"S0", "S15"}


def test_an_existing_station_is_held_against_the_plans_sum():
    victim = existing("X", erp_dbw=10.0, emission=dvbt(2))
    rise_db = verdict(required("S", away(0, 70), 20.0), [victim]).rise_db
    own = [required(f"S{azimuth}", away(azimuth, 70), 20.0 + rise_db) for azimuth in (0, 180)]
    check = FinalCheck(*judge(own, [victim]))
    assert [one.id for one in check.outcomes({0: CH43}) if one.existing] == []
    (harmed,) = (one for one in check.outcomes({0: CH43, 1: CH43}) if one.existing)
    assert (harmed.id, harmed.passes) == ("X", False)
    assert -3.02 < harmed.margin_db < -0.5
