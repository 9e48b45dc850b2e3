import itertools
import random

import numpy as np
import pytest

from measure.colouring.problem import LEFT_OUT, Conflicts, Problem
from measure.colouring.solve import solve


def plain(size, width, pairs):
    return Problem(np.ones((size, width), dtype=bool), [Conflicts(np.array(pairs))])


def small_problem(seed):
    """Lists of channels, co-channel conflicts, and one-way conflicts between given channels."""
    dice = random.Random(seed)
    size, width = dice.randint(2, 7), dice.randint(1, 4)
    share = dice.choice([0.5, 0.8, 1])
    allowed = np.array([[dice.random() < share for _ in range(width)] for _ in range(size)])

    def pairs():
        return np.array([dice.sample(range(size), 2) for _ in range(dice.randint(0, 14))])

    def channels():
        return np.array([dice.choices(range(width), k=2) for _ in range(dice.randint(0, 5))])

    between = [Conflicts(pairs(), channels()) for _ in range(dice.choice([0, 0, 1, 3]))]
    return Problem(allowed, [Conflicts(pairs()), *between])


def exclusions(problem):
    found = set()
    for group in problem.conflicts:
        same = [(one, one) for one in range(problem.allowed.shape[1])]
        for a, b in group.pairs.tolist():
            for x, y in same if group.channels is None else group.channels.tolist():
                found |= {(a, x, b, y), (b, y, a, x)}
    return found


def best_of_all(problem, fixed=()):
    """The most placed and the fewest channels, by writing out every plan."""
    barred, plans = exclusions(problem), [()]
    for one, row in enumerate(problem.allowed):
        choices = [fixed[one]] if one in fixed else [LEFT_OUT, *np.flatnonzero(row).tolist()]
        plans = [
            (*plan, channel)
            for plan in plans
            for channel in choices
            if not any((one, channel, *other) in barred for other in enumerate(plan))
        ]
    placed, fewest = max((len(plan) - plan.count(LEFT_OUT), -len({*plan} - {LEFT_OUT})) for plan in plans)
    return placed, -fewest


def planted(size, width, share, seed=1):
    """A graph that is known to fit on `width` channels."""
    dice = random.Random(seed)
    pairs = itertools.combinations(range(size), 2)
    return [(a, b) for a, b in pairs if (a - b) % width and dice.random() < share]


def test_small_problems_get_the_best_of_all_plans_with_its_proof_and_its_blockers():
    for seed in range(150):
        problem = small_problem(seed)
        plan, barred = solve(problem, steps=2000, seed=seed), exclusions(problem)
        assert (plan.placed, plan.channels_used) == best_of_all(problem), seed
        assert plan.proved_best, seed
        placed = [(one, channel) for one, channel in enumerate(plan.channels.tolist()) if channel != LEFT_OUT]
        assert all(problem.allowed[one] for one in placed)
        assert not any((*a, *b) in barred for a in placed for b in placed)
        assert plan.blockers == {
            one: {
                channel: tuple(other[0] for other in placed if (one, channel, *other) in barred)
                for channel in np.flatnonzero(problem.allowed[one])
            }
            for one in plan.left_out
        }
        for a, b in itertools.combinations(plan.clique, 2):
            shared = np.flatnonzero(problem.allowed[a] & problem.allowed[b])
            assert all((a, channel, b, channel) in barred for channel in shared)


def test_the_bounds_hold_however_few_the_steps():
    for seed in range(200, 300):
        problem = small_problem(seed)
        plan, (placed, channels) = solve(problem, steps=seed % 3), best_of_all(problem)
        assert plan.most_placed >= placed
        assert plan.placed < placed or plan.least_channels <= channels
        assert all(by for blocked in plan.blockers.values() for by in blocked.values())


def test_a_fixed_requirement_stays_whoever_else_is_left_out():
    for seed in range(350, 420):
        problem = small_problem(seed)
        if problem.allowed[-1].any():
            last, start = len(problem.allowed) - 1, np.zeros(len(problem.allowed), dtype=int)
            start[last] = np.flatnonzero(problem.allowed[last])[-1]
            plan = solve(problem, start=start, fixed=[last], steps=2000)
            assert plan.channels[last] == start[last]
            assert (plan.placed, plan.channels_used) == best_of_all(problem, {last: start[last]}), seed


