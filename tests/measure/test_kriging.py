"""The Gaussian process against its textbook formulas, and against brute force."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.special import ndtr

from measure.kriging.bounds import stand_ins
from measure.kriging.covariance import Covariance
from measure.kriging.observations import Observations, Sites, merged
from measure.kriging.posterior import Posterior
from measure.kriging.shares import delegates, joint_draws, share_from
from measure.kriging.sizes import TermPriors, learn_covariance

MODEL = Covariance(np.array([3.0, 4.0]), np.array([0.3, 5.0]), 2.0, 3.0, np.array([5.0, 0.3]), 0.01)
PRIORS = TermPriors(MODEL.term_sd, np.array([True, False]), np.array([False, True]))


def sites(xy_km):
    count, terms = len(xy_km), np.column_stack([np.ones(len(xy_km)), xy_km[:, 0]])
    return Sites(xy_km, np.zeros(count, int), terms, np.zeros(count), 3 * np.abs(xy_km[:, 1]))


def observed(xy_km, model=MODEL, seed=0):
    where, no = sites(xy_km), np.zeros(len(xy_km), bool)
    seen = Observations(
        xy_km, where.layer, where.terms, where.spread_km, where.depth_db, no * 0.0, no, no, no + 1.0
    )
    factor = np.linalg.cholesky(model.of(seen) + model.of_terms(seen))
    return replace(seen, value_db=factor @ np.random.default_rng(seed).standard_normal(len(seen)))


def scattered(count, seed=0):
    return np.random.default_rng(seed).uniform(-15, 15, (count, 2))


def prior(first, second):
    apart = np.linalg.norm(first[:, None] - second, axis=2)
    gains = np.outer(*(np.sqrt(1 + (0.03 * each[:, 1]) ** 2) for each in (first, second)))
    shadow = 9 * np.exp(-apart / 0.3) + 16 * np.exp(-apart / 5)
    return gains * shadow + 25 + 0.09 * np.outer(first[:, 0], second[:, 0])


def test_the_posterior_is_the_textbook_one():
    seen, wanted = observed(scattered(40)), scattered(7, 1)
    across = prior(wanted, seen.xy_km)
    weights = across @ np.linalg.inv(prior(seen.xy_km, seen.xy_km) + (4 + 0.09) * np.eye(40))
    covariance, posterior = prior(wanted, wanted) - weights @ across.T, Posterior(seen, MODEL)
    mean, variance = posterior.at(sites(wanted))
    assert mean == pytest.approx(weights @ seen.value_db)
    assert variance == pytest.approx(np.diag(covariance))
    assert posterior.covariance(sites(wanted)) == pytest.approx(covariance)


def test_a_group_left_out_is_foretold_as_by_a_fit_without_it():
    seen, groups = observed(scattered(30)), np.arange(30) // 5
    (left,) = Posterior(seen, MODEL).left_out(groups)
    mean, variance = Posterior(seen[groups != 2], MODEL).at(seen[groups == 2])
    assert left.error_db[groups == 2] == pytest.approx(seen.value_db[groups == 2] - mean)
    assert left.sd_db[groups == 2] ** 2 == pytest.approx(variance + 4.09)


def test_tiles_give_the_mean_within_a_tenth_of_a_db_and_never_a_smaller_variance():
    posterior, many = Posterior(observed(scattered(300)), MODEL), sites(scattered(30_000, 2) * 1.3)
    (mean, variance), (exact_mean, exact_variance) = posterior.at(many), posterior.at(many[:500])
    assert mean[:500] == pytest.approx(exact_mean, abs=0.1)
    assert np.all((variance[:500] > 0.999 * exact_variance) & (variance[:500] < 1.05 * exact_variance))


def test_bounds_tell_what_rejection_sampling_does():
    covariance = prior(*[np.array([[0, 0], [0.05, 0], [0.1, 0], [3, 0.0]])] * 2) + 4 * np.eye(4)
    draws = np.random.default_rng(0).multivariate_normal(np.zeros(4), covariance, 200_000)
    kept = draws[(draws[:, :3] < -6).all(axis=1), 3]
    values, added = stand_ins(covariance[:3, :3], np.full(3, -6.0), np.ones(3, bool))
    weights = np.linalg.solve(covariance[:3, :3] + np.diag(added), covariance[:3, 3])
    assert weights @ values == pytest.approx(kept.mean(), abs=0.15)
    assert np.sqrt(covariance[3, 3] - weights @ covariance[:3, 3]) == pytest.approx(kept.std(), abs=0.15)


def test_a_bound_far_above_the_field_changes_nothing():
    seen = observed(scattered(20))
    bounded = replace(seen, value_db=np.append(80.0, seen.value_db[1:]), upper=np.arange(20) == 0)
    with_it, without = (Posterior(each, MODEL).at(seen[:1]) for each in (bounded, seen[1:]))
    assert np.ravel(with_it) == pytest.approx(np.ravel(without), abs=0.01)


@pytest.mark.parametrize(("shadow_db", "stop_db"), [(2.5, 5.0), (7.0, 1.0)])
def test_sizes_are_learnt_from_many_observations(shadow_db, stop_db):
    xy_km = np.repeat(scattered(70), 4, axis=0) + scattered(280, 1) / 500
    truth = replace(MODEL, shadow_db=np.full(2, shadow_db), stop_db=stop_db)
    learnt = learn_covariance(observed(xy_km, truth), PRIORS)
    assert learnt.shadow_variance**0.5 == pytest.approx(truth.shadow_variance**0.5, rel=0.3)
    assert learnt.stop_db == pytest.approx(stop_db, rel=0.3)


def test_three_observations_that_agree_do_not_make_the_shadowing_small():
    seen = replace(observed(scattered(3)), value_db=np.zeros(3))
    assert learn_covariance(seen, PRIORS).shadow_variance ** 0.5 > 3.5


def test_merged_observations_still_give_honest_intervals():
    everything = observed(scattered(1200) / 3)
    seen, wanted = everything[:900], everything[900:]
    means, owner = merged(seen, np.zeros(900, int), 120)
    assert len(means) <= 120
    assert means.value_db[owner].sum() == pytest.approx(seen.value_db.sum())
    mean, variance = Posterior(means, MODEL).at(wanted)
    assert np.std((wanted.value_db - mean) / np.sqrt(variance + 4)) == pytest.approx(1, abs=0.12)


@pytest.mark.parametrize("most", [400, 100])
def test_a_common_error_does_not_average_out_of_a_share(most):
    margin, weight = np.linspace(-20, 20, 400), np.full(400, 1 / 400)
    widths = []
    for covariance in (16 * np.eye(400), np.full((400, 400), 16.0)):
        drawn = delegates(weight, ndtr(margin / 4), most)
        covered = joint_draws(margin[drawn.index], covariance[np.ix_(drawn.index, drawn.index)]) > 0
        share = share_from(weight, ndtr(margin / 4), drawn, covered, 1.0, 0.0)
        assert share.best == pytest.approx(0.5)
        widths.append(share.high - share.low)
    assert widths[0] < 0.08
    assert widths[1] == pytest.approx(2 * 1.645 * 4 / 40, abs=0.025)
