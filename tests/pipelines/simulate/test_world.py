import numpy as np
import pytest

from measure.geodesy import destination
from measure.method.channel import sigma_sp_db
from measure.method.level import channel_power_db, erp_from_field_dbw, mean_power_db, points_within
from pipelines.simulate.analyser import Analyser
from pipelines.simulate.options import Options
from pipelines.simulate.world import World


@pytest.mark.parametrize(("lat", "lon"), [(47, 29), (-41, 179.9), (70, -150)])
def test_the_median_field_is_the_threshold_on_the_true_boundary(lat, lon):
    world, azimuths = World(Options(lat=lat, lon=lon)), np.arange(0, 360, 30)
    edge = destination(lat, lon, azimuths, world.radius_km("A", azimuths))
    assert world.median_dbuv_m("A", *edge) == pytest.approx(world.planning.e_med_dbuv_m, abs=1e-6)


def test_the_first_zone_sees_the_declared_power_in_free_space():
    world = World(Options())
    e_dbuv_m = world.median_dbuv_m("A", *world.position("A", 10, world.clear_km)) + world.c_sigma_db(0.5)
    assert erp_from_field_dbw(e_dbuv_m, world.clear_km) == pytest.approx(world.erp_dbw, abs=0.1)


def test_shadowing_has_its_stated_spread_and_stays_where_it_is():
    world, random = World(Options(shadowing_db=4)), np.random.default_rng(0)
    spots = destination(47.05, 29.35, random.uniform(0, 360, 4000), random.uniform(5, 50, 4000))
    shadow_db = world.field_dbuv_m("A", *spots) - world.median_dbuv_m("A", *spots)
    assert (shadow_db.mean(), shadow_db.std()) == pytest.approx((0, np.hypot(4, 2)), abs=0.25)
    assert np.array_equal(World(world.options).field_dbuv_m("A", *spots), world.field_dbuv_m("A", *spots))


def measured(analyser, e_dbuv_m, channel):
    levels = analyser.sweeps_dbuv(np.random.default_rng(1), np.full(200, e_dbuv_m), channel)
    within = levels[:, points_within(analyser.frequency_hz, 498e6, 7.77e6 / 2)]
    return channel_power_db(mean_power_db(within), 7.77e6, 1.065 * 30e3).mean(), sigma_sp_db(within).mean()


@pytest.mark.parametrize("sigma_db", [0.5, 2, 4])
def test_sweeps_hold_the_true_level_and_the_echoes_give_the_true_sigma(sigma_db):
    analyser = Analyser(World(Options()))
    channel = analyser.channel(np.random.default_rng(2), sigma_db)
    assert channel.sigma_sp_db == pytest.approx(sigma_db, rel=0.15)
    assert measured(analyser, 80.0, channel) == pytest.approx(
        (80 - analyser.k_db, channel.sigma_sp_db), abs=0.06
    )


def test_with_no_signal_the_analyser_shows_its_noise_floor():
    analyser = Analyser(World(Options()))
    u_dbuv, _ = measured(analyser, -np.inf, analyser.channel(np.random.default_rng(2), 2))
    assert u_dbuv == pytest.approx(analyser.noise_floor_dbuv, abs=0.05)


@pytest.mark.parametrize("keys", [{"mishaps": ("flood",)}, {"traces": "xlsx"}, {"stations": 0}])
def test_options_that_cannot_be_simulated_are_refused(keys):
    with pytest.raises(ValueError, match=r"Unknown|needs"):
        Options(**keys)