def test_of_two_fixed_requirements_that_clash_the_later_is_left_out():
    plan = solve(plain(2, 2, [(1, 0)]), start=[1, 1], fixed=[0, 1])
    assert plan.channels.tolist() == [1, LEFT_OUT]
    assert plan.blockers == {1: {1: (0,)}}


def test_an_odd_ring_is_proved_to_need_more_channels_than_its_clique():
    plan = solve(plain(7, 5, [(one, (one + 1) % 7) for one in range(7)]))
    assert (len(plan.clique), plan.least_channels, plan.channels_used, plan.proved_best) == (2, 3, 3, True)


def test_a_wide_channel_blocks_each_block_under_it():
    allowed = np.array([[1, 0, 0, 0], [0, 1, 1, 1], [0, 1, 1, 0]], dtype=bool)
    under = Conflicts(np.array([(0, 1), (0, 2)]), np.array([(0, 1), (0, 2)]))
    plan = solve(Problem(allowed, [under]), start=[0, LEFT_OUT, LEFT_OUT], fixed=[0])
    assert plan.channels.tolist() == [0, 3, LEFT_OUT]
    assert plan.blockers == {2: {1: (0,), 2: (0,)}}


def test_the_search_finds_a_hidden_plan_that_placing_in_turn_misses():
    problem = plain(150, 30, planted(150, 10, 0.45))
    assert solve(problem, steps=0).channels_used > 13
    assert solve(problem, steps=600).channels_used == 10


def test_the_search_finds_a_hidden_plan_among_lists_of_channels():
    dice = random.Random(2)
    allowed = np.array([[one % 8 == c or dice.random() < 0.7 for c in range(8)] for one in range(120)])
    problem = Problem(allowed, [Conflicts(np.array(planted(120, 8, 0.4)))])
    assert solve(problem, steps=0).placed < 110
    assert solve(problem, steps=600, fewest_channels=False).placed == 120


def test_a_seed_gives_one_plan_on_every_machine():
    problem = plain(90, 30, planted(90, 8, 0.4))
    plans = [solve(problem, seed=seed, steps=100).channels.tolist() for seed in (0, 0, 1)]
    assert plans[0] == plans[1] != plans[2]
    assert "".join(map(str, plans[0][:40])) == "7458106207458106207458062107458106207458106210"


def test_a_repair_moves_only_what_it_must():
    problem = plain(60, 20, planted(60, 6, 0.3))
    first = solve(problem, steps=50)
    assert solve(problem, start=first.channels, steps=50).channels.tolist() == first.channels.tolist()
    second = solve(problem, start=first.channels, forbidden=[(7, first.channels[7])], fewest_channels=False)
    assert second.placed == 60
    assert np.flatnonzero(second.channels != first.channels).tolist() == [7]


def test_the_search_keeps_to_its_steps_and_can_be_stopped_between_them():
    problem, heard = plain(120, 40, planted(120, 120, 0.5)), []
    plan = solve(problem, steps=150, on_step=lambda done, total: heard.append((done, total)))
    assert (plan.steps, plan.proved_best, heard[0], heard[-1]) == (150, False, (0, 150), (150, 150))
    assert 0 <= np.diff([done for done, _ in heard]).min() <= np.diff([done for done, _ in heard]).max() <= 25

    def stop(done, _):
        if done > 40:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(problem, steps=10**9, on_step=stop)


def test_a_plan_that_breaks_a_conflict_is_never_returned(monkeypatch):
    monkeypatch.setattr("measure.colouring.solve.filled", lambda _, channels: np.zeros_like(channels))
    with pytest.raises(RuntimeError, match="breaks"):
        solve(plain(2, 2, [(0, 1)]))


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (2, 0)])
def test_nothing_to_plan(shape):
    plan = solve(Problem(np.ones(shape, dtype=bool), []))
    assert (plan.placed, plan.left_out, plan.proved_best) == (0, tuple(range(shape[0])), True)


@pytest.mark.parametrize(
    ("pairs", "options"),
    [
        ([(0, 0)], {}),
        ([(0, 2)], {}),
        ([(-1, 0)], {}),
        ([], {"start": [0]}),
        ([], {"start": [0, 2]}),
        ([], {"fixed": [0]}),
        ([], {"forbidden": [(0, LEFT_OUT)]}),
    ],
)
def test_numbers_that_name_nothing_are_refused(pairs, options):
    with pytest.raises(ValueError, match="requirement"):
        solve(plain(2, 2, pairs), **options)
