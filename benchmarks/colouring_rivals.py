"""General solvers on the problems of `benchmarks.colouring`, each on one thread.

Both begin from the plan of placing in turn. Where the channels are interchangeable, a clique is fixed.
"""

import threading
import time
from collections.abc import Iterator

import numpy as np
from ortools.sat.python import cp_model
from pysat.card import ITotalizer
from pysat.solvers import Cadical195

from measure.colouring.plan import Plan
from measure.colouring.problem import Problem
from measure.colouring.solve import solve

PROCESSOR_S = 20
MOST_CLAUSES = 5_000_000


def clashes(problem: Problem, allowed: np.ndarray) -> Iterator[list[int]]:
    """Pairs of choices that exclude each other. A choice is numbered `requirement * channels + channel`."""
    width = allowed.shape[1]
    for group in problem.conflicts:
        for channels in group.channel_rows(problem.allowed.shape[1]):
            if channels.max() < width:
                choices = group.rows() * width + channels
                yield from choices[allowed.ravel()[choices].all(axis=1)].tolist()


def by_cp_sat(problem: Problem, allowed: np.ndarray, first: Plan) -> str:
    """One objective: a requirement placed outweighs all the channels."""
    size, width = allowed.shape
    model = cp_model.CpModel()
    takes = [model.new_int_var(0, int(may), "") for may in allowed.ravel()]
    used = [model.new_bool_var("") for _ in range(width)]
    for one in range(size):
        own = takes[one * width : (one + 1) * width]
        (model.add_exactly_one if first.placed == size else model.add_at_most_one)(own)
        for channel, choice in enumerate(own):
            model.add_implication(choice, used[channel])
            model.add_hint(choice, bool(first.channels[one] == channel))
    for channel in range(width):
        model.add_hint(used[channel], channel in first.channels)
    for a, b in clashes(problem, allowed):
        model.add_at_most_one(takes[a], takes[b])
    model.maximize((width + 1) * sum(takes) - sum(used))
    solver, ended = cp_model.CpSolver(), threading.Event()
    solver.parameters.num_workers, solver.parameters.interleave_search = 1, True
    until = time.process_time() + PROCESSOR_S

    def watch() -> None:
        while not ended.wait(0.2):
            if time.process_time() > until:
                solver.stop_search()

    threading.Thread(target=watch, daemon=True).start()
    status = solver.solve(model)
    ended.set()
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return "no plan"
    taken = np.array([solver.value(choice) for choice in takes]).reshape(size, width)
    return f"{taken.sum()} on {taken.any(axis=0).sum()}{', proved' * (status == cp_model.OPTIMAL)}"


def by_cadical(problem: Problem, allowed: np.ndarray, first: Plan) -> str:
    """All must be placed, on one channel fewer each time."""
    size, width = allowed.shape
    takes = np.arange(1, allowed.size + 1).reshape(size, width)
    used = list(range(allowed.size + 1, allowed.size + width + 1))
    counter = ITotalizer(used, ubound=width, top_id=used[-1])
    with Cadical195(bootstrap_with=counter.cnf.clauses) as solver:
        solver.append_formula([row[may].tolist() for row, may in zip(takes, allowed, strict=True)])
        solver.append_formula([[-int(takes[one, c]), used[c]] for one, c in np.argwhere(allowed)])
        solver.append_formula([[-a - 1, -b - 1] for a, b in clashes(problem, allowed)])
        fewest = first.channels_used if first.placed == size else None
        until, outcome = time.process_time() + PROCESSOR_S, None
        while outcome is not False and time.process_time() < until:
            if fewest is not None:
                solver.add_clause([-counter.rhs[fewest - 1]])
            solver.conf_budget(5_000)
            if outcome := solver.solve_limited():
                taken = (np.array(solver.get_model()[: allowed.size]).reshape(size, width) > 0) & allowed
                fewest = int(taken.any(axis=0).sum())
    return (
        f"{'no plan for all' if fewest is None else f'{size} on {fewest}'}{', proved' * (outcome is False)}"
    )


def compare(name: str, problem: Problem) -> None:
    """Prints what each reaches, and its processor time with the building of its model."""
    first, allowed = solve(problem, steps=0), problem.allowed.copy()
    if allowed.all():
        clique = np.array(solve(problem, steps=600, fewest_channels=False).clique)
        allowed = allowed[:, : first.channels_used]
        allowed[clique] = np.arange(first.channels_used) == first.channels[clique, None]
    width = allowed.shape[1]
    clauses = sum(len(one.pairs) * (width if one.channels is None else 1) for one in problem.conflicts)
    for title, rival in (("CP-SAT", by_cp_sat), ("CaDiCaL", by_cadical)):
        began = time.process_time()
        reached = rival(problem, allowed, first) if clauses <= MOST_CLAUSES else f"not run: {clauses} clauses"
        print(f"{name}, {title}: {reached}; processor {time.process_time() - began:.1f} s", flush=True)
