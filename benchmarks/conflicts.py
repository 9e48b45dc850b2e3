"""The conflicts among many assignments, and a proof on a sample that they are the exact ones.

Run `python -m benchmarks.conflicts LIST [SAMPLED]`, as on Ofcom's list of British transmitters. Every record
counts as a requirement of its own. The sample is half pairs at random and half those nearest to the limit;
each is then computed alone, with no table and no bound.
"""

import sys
import time

import numpy as np

from measure.compatibility.areas import service_area
from measure.compatibility.assigning.conflicts import distinct_pairs, pair_margins
from measure.compatibility.assigning.demands import demands_of
from measure.compatibility.assigning.notes import Notes
from measure.compatibility.margins import both_ways
from pipelines.study.inputs import load_inputs
from pipelines.study.study import study_basis

NEAR_DB = 0.3


def peak_mb() -> float | None:
    """The process's peak memory, where the system tells it."""
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main(path: str, sampled: int) -> None:
    """Prints the times and the memory, and fails if a sampled pair differs."""
    began, began_cpu = time.perf_counter(), time.process_time()
    inputs = load_inputs(path)
    basis = study_basis(inputs)
    requirements = [one.requirement for one in demands_of(inputs.own, replan=True).required]
    read_s = time.process_time() - began_cpu
    found = pair_margins(basis, requirements, Notes(), below_db=NEAR_DB)
    pairs, count = found.pairs(), len(requirements)
    wall_s, cpu_s = time.perf_counter() - began, time.process_time() - began_cpu
    print(
        f"{count} requirements: {len(pairs)} conflicting pairs, {len(found.overlapping)} of them overlapping"
    )
    print(f"{wall_s:.1f} s, of which {cpu_s:.1f} s on the processor ({read_s:.1f} s reading)")
    if (memory_mb := peak_mb()) is not None:
        print(f"peak memory {memory_mb:.0f} MB", flush=True)

    random = np.random.default_rng(1)
    near = found.directed[np.abs(found.margin_db) < NEAR_DB]
    sample = np.vstack(
        [random.integers(count, size=(sampled // 2, 2)), random.permutation(near)[: sampled // 2]]
    )
    sample = distinct_pairs(sample[sample[:, 0] != sample[:, 1]])
    areas = [service_area(basis, one.at(one.emission.reference_mhz)) for one in requirements]
    began_cpu = time.process_time()
    exact = np.array(
        [
            not all(one.passes() for one in both_ways(basis, areas[a], areas[b], co_channel=True))
            for a, b in sample.tolist()
        ]
    )
    exact_s = (time.process_time() - began_cpu) / len(sample) * count * (count - 1) / 2
    differing = int((exact != np.isin(sample @ [count, 1], pairs @ [count, 1])).sum())
    print(f"{len(sample)} pairs computed exactly, {exact.sum()} in conflict: {differing} differ")
    print(f"all pairs one at a time would take {exact_s / cpu_s:.0f} times as long")
    sys.exit(bool(differing))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 10_000)
