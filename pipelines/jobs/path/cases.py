"""Runs a file of test paths through the models that `predict` uses."""

import json
import math
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from measure.errors import InputError
from measure.propagation.p1546.curves import Curves, closed_form_curves
from measure.readers.decode import decode_text
from measure.readers.limits import read_within
from measure.readers.p1546_curves import read_curves
from measure.readers.table.numeric import MAX_FIGURES_BYTES
from measure.readers.table.sheet import MAX_TABLE_BYTES
from measure.readers.toml_errors import key_text, value_error
from pipelines.answers.progress import report_step
from pipelines.jobs.path import words
from pipelines.jobs.path.case_inputs import Inputs, ItmInputs, P1546Inputs, P1812Inputs, Profile
from pipelines.jobs.path.result import CaseResult, CaseResults
from pipelines.prediction.model_names import model_title

_Model = TypeVar("_Model", bound=BaseModel)
_INPUTS: dict[str, type[Inputs]] = {"p1546": P1546Inputs, "p1812": P1812Inputs, "itm": ItmInputs}


def run_cases(cases: str | Path, model: str | None, curves: str | Path | None = None) -> CaseResults:
    """Each case of a JSON file, in its order.

    Args:
        cases: The file of test paths.
        model: `p1546`, `p1812` or `itm`.
        curves: The table of P.1546's curves. Default: the closed form of its land curves.
    """
    if model not in _INPUTS:
        raise words.WHICH_MODEL()
    listed, profiles = _read(Path(cases))
    table = (
        closed_form_curves()
        if curves is None
        else read_curves(read_within(Path(curves), MAX_FIGURES_BYTES), str(curves))
    )
    results = CaseResults()
    for number, case in enumerate(listed, 1):
        report_step(words.RUNNING_CASES, number - 1, len(listed))
        name = case.get("id", number)
        try:
            results.append(_run(name, case, profiles, model, table))
        except InputError as error:
            raise InputError(error.cause, error.mend, cases, key=f"{name}: {error.key or 'inputs'}") from None
    return results


def _read(path: Path) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    try:
        content = json.loads(decode_text(read_within(path, MAX_TABLE_BYTES), str(path)))
    except json.JSONDecodeError as error:
        raise InputError(words.NOT_JSON(reason=error.msg), words.CASES_FORM, path, error.lineno) from None
    content = content if isinstance(content, dict) else {"cases": content}
    cases, profiles = content.get("cases"), content.get("profiles") or {}
    if not (
        isinstance(cases, list) and isinstance(profiles, dict) and all(isinstance(c, dict) for c in cases)
    ):
        raise InputError(words.NOT_CASES, words.CASES_FORM, path)
    return cases, profiles


def _validated(model: type[_Model], data: object, under: str) -> _Model:
    """A null stands for an absent key."""
    given = (
        {key: value for key, value in data.items() if value is not None} if isinstance(data, dict) else data
    )
    try:
        return model.model_validate(given)
    except ValidationError as failure:
        error, path = value_error(failure, model, given)
        raise error.at(key=key_text((under, *path))) from None


def _run(
    name: str | int, case: dict[str, Any], profiles: dict[str, Any], model: str, curves: Curves
) -> CaseResult:
    inputs, profile = _validated(_INPUTS[model], case.get("inputs"), "inputs"), None
    if (key := case.get("profile")) is not None:
        if str(key) not in profiles:
            raise InputError(words.NO_SUCH_PROFILE(name=str(key)[:40]), words.CASES_FORM, key="profile")
        profile = _validated(Profile, profiles[str(key)], "profile")
    loss = inputs.run(profile, curves)
    loss_db = float(loss.basic_loss_db[0])
    if not math.isfinite(loss_db):
        raise words.NO_ANSWER()
    expected_db = (
        expected.get("basic_loss_db") if isinstance(expected := case.get("expected"), dict) else None
    )
    difference_db = loss_db - expected_db if isinstance(expected_db, int | float) else None
    field = float(loss.field_1kw_dbuv_m[0]) + 10 * math.log10(inputs.erp_kw)
    return CaseResult(name, field, loss_db, difference_db, tuple(loss.outside), model_title(model, curves))
