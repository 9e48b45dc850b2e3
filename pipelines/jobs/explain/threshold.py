"""The step that gives a signal's threshold."""

from measure.systems.modes import BUDGET_KEYS
from measure.text import Text
from pipelines.jobs.explain.steps import Cell, Step, line, number
from pipelines.store.manifest import Manifest

_HEADINGS: tuple[Cell, ...] = (Text("term", "величина"), "", Text("value", "значение"), "")


def threshold_step(manifest: Manifest, name: str) -> Step:
    """That of the signal `name`. A link budget of the session's own is not credited to the Method."""
    signal, settings = manifest["signals"][name], manifest["settings"]
    keys = settings["signal"] or settings["signals"][name]
    terms: list[tuple[Cell, ...]] = [
        (Text(**term["label"]), term["symbol"], number(term["value"]), Text(**term["unit"]))
        for term in signal["terms"]
    ]
    outcome = line(
        "{description}: {name} = {level:.2f} {dbuv_m} for {percent} % of locations ({source}).",
        "{description}: {name} = {level:.2f} {dbuv_m} для {percent} % мест ({source}).",
        description=Text(**signal["description"]),
        name=signal["threshold_name"],
        level=signal["e_med_dbuv_m"],
        percent=signal["location_percent"],
        source=Text(**signal["source"]),
    )
    by_method = signal["cn"] is not None
    title, table = Text("The threshold", "Порог"), [_HEADINGS, *terms]
    if any(keys[key] is not None for key in BUDGET_KEYS):
        return Step(title, "", [outcome], ("R20",), table)
    return Step(title, "App. 3" if by_method else "", [outcome], ("R4",) if by_method else (), table)
