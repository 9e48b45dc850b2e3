"""t2survey's public API: one function for each command. Only the names in `__all__` are promised.

Each is imported when it is first used, so `import t2survey` costs nothing.
"""

import importlib
from typing import TYPE_CHECKING

from pipelines.version import __version__

if TYPE_CHECKING:
    from measure.antenna import Pattern
    from measure.errors import InputError
    from measure.findings import Finding
    from measure.readers.model import (
        CalculatedBoundary,
        Calibration,
        ReceiverLog,
        Sweeps,
        TraceFile,
        TraceSettings,
        Track,
    )
    from measure.readers.registry import RawFile, Reader
    from measure.text import Text
    from pipelines.batch.batch import batch
    from pipelines.capture.capture import capture, next_place
    from pipelines.capture.devices import devices
    from pipelines.capture.operator import Operator
    from pipelines.capture.visit import CaptureStoppedError
    from pipelines.compliance.comply import comply
    from pipelines.demo import demo
    from pipelines.explain.explain import explain
    from pipelines.init import init
    from pipelines.inspection.inspect import inspect
    from pipelines.inspection.plot import plot_inspection
    from pipelines.mask.mask import mask
    from pipelines.planning.plan import plan
    from pipelines.prediction.cases import run_cases
    from pipelines.prediction.path import path
    from pipelines.prediction.predict import predict
    from pipelines.prediction.tuning.tune import tune
    from pipelines.process import process
    from pipelines.report import report
    from pipelines.simulate.campaign import write_campaign
    from pipelines.simulate.options import Options
    from pipelines.store.results import Results, open_results
    from pipelines.territory.comparison.compare import compare
    from pipelines.territory.occupied.area import occupied_area
    from pipelines.territory.population.count import population
    from pipelines.threshold import threshold
    from pipelines.verify.verify import verify

__all__ = [
    "CalculatedBoundary",
    "Calibration",
    "CaptureStoppedError",
    "Finding",
    "InputError",
    "Operator",
    "Options",
    "Pattern",
    "RawFile",
    "Reader",
    "ReceiverLog",
    "Results",
    "Sweeps",
    "Text",
    "TraceFile",
    "TraceSettings",
    "Track",
    "__version__",
    "batch",
    "capture",
    "compare",
    "comply",
    "demo",
    "devices",
    "explain",
    "init",
    "inspect",
    "mask",
    "next_place",
    "occupied_area",
    "open_results",
    "path",
    "plan",
    "plot_inspection",
    "population",
    "predict",
    "process",
    "report",
    "run_cases",
    "threshold",
    "tune",
    "verify",
    "write_campaign",
]

_HOMES = {
    "measure.antenna": "Pattern",
    "measure.errors": "InputError",
    "measure.findings": "Finding",
    "measure.text": "Text",
    "measure.readers.model": (
        "CalculatedBoundary Calibration ReceiverLog Sweeps TraceFile TraceSettings Track"
    ),
    "measure.readers.registry": "RawFile Reader",
    "pipelines.batch.batch": "batch",
    "pipelines.capture.capture": "capture next_place",
    "pipelines.capture.devices": "devices",
    "pipelines.capture.operator": "Operator",
    "pipelines.capture.visit": "CaptureStoppedError",
    "pipelines.compliance.comply": "comply",
    "pipelines.demo": "demo",
    "pipelines.explain.explain": "explain",
    "pipelines.init": "init",
    "pipelines.inspection.inspect": "inspect",
    "pipelines.inspection.plot": "plot_inspection",
    "pipelines.mask.mask": "mask",
    "pipelines.planning.plan": "plan",
    "pipelines.prediction.cases": "run_cases",
    "pipelines.prediction.path": "path",
    "pipelines.prediction.predict": "predict",
    "pipelines.prediction.tuning.tune": "tune",
    "pipelines.process": "process",
    "pipelines.report": "report",
    "pipelines.simulate.campaign": "write_campaign",
    "pipelines.simulate.options": "Options",
    "pipelines.store.results": "Results open_results",
    "pipelines.territory.comparison.compare": "compare",
    "pipelines.territory.occupied.area": "occupied_area",
    "pipelines.territory.population.count": "population",
    "pipelines.threshold": "threshold",
    "pipelines.verify.verify": "verify",
}


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(importlib.import_module(home), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
