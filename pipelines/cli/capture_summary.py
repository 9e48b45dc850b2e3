"""What `capture` prints when a place is done."""

from dataclasses import asdict

from measure.text import Text
from pipelines.answers.answer import finding_line
from pipelines.answers.json import findings_json
from pipelines.cli.console import language, show, worded
from pipelines.cli.live_display import SIMULATED, margin_text, medians_text, way_text
from pipelines.jobs.capture.offer import due_text
from pipelines.jobs.capture.result import Captured

_HEAD = Text(
    "Place {place}, station {station}, attempt {attempt}{mark}: {verdicts}.",
    "Место {place}, станция {station}, попытка {attempt}{mark}: {verdicts}.",
)
_RECORDED, _UNUSABLE = Text("recorded", "записано"), Text("unusable", "непригодно")
_COVERED = {
    True: Text("covered", "в зоне покрытия"),
    False: Text("not covered", "вне зоны покрытия"),
    None: Text("coverage unknown", "покрытие не определено"),
}
_SERVED = {
    True: Text("served", "обслуживается"),
    False: Text("not served", "не обслуживается"),
    None: Text("service unknown", "обслуживание не подтверждено"),
}
_MEDIANS = Text("  {medians}; {margin}", "  {medians}; {margin}")
_SWEEPS = Text("  Sweeps: {count}, in {folder}", "  Разверток: {count}, в папке {folder}")
_ADVICE = Text("Advice: {text}", "Рекомендация: {text}")
_NOTHING_DUE = Text("No other place is due.", "Других мест измерять не нужно.")


def show_captured(captured: Captured) -> None:
    """The verdict, the figures, the findings, the advice and the next place."""
    verdicts = Text.joined([_COVERED[captured.covered], _SERVED[captured.served]])
    if not captured.usable:
        verdicts = _RECORDED if captured.usable is None else _UNUSABLE
    mark = Text.joined([" [", SIMULATED, "]"], "") if captured.simulated else ""
    show(
        _HEAD(
            place=captured.place,
            station=captured.station,
            attempt=captured.attempt,
            mark=mark,
            verdicts=verdicts,
        )
    )
    if (medians := captured.medians).sweeps:
        margin = margin_text(medians.margin_db, captured.threshold_name, captured.e_med_dbuv_m)
        show(_MEDIANS(medians=medians_text(medians), margin=margin))
        show(_SWEEPS(count=medians.sweeps, folder=str(captured.folder)))
    if captured.lber is not None:
        show(f"  LBER: {captured.lber}")
    for finding in captured.findings:
        show(f"  {finding_line(finding)}")
    for advice in captured.advice:
        show(_ADVICE(text=advice.text))
    if captured.next_place is not None:
        show(due_text(captured.next_place))
    elif captured.advice:
        show(_NOTHING_DUE)
    if captured.to_next is not None:
        show(way_text(captured.to_next, "  "))


def captured_json(captured: Captured) -> dict[str, object]:
    """The same as one JSON object."""
    ids = ("place", "station", "signal", "attempt", "simulated", "lat", "lon")
    verdicts = ("e_med_dbuv_m", "lber", "usable", "covered", "served")
    due = captured.next_place
    return {
        **{name: getattr(captured, name) for name in ids},
        "folder": captured.folder and str(captured.folder),
        **asdict(captured.medians),
        **{name: getattr(captured, name) for name in verdicts},
        "findings": findings_json(captured.findings, language()),
        "advice": [{"kind": advice.kind, "text": worded(advice.text)} for advice in captured.advice],
        "next_place": due and asdict(due) | {"reason": worded(due.reason)},
    }
