"""A batch of the sessions under a folder that are set up, with their licences judged."""

from pathlib import Path

from measure.errors import Refusal
from measure.text import Lang, Text
from pipelines.answers.progress import report_step
from pipelines.jobs.batch.batch import batch
from pipelines.jobs.batch.result import Batch
from pipelines.jobs.batch.sessions import find_sessions
from pipelines.jobs.setup.unfilled import unfilled

_WORTH_WORKERS = 12
"""Fewer sessions are done before new processes have started."""
_LOOKING = Text("Reading the settings", "Чтение настроек")
_NONE_SET_UP = Refusal(
    Text("No survey is set up yet.", "Пока не настроено ни одно обследование."),
    Text("Open one and fill in its set-up.", "Откройте обследование и заполните настройки."),
)


def update_all(root: Path, out: Path, lang: Lang) -> Batch:
    """A session that still holds the template's example station would get results for it, so it waits."""
    found, ready = list(find_sessions([root]).values()), []
    for done, settings in enumerate(found):
        report_step(_LOOKING, done, len(found))
        if not any(one.is_needed for one in unfilled(settings.parent)):
            ready.append(settings.parent)
    if not ready:
        raise _NONE_SET_UP()
    return batch(ready, out, workers=None if len(ready) >= _WORTH_WORKERS else 1, lang=lang, comply=True)
