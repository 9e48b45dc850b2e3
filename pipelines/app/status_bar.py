"""The bar under every screen: the next step, and the progress of the running job."""

from nicegui import ui

from measure.text import Text
from pipelines.answers.progress import Step
from pipelines.app.next_step import NextStep, next_step
from pipelines.app.page import Page
from pipelines.app.survey.waiting import waiting_edits
from pipelines.app.van.run import Runner
from pipelines.app.van.sign import show_day_sign

_LOOK_S = 0.25
_NEXT = Text("Next step", "Следующий шаг")
_UNSAVED = Text(
    "Save or discard the journal's edits that are waiting. Not saved: {count}.",
    "Сохраните ожидающие правки журнала или откажитесь от них. Не сохранено: {count}.",
)
_DAY = NextStep(
    Text("Go on with the day's measuring, or end it.", "Продолжайте измерения или завершите день."), "van"
)
_WAIT = Text("Wait for the running job, or cancel it.", "Дождитесь конца расчета или отмените его.")
_CANCEL = Text("Cancel", "Отменить")
_STOPPING = Text("stopping", "останавливается")
_COUNT = Text("{done} of {total}", "{done} из {total}")
_WAITING = Text("waiting: {count}", "в очереди: {count}")


class StatusBar:
    """It shows the jobs of all pages, since they share one queue."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self._step: NextStep | None = None
        with ui.element("footer").classes("status-bar"):
            with ui.element("div").classes("next-step"):
                ui.label(page(_NEXT)).classes("caption")
                self._advice = ui.label().classes("advice")
                self._go = ui.button(on_click=self._follow).props("dense icon-right=arrow_forward")
                self._go.visible = False
            if page.screen != "van":
                show_day_sign(page)
            with ui.element("div").classes("running").props("role=status") as self._running:
                with ui.element("div"):
                    self._doing = ui.label()
                    self._bar = ui.linear_progress(show_value=False, size="5px").props("rounded")
                ui.button(page(_CANCEL), on_click=self._cancel).props("dense outline")
        self._running.visible = False
        page.on_change(self._load)
        ui.timer(_LOOK_S, self._show_jobs)

    async def _load(self) -> None:
        page = self.page
        step = await page.read(lambda: next_step(page.window.root, page.survey))
        if (run := page.window.kept(Runner).run) and run.folder == page.survey:
            step = _DAY
        if count := len(waiting_edits(page)):
            step = NextStep(_UNSAVED(count=count), "survey")
        self._step = step
        if step is not None:
            self._advice.text = self._advice.props["title"] = page(step.advice)
            self._go.text, self._go.visible = page(step.button), step.screen != page.screen
        else:
            self._advice.text = ""

    def _follow(self) -> None:
        if self._step is not None:
            self.page.go(self._step.screen, None, **self._step.query)

    def _show_jobs(self) -> None:
        page, jobs = self.page, self.page.window.jobs
        for ended in jobs.untold():
            if ended not in page.awaited and ended.folder in (page.survey, None):
                page.tell_end(ended)
        unfinished = jobs.unfinished()
        self._running.visible = bool(unfinished)
        if not unfinished:
            return
        if not self._advice.text:
            self._advice.text = page(_WAIT)
        job, step = unfinished[0], unfinished[0].step
        if step and step.done == step.total:  # What follows the last part is not counted.
            step = Step(step.name)
        parts = [job.title, *([_STOPPING] if job.cancel.is_set() else [step.name] if step else [])]
        parts += [_COUNT(done=step.done, total=step.total)] if step and step.total else []
        parts += [_WAITING(count=len(unfinished) - 1)] if len(unfinished) > 1 else []
        self._doing.text = page(Text.joined(parts, " · "))
        self._bar.value = step.done / step.total if step and step.total else 0
        if self._bar.props.get("indeterminate") != (is_uncounted := not (step and step.total)):
            self._bar.props["indeterminate"] = is_uncounted

    def _cancel(self) -> None:
        for job in self.page.window.jobs.unfinished()[:1]:
            job.cancel.set()
