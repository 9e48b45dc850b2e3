"""Channel plans for the public benchmarks, and for a generated country of 3,751 requirements.

Run `python -m benchmarks.colouring FOLDER [NAME …]`, where FOLDER has `dimacs/` and `fcc_200/`. Each file
goes through `assign --graph` with its defaults, in a process of its own, and the plan is checked against the
file. `--seeds N` repeats the search with N seeds. `--rivals` gives OR-Tools' CP-SAT and python-sat's CaDiCaL
the same problems and 20 processor seconds each. The product needs neither: install `ortools` and
`python-sat` first.
"""

import argparse
import gzip
import json
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

import numpy as np
import psutil

from measure.colouring.problem import Conflicts, Problem
from measure.colouring.solve import solve
from pipelines.jobs.assign.graph import read_conflicts

BEST_KNOWN = {
    "r125.1": 5,
    "r125.5": 36,
    "miles500": 20,
    "le450_25a": 25,
    "le450_25c": 25,
    "DSJC125.1": 5,
    "DSJC125.5": 17,
    "DSJC250.5": 28,
}
GENERATED = {"crowded": (3751, 1_000_000, 49), "roomy": (3751, 100_000, 49), "town": (300, 12_000, 28)}
"""Requirements, conflicts and channels."""


def country(size: int, conflicts: int, channels: int) -> Problem:
    """Scattered stations, a few of long reach. Each may take nine in ten of the channels."""
    random = np.random.default_rng(1)
    x, y = random.random((2, size), dtype=np.float32)
    reach = random.lognormal(0, 0.5, size).astype(np.float32)
    a, b = np.triu_indices(size, 1)
    nearest = np.argpartition(np.hypot(x[a] - x[b], y[a] - y[b]) / (reach[a] + reach[b]), conflicts)[
        :conflicts
    ]
    return Problem(
        random.random((size, channels)) < 0.9, [Conflicts(np.column_stack([a[nearest], b[nearest]]))]
    )


def broken(file: Path, plan: dict[str, int]) -> int:
    """The file's conflicts that a plan breaks, read with none of the product's code."""
    with gzip.open(file, "rt", encoding="utf-8") as stream:
        rows = [line.replace(",", " ").split() for line in stream if line.strip()]
    if rows[0][0] in ("c", "p"):
        return sum(plan[row[1]] == plan[row[2]] for row in rows if row[0] == "e")
    with gzip.open(file.with_name("Domain.csv.gz"), "rt", encoding="utf-8") as stream:
        lists = [line.strip().split(",") for line in stream]
    return sum(str(plan[row[1]]) not in row[2:] for row in lists) + sum(
        plan.get(row[3]) == int(row[1]) and plan.get(peer) == int(row[2]) for row in rows for peer in row[4:]
    )


def through_the_command(name: str, file: Path) -> None:
    """The times include starting Python and reading the file."""
    command = [sys.executable, "-m", "t2survey", "assign", "--graph", str(file), "--json"]
    began, before = time.perf_counter(), psutil.Process().cpu_times()
    answer = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    seconds, after = time.perf_counter() - began, psutil.Process().cpu_times()
    processor = after.children_user + after.children_system - before.children_user - before.children_system
    print(
        f"{name}: {answer['placed']} of {answer['requirements']} on {answer['channels_used']} channels "
        f"(best known {BEST_KNOWN.get(name, '-')}, bound {answer['lower_bound']}), "
        f"{broken(file, answer['plan'])} broken; {seconds:.1f} s, processor {processor:.1f} s"
    )


def in_this_process(name: str, problem: Problem) -> None:
    """Beside placing in turn, which is where the search starts."""
    first, began = solve(problem, steps=0), time.process_time()
    plan = solve(problem)
    print(
        f"{name}: {plan.placed} of {len(plan.channels)} on {plan.channels_used} channels "
        f"(in turn {first.placed} on {first.channels_used}; "
        f"bounds {plan.most_placed} on {plan.least_channels}); processor {time.process_time() - began:.1f} s"
    )


def main() -> None:
    """Prints a line for each problem."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--seeds", type=int)
    parser.add_argument("--rivals", action="store_true")
    given = parser.parse_intermixed_args()
    files = {name: given.folder / "dimacs" / f"{name}.col.gz" for name in BEST_KNOWN}
    files["fcc_200"] = given.folder / "fcc_200" / "Interference_Paired.csv.gz"
    for name in given.names or [*files, *GENERATED]:
        problem = read_conflicts(files[name]).problem if name in files else country(*GENERATED[name])
        if given.rivals:
            from benchmarks.colouring_rivals import compare

            compare(name, problem)
        elif given.seeds:
            plans = (solve(problem, seed=seed) for seed in range(given.seeds))
            print(name, dict(Counter(f"{plan.placed} on {plan.channels_used}" for plan in plans)))
        elif name in files:
            through_the_command(name, files[name])
        else:
            in_this_process(name, problem)
        sys.stdout.flush()


if __name__ == "__main__":
    main()
