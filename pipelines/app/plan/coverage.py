"""The calculated coverage: its model, what it rests on, its figures, and Predict."""

from nicegui import ui

from measure.errors import InputError
from measure.text import Text
from pipelines.answers.answer import finding_lines
from pipelines.answers.wording import figure
from pipelines.app.page import Page
from pipelines.app.plan import words
from pipelines.app.plan.problems import labelled, lacking, problem, to_setup
from pipelines.app.plan.state import State
from pipelines.app.spelling import BUTTONS
from pipelines.app.widgets.parts import Words, badge, file_link, notice, panel, plain_table
from pipelines.jobs.plan.basis import Basis, lacks
from pipelines.jobs.predict.predict import FOLDER, predict
from pipelines.prediction.predictor import Predictor
from pipelines.session.editing.editor import open_settings


class CoveragePanel:
    """The model is a setting of the survey, so that `process` judges by the same boundary."""

    def __init__(self, page: Page) -> None:
        self.page, self._saved = page, ""
        self._state: State | None = None
        with panel(page, words.COVERAGE, "coverage") as head:
            models = {name: page(title) for name, title in words.MODELS.items()}
            with ui.element("div").classes("model-row"):
                self._model = ui.select(models, label=page(words.MODEL), value="", on_change=self._choose)
                self._button = ui.button(page(BUTTONS["predict"]), on_click=self._predict).props(
                    "outline dense"
                )
            self._refusal = ui.element("div").classes("stack")
            self._box = ui.element("div").classes("stack")
        self._model.props("options-dense")
        with head:
            self._stamp = badge(page, words.SIMULATED, "open")
        self._stamp.visible = False

    def show(self, state: State) -> None:
        """Draw it anew."""
        page, session = self.page, state.layout.session
        self._saved = session.settings.prediction.model or ""
        self._model.value, self._stamp.visible = self._saved, session.settings.simulated
        if self._state and self._state.layout.session.opened.digests != session.opened.digests:
            self._refusal.clear()
        self._state = state
        with self._box.clear():
            for lack in lacks(session):
                lacking(page, lack, "open")
            if state.basis is None:
                ui.label(page(words.TRACING)).classes("caption")
                return
            for error in state.basis.refusals:
                problem(page, error)
            if state.basis.outlines:
                self._boundaries(state.basis)
                self._prediction(state)
                self._grounds(state.basis)

    def _boundaries(self, basis: Basis) -> None:
        page, session = self.page, basis.session
        with ui.element("div").classes("links"):
            if any(outline.is_imported for outline in basis.outlines):
                badge(page, words.IMPORTED)
            if not all(outline.is_imported for outline in basis.outlines):
                predictor = Predictor(session)
                ground = words.ON_TERRAIN if predictor.with_terrain else words.NO_TERRAIN
                badge(
                    page,
                    ground(model=words.MODELS[predictor.model]),
                    "good" if predictor.with_terrain else "open",
                )
                if not session.settings.prediction.terrain:
                    to_setup(page, "prediction.terrain", words.ADD_TERRAIN)
        rows = [
            (
                words.OF_SIGNAL(name=one.station, signal=one.signal)
                if len(session.signals) > 1
                else one.station,
                Text.joined([figure(km, 1) for km in one.radii_km], " / "),
                figure(one.area_km2),
            )
            for one in basis.outlines
        ]
        plain_table(page, words.BOUNDARY_HEADINGS, rows)

    def _prediction(self, state: State) -> None:
        page, predicted = self.page, state.predicted
        if predicted is None or predicted.is_stale:
            ui.label(page(words.PREDICTION_STALE if predicted else words.PREDICT_ADDS())).classes("caption")
            return
        for one in predicted.signals:
            parts = [words.SIGNAL(signal=one.signal)] if len(state.layout.session.signals) > 1 else []
            parts.append(words.SERVED(km2=one.served_km2))
            parts += [words.NOT_PREDICTED(km2=one.not_predicted_km2)] if one.not_predicted_km2 else []
            parts += [words.PEOPLE(count=one.people[0], total=one.people[1])] if one.people else []
            ui.label(page(Text.joined(parts, "")))
            with ui.element("div").classes("links"):
                for path in one.files:
                    file_link(page, path, words.PREDICTION_FILES[path.suffix])

    def _grounds(self, basis: Basis) -> None:
        page = self.page
        for line in finding_lines(one for one in basis.findings if one.severity != "note"):
            notice(page, labelled(page, line), "open")
        with ui.element("details"):
            Words("summary", page(words.RESTS_ON))
            models = dict.fromkeys(outline.model for outline in basis.outlines if outline.model)
            for line in (*models, *finding_lines(one for one in basis.findings if one.severity == "note")):
                ui.label(labelled(page, line)).classes("caption prose")

    async def _choose(self) -> None:
        page, model = self.page, str(self._model.value)

        def save() -> None:
            editor = page.editor
            settings = open_settings(editor).set(("prediction", "model"), model or None)
            editor.write(words.MODEL_CHOSEN(model=words.MODELS[model]), settings.change())

        if model != self._saved:
            await page.read(save)
            page.changed()

    async def _predict(self) -> None:
        page = self.page

        def refused(error: InputError) -> None:
            with self._refusal.clear():
                problem(page, error, self._state)

        self._refusal.clear()
        self._button.enabled = False
        answer = await page.run(
            BUTTONS["predict"],
            lambda: predict(page.folder, out=page.window.inside(page.folder / FOLDER), lang=page.lang),
            refused,
        )
        self._button.enabled = True
        told = self._state.basis.findings if self._state and self._state.basis else []
        if answer:
            new = [
                one
                for one in answer.findings
                if one.severity != "note" and one.code not in {f.code for f in told}
            ]
            with self._refusal:
                for line in (*finding_lines(new), *answer.notices):
                    notice(page, labelled(page, line), "open")
