"""`path --cases`: runs a file of test paths through the models that `predict` uses."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from measure.errors import InputError, Refusal
from measure.propagation.p1546.curves import Curves, closed_form_curves
from measure.readers.decode import decode_text
from measure.readers.p1546_curves import read_curves
from measure.readers.toml_errors import key_text, value_error
from measure.text import Text
from pipelines.jobs.path.case_inputs import Inputs, ItmInputs, P1546Inputs, P1812Inputs, Profile
from pipelines.prediction.model_names import model_title

_Model = TypeVar("_Model", bound=BaseModel)
_INPUTS: dict[str, type[Inputs]] = {"p1546": P1546Inputs, "p1812": P1812Inputs, "itm": ItmInputs}

_WHICH_MODEL = Refusal(
    Text("Cases need their model named.", "Для контрольных трасс нужно указать модель."),
    Text("Give {option.model} p1546, p1812 or itm.", "Укажите {option.model} p1546, p1812 или itm."),
)
_NOT_JSON = Text("The file is not JSON: {reason}.", "Файл не в формате JSON: {reason}.")
_NOT_CASES = Text("The file does not hold a list of cases.", "В файле нет списка контрольных трасс.")
_FORM = Text(
    'Write {"cases": [{"id": …, "profile": …, "inputs": {…}}], "profiles": {…}}.',
    'Запишите {"cases": [{"id": …, "profile": …, "inputs": {…}}], "profiles": {…}}.',
)
_NO_PROFILE = Text("There is no profile {name!r}.", "Нет профиля {name!r}.")
_NO_ANSWER = Refusal(
    Text("The model gives no answer for this path.", "Для этой трассы модель не дает результата."),
    Text("Check its inputs and profile.", "Проверьте исходные данные и профиль."),
)


@dataclass(frozen=True, slots=True)
class CaseResult:
    """One path's answer. `outside` names the model's limits that it lies beyond."""

    id: str | int
    field_dbuv_m: float
    basic_loss_db: float
    difference_db: float | None
    """The basic loss less the case's own `expected`, where it has one."""
    outside: tuple[Text, ...]
    model: Text


def run_cases(cases: str | Path, model: str | None, curves: str | Path | None = None) -> list[CaseResult]:
    """Each case of a JSON file, in its order. `curves` is the table of P.1546."""
    if model not in _INPUTS:
        raise _WHICH_MODEL()
    listed, profiles = _read(Path(cases))
    table = closed_form_curves() if curves is None else read_curves(Path(curves).read_bytes(), str(curves))
    results = []
    for number, case in enumerate(listed, 1):
        name = case.get("id", number)
        try:
            results.append(_run(name, case, profiles, model, table))
        except InputError as error:
            raise InputError(error.cause, error.mend, cases, key=f"{name}: {error.key or 'inputs'}") from None
    return results


def _read(path: Path) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    try:
        content = json.loads(decode_text(path.read_bytes(), str(path)))
    except json.JSONDecodeError as error:
        raise InputError(_NOT_JSON(reason=error.msg), _FORM, path, error.lineno) from None
    content = content if isinstance(content, dict) else {"cases": content}
    cases, profiles = content.get("cases"), content.get("profiles") or {}
    if not (
        isinstance(cases, list) and isinstance(profiles, dict) and all(isinstance(c, dict) for c in cases)
    ):
        raise InputError(_NOT_CASES, _FORM, path)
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
            raise InputError(_NO_PROFILE(name=str(key)[:40]), _FORM, key="profile")
        profile = _validated(Profile, profiles[str(key)], "profile")
    loss = inputs.run(profile, curves)
    loss_db = float(loss.basic_loss_db[0])
    if not math.isfinite(loss_db):
        raise _NO_ANSWER()
    expected_db = (
        expected.get("basic_loss_db") if isinstance(expected := case.get("expected"), dict) else None
    )
    difference_db = loss_db - expected_db if isinstance(expected_db, int | float) else None
    field = float(loss.field_1kw_dbuv_m[0]) + 10 * math.log10(inputs.erp_kw)
    return CaseResult(name, field, loss_db, difference_db, tuple(loss.outside), model_title(model, curves))
