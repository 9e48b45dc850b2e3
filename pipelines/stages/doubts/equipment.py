"""Figures of a measuring chain that no real one has."""

from collections.abc import Iterator
from itertools import product

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.grouping import grouped
from pipelines.stages.doubts import words
from pipelines.stages.doubts.evidence import Evidence
from pipelines.stages.ingest.chain import KEYS, Chains


def check_equipment_values(evidence: Evidence, chains: Chains) -> Iterator[Finding]:
    """Only values that some result rests on. A table is judged at the signal's frequency."""
    session, profile = evidence.session, evidence.session.profile
    limits = {
        "antenna_factor": (profile.min_antenna_factor_db, profile.max_antenna_factor_db),
        "cable_loss": (0.0, profile.max_real_cable_loss_db),
        "preamp_gain_db": (0.0, profile.max_preamp_gain_db),
        "uncertainty_db": (profile.min_uncertainty_db, profile.max_uncertainty_db),
        "noise_floor_dbuv": (profile.min_noise_floor_dbuv, profile.max_noise_floor_dbuv),
        "impedance_ohm": (profile.min_impedance_ohm, profile.max_impedance_ohm),
        "noise_bandwidth_factor": (profile.min_noise_bandwidth_factor, profile.max_noise_bandwidth_factor),
    }
    users = grouped(evidence.places, lambda place: (place.signal, place.setup))
    faults: dict[tuple[str, tuple[str, ...], float], list[int]] = {}
    for signal, setup in product(session.signals, session.setups):
        rows = [place.row for place in users.get((signal, setup), ())]
        values = {key: getattr(session.setups[setup], key) for key in limits} if rows else {}
        values |= {key: chains.known_db(setup, signal, quantity) for quantity, key in KEYS.items()}
        for key, value in values.items():
            if value is not None and not limits[key][0] <= value <= limits[key][1]:
                faults.setdefault((signal, chains.key_path(setup, key), value), []).extend(rows)
    for (signal, path, value), rows in faults.items():
        at, (low, high) = (
            session.refusal(InputError(words.NO_EFFECT, words.NO_EFFECT), *path),
            limits[path[-1]],
        )
        effect = words.EQUIPMENT_EFFECTS.get(path[-1], words.IN_EVERY_LEVEL)
        told = {"key": ".".join(path), "value": float(value), "low": low, "high": high, "effect": effect}
        yield words.EQUIPMENT_IMPOSSIBLE(Where(signal, file=at.file, line=at.line), **told).under(rows)
