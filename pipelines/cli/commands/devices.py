"""`t2survey devices`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from measure.text import Text
from pipelines.cli.console import show, show_json, show_table, worded
from pipelines.cli.options import JsonOption

if TYPE_CHECKING:
    from pipelines.jobs.capture.devices import Devices

_EXIT_NOT_READY = 1
_PORT_HEADINGS = (Text("serial port", "порт"), Text("USB id", "код USB"), Text("description", "описание"))
_NO_PORTS = Text("The computer lists no serial ports.", "Последовательных портов не найдено.")
_NAME_SESSION = Text(
    "Give a session, and its instruments are tried too.", "Укажите сессию, чтобы проверить и ее приборы."
)
_STATUSES = {
    "ok": Text("ok", "норма"),
    "warning": Text("warning", "внимание"),
    "failed": Text("FAILED", "ОТКАЗ"),
}
_SUBJECTS = {
    "analyser": Text("Analyser", "Анализатор"),
    "lber": Text("LBER", "LBER"),
    "gnss": Text("GNSS", "ГНСС"),
    "calibration": Text("Calibration", "Калибровка"),
    "files": Text("Files", "Файлы"),
}
_READY, _NOT_READY = Text("Ready to measure.", "Можно измерять."), Text("Not ready.", "Комплекс не готов.")
_SIMULATED = Text(
    "These instruments are simulated; the real ones were not tried.",
    "Это модель приборов; настоящие приборы не проверялись.",
)


def _show(found: "Devices", simulate: bool) -> None:
    if found.ports:
        show_table(
            _PORT_HEADINGS, [(port.device, port.usb_id or "", port.description) for port in found.ports]
        )
    else:
        show(_NO_PORTS)
    subject = None
    for check in found.checks:
        if check.subject != subject:
            show(_SUBJECTS[subject := check.subject])
        show(f"  {worded(_STATUSES[check.status]):8} {worded(check.text)}")
    if not found.checks:
        show(_NAME_SESSION)
    else:
        show(_NOT_READY if not found.ready else _SIMULATED if simulate else _READY)


def devices(
    session: Annotated[Path | None, typer.Argument(help="The session whose instruments are tried.")] = None,
    simulate: Annotated[bool, typer.Option("--simulate", help="Try simulated instruments instead.")] = False,
    as_json: JsonOption = False,
) -> None:
    """List the serial ports, and test a session's instruments before leaving."""
    from pipelines.jobs.capture import devices as pipeline

    found = pipeline.devices(session, simulate=simulate)
    if as_json:
        checks = [asdict(check) | {"text": worded(check.text)} for check in found.checks]
        show_json({"ready": found.ready, "ports": [asdict(port) for port in found.ports], "checks": checks})
    else:
        _show(found, simulate)
    if not found.ready:
        raise typer.Exit(_EXIT_NOT_READY)


def register(app: typer.Typer) -> None:
    app.command()(devices)
