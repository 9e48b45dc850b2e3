"""The queue of jobs, and how their messages name the window's buttons."""

from threading import Event

from measure.errors import Refusal
from measure.spelling import spelled_as
from measure.text import Text
from pipelines.answers.progress import report_step
from pipelines.app.spelling import WINDOW
from pipelines.app.work import Jobs

TITLE = Text("Job", "Задание")


def test_a_job_reports_its_step_and_stops_when_cancelled_and_a_waiting_repeat_gives_way():
    jobs, begun, go_on = Jobs(), Event(), Event()

    def long():
        report_step(TITLE, 1, 3)
        begun.set()
        go_on.wait()
        report_step(TITLE, 2, 3)
        return "finished"

    first = jobs.start(TITLE, None, long)
    begun.wait()
    second, third = (jobs.start(TITLE, None, lambda name=name: name) for name in ("second", "third"))
    assert (first.step.done, first.step.total) == (1, 3) and jobs.unfinished()[0] is first
    first.cancel.set()
    go_on.set()
    third.ended.result()
    assert [job.result for job in (first, second, third)] == [None, None, "third"]
    assert jobs.untold() == [first, third] and jobs.last(TITLE, None) is third


def test_a_refusal_and_a_fault_both_end_in_words():
    def refused():
        raise Refusal(Text("No.", "Нет."), Text("Mend.", "Исправьте."))()

    jobs = Jobs()
    ended = [jobs.start(TITLE, folder, work) for folder, work in (("a", refused), ("b", lambda: 1 / 0))]
    ended[-1].ended.result()
    assert str(ended[0].refusal) == "No. Mend."
    assert "fault in t2survey itself" in str(ended[1].refusal) and ended[1].result is None


def test_a_message_names_the_button_in_each_language():
    with spelled_as(WINDOW):
        worded = Text("Run {command.process}.", "Выполните {command.process}.")()
    assert worded == Text("Run “Process”.", "Выполните «Обработать».")
