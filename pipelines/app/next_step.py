"""What to do next in a survey: the stage that the jobs report, as a sentence and a screen."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from measure.findings import SESSION
from measure.text import Text
from pipelines.app.page import Screen
from pipelines.files.location import settings_path
from pipelines.jobs.status.listing import sessions_under
from pipelines.jobs.status.status import Stage, Status, Work, session_status

_BUTTONS: dict[Screen, Text] = {
    "surveys": Text("To the surveys", "К обследованиям"),
    "setup": Text("To the set-up", "К настройке"),
    "plan": Text("To the plan", "К плану"),
    "survey": Text("To the journal", "К журналу"),
    "van": Text("To the van", "К измерению"),
    "results": Text("To the results", "К результатам"),
}


@dataclass(frozen=True, slots=True)
class NextStep:
    """A sentence, and the screen where it is done. `query` names the field, place or tab to open there."""

    advice: Text
    screen: Screen
    query: Mapping[str, str] = field(default_factory=dict)

    @property
    def button(self) -> Text:
        """The label of the way to that screen."""
        return _BUTTONS[self.screen]


_START = NextStep(
    Text("Start a new survey, or open the demo.", "Создайте обследование или откройте пример."), "surveys"
)
_CHOOSE = NextStep(
    Text("Open a survey, or start a new one.", "Откройте обследование или создайте новое."), "surveys"
)
_MORE = Text(
    "Measure what the Method still calls for. Tasks left: {count}.",
    "Выполните измерения, которых еще требует Методика. Осталось задач: {count}.",
)
_STEPS: dict[Stage, NextStep] = {
    "settings_refused": NextStep(Text("Mend the set-up. {reason}", "Исправьте настройки. {reason}"), "setup"),
    "unfilled": NextStep(Text("Fill in the set-up. {reason}", "Заполните настройки. {reason}"), "setup"),
    "journal_refused": NextStep(Text("Mend the journal. {reason}", "Исправьте журнал. {reason}"), "survey"),
    "licence_refused": NextStep(Text("Mend the licence. {reason}", "Исправьте лицензию. {reason}"), "setup"),
    "unreadable": NextStep(Text("{reason}", "{reason}"), "results"),
    "unplanned": NextStep(
        Text(
            "Plan the places to measure. If they are measured already, add the logs under Set-up, Files, or "
            "fill in the journal.",
            "Спланируйте места измерений. Если они уже измерены, добавьте записи приборов («Настройка», "
            "«Файлы») или заполните журнал.",
        ),
        "plan",
    ),
    "to_measure": NextStep(
        Text(
            "Measure the planned places. Left: {planned}.",
            "Измерьте запланированные места. Осталось: {planned}.",
        ),
        "van",
    ),
    "unprocessed": NextStep(Text("Process the measurements.", "Обработайте измерения."), "results"),
    "stale": NextStep(
        Text("The results are out of date: process again.", "Результаты устарели: повторите обработку."),
        "results",
    ),
    "to_settle": NextStep(
        Text(
            "Mend or accept the findings ({to_settle}). The first: {subject}.",
            "Исправьте или примите замечания ({to_settle}). Первое: {subject}.",
        ),
        "survey",
    ),
    "unchecked": NextStep(Text("Check the licence.", "Проверьте лицензию."), "results", {"tab": "licence"}),
    "no_protocols": NextStep(
        Text("Write the protocols.", "Запишите протоколы."), "results", {"tab": "documents"}
    ),
    "old_protocols": NextStep(
        Text("The protocols are out of date: write them again.", "Протоколы устарели: запишите их заново."),
        "results",
        {"tab": "documents"},
    ),
    "done": NextStep(
        Text(
            "The protocols are up to date. Read them and have them signed.",
            "Протоколы актуальны. Прочитайте их и передайте на подпись.",
        ),
        "results",
        {"tab": "documents"},
    ),
}


def next_step(root: Path, survey: Path | None) -> NextStep:
    """The first thing that stands between the survey and its protocols."""
    if survey is None:
        return _CHOOSE if sessions_under(root) else _START
    return step_for(session_status(settings_path(survey)))


def step_for(status: Status) -> NextStep:
    """A stage in words, with the way to the very field or row."""
    step, work, where = _STEPS[status.stage], status.work or Work(), status.where
    advice = step.advice(
        reason=status.reason or "",
        subject=(where or SESSION).subject(),
        planned=work.planned,
        to_settle=work.to_settle,
    )
    if status.stage == "to_measure" and not work.planned:
        return NextStep(_MORE(count=work.to_measure), "survey")
    if status.key:
        return NextStep(advice, "setup", {"key": status.key})
    if step.screen == "survey" and where:
        at = {"place": where.place} if where.place else {"file": where.file, "line": where.line}
        return NextStep(advice, "survey", {key: str(value) for key, value in at.items() if value})
    return replace(step, advice=advice)
