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
    from pipelines.answers.progress import JobCancelled, Step, watching
    from pipelines.app.server import app
    from pipelines.jobs.assign.assign import assign
    from pipelines.jobs.assign.graph import assign_graph
    from pipelines.jobs.batch.batch import batch
    from pipelines.jobs.capture.capture import capture, next_place
    from pipelines.jobs.capture.day import capture_day
    from pipelines.jobs.capture.devices import devices
    from pipelines.jobs.capture.legs import Order
    from pipelines.jobs.capture.operator import Operator
    from pipelines.jobs.capture.visit import CaptureStoppedError
    from pipelines.jobs.compare.compare import compare
    from pipelines.jobs.comply.comply import comply
    from pipelines.jobs.coordinate.conformity import conformity
    from pipelines.jobs.coordinate.coordinate import coordinate
    from pipelines.jobs.coverage.coverage import coverage
    from pipelines.jobs.demo import demo
    from pipelines.jobs.explain.explain import explain
    from pipelines.jobs.figures import figures
    from pipelines.jobs.init import init
    from pipelines.jobs.inspect.inspect import inspect
    from pipelines.jobs.inspect.plot import plot_inspection
    from pipelines.jobs.interference.interference import interference
    from pipelines.jobs.mask.mask import mask
    from pipelines.jobs.notices import notices, study_templates
    from pipelines.jobs.occupied_area.area import occupied_area
    from pipelines.jobs.path.cases import run_cases
    from pipelines.jobs.path.path import path
    from pipelines.jobs.plan.plan import plan
    from pipelines.jobs.population.count import population
    from pipelines.jobs.predict.predict import predict
    from pipelines.jobs.process import process
    from pipelines.jobs.recheck.recheck import recheck
    from pipelines.jobs.register.register import init_register
    from pipelines.jobs.register.template import register_template
    from pipelines.jobs.repeat.repeat import init_from
    from pipelines.jobs.report import report
    from pipelines.jobs.threshold import threshold
    from pipelines.jobs.tune.tune import tune
    from pipelines.jobs.verify.verify import verify
    from pipelines.simulate.campaign import write_campaign
    from pipelines.simulate.options import Options
    from pipelines.store.results import Results, open_results

__all__ = [
    "CalculatedBoundary",
    "Calibration",
    "CaptureStoppedError",
    "Finding",
    "InputError",
    "JobCancelled",
    "Operator",
    "Options",
    "Order",
    "Pattern",
    "RawFile",
    "Reader",
    "ReceiverLog",
    "Results",
    "Step",
    "Sweeps",
    "Text",
    "TraceFile",
    "TraceSettings",
    "Track",
    "__version__",
    "app",
    "assign",
    "assign_graph",
    "batch",
    "capture",
    "capture_day",
    "compare",
    "comply",
    "conformity",
    "coordinate",
    "coverage",
    "demo",
    "devices",
    "explain",
    "figures",
    "init",
    "init_from",
    "init_register",
    "inspect",
    "interference",
    "mask",
    "next_place",
    "notices",
    "occupied_area",
    "open_results",
    "path",
    "plan",
    "plot_inspection",
    "population",
    "predict",
    "process",
    "recheck",
    "register_template",
    "report",
    "run_cases",
    "study_templates",
    "threshold",
    "tune",
    "verify",
    "watching",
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
    "pipelines.answers.progress": "JobCancelled Step watching",
    "pipelines.app.server": "app",
    "pipelines.jobs.assign.assign": "assign",
    "pipelines.jobs.assign.graph": "assign_graph",
    "pipelines.jobs.batch.batch": "batch",
    "pipelines.jobs.capture.capture": "capture next_place",
    "pipelines.jobs.capture.day": "capture_day",
    "pipelines.jobs.capture.legs": "Order",
    "pipelines.jobs.capture.devices": "devices",
    "pipelines.jobs.capture.operator": "Operator",
    "pipelines.jobs.capture.visit": "CaptureStoppedError",
    "pipelines.jobs.comply.comply": "comply",
    "pipelines.jobs.coordinate.conformity": "conformity",
    "pipelines.jobs.coordinate.coordinate": "coordinate",
    "pipelines.jobs.demo": "demo",
    "pipelines.jobs.explain.explain": "explain",
    "pipelines.jobs.figures": "figures",
    "pipelines.jobs.init": "init",
    "pipelines.jobs.repeat.repeat": "init_from",
    "pipelines.jobs.register.register": "init_register",
    "pipelines.jobs.register.template": "register_template",
    "pipelines.jobs.inspect.inspect": "inspect",
    "pipelines.jobs.inspect.plot": "plot_inspection",
    "pipelines.jobs.interference.interference": "interference",
    "pipelines.jobs.mask.mask": "mask",
    "pipelines.jobs.notices": "notices study_templates",
    "pipelines.jobs.plan.plan": "plan",
    "pipelines.jobs.path.cases": "run_cases",
    "pipelines.jobs.path.path": "path",
    "pipelines.jobs.predict.predict": "predict",
    "pipelines.jobs.tune.tune": "tune",
    "pipelines.jobs.coverage.coverage": "coverage",
    "pipelines.jobs.process": "process",
    "pipelines.jobs.recheck.recheck": "recheck",
    "pipelines.jobs.report": "report",
    "pipelines.simulate.campaign": "write_campaign",
    "pipelines.simulate.options": "Options",
    "pipelines.store.results": "Results open_results",
    "pipelines.jobs.compare.compare": "compare",
    "pipelines.jobs.occupied_area.area": "occupied_area",
    "pipelines.jobs.population.count": "population",
    "pipelines.jobs.threshold": "threshold",
    "pipelines.jobs.verify.verify": "verify",
}


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names.split():
            return getattr(importlib.import_module(home), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
