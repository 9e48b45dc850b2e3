"""Takes files and folders of any size from the user's computer."""

import asyncio
import shutil
import uuid
from collections.abc import Awaitable, Callable
from pathlib import Path

import anyio
from fastapi import Request
from nicegui import Client, app, events, ui
from starlette.requests import ClientDisconnect

from measure.errors import InputError, Refusal
from measure.file_errors import file_error
from measure.text import Text
from pipelines.app.page import Page
from pipelines.app.widgets.dialogs import CANCEL
from pipelines.files.arrivals import Arrival, portable_name

_CHOOSE_ONE = Text("Choose a file", "Выбрать файл")
_CHOOSE_MANY = Text("Choose files", "Выбрать файлы")
_CHOOSE_FOLDER = Text("Choose a folder", "Выбрать папку")
_NOT_SENT = Refusal(
    Text(
        "The file could not be read, and nothing was added.",
        "Не удалось прочитать файл; ничего не добавлено.",
    ),
    Text("Close it in other programs and try again.", "Закройте его в других программах и повторите."),
)


class DropZone(ui.element, component="upload.js"):
    """`on_files` gets all that was dropped at once. The copies are removed when it returns.

    `pipelines.files.arrivals.keep` moves them into a folder for good.
    """

    def __init__(
        self,
        page: Page,
        title: Text,
        on_files: Callable[[list[Arrival]], Awaitable[object]],
        many: bool = False,
    ) -> None:
        super().__init__()
        self.page, self._on_files = page, on_files
        self._begin()
        choose = _CHOOSE_MANY if many else _CHOOSE_ONE
        words = {"title": title, "choose": choose, "folder": _CHOOSE_FOLDER, "cancel": CANCEL}
        self._props["words"] = {key: page(word) for key, word in words.items()}
        self._props["url"] = f"{page.window.prefix}/upload/{self.client.id}/{self.id}"
        self._props["many"] = many
        self.on("ended", self._ended)

    def _begin(self) -> None:
        self._waiting_room = self.page.window.root / f".incoming-{uuid.uuid4().hex[:8]}"
        self._arrived: list[Arrival] = []
        self._refusal: InputError | None = None

    async def receive(self, written: str, request: Request) -> bool:
        """Store one file as it comes. False unless the whole of it did."""
        name = portable_name(written)
        path = self._waiting_room / str(len(self._arrived)) / Path(name).name
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            async with await anyio.open_file(path, "wb") as file:
                async for chunk in request.stream():
                    await file.write(chunk)
        except ClientDisconnect:
            await asyncio.to_thread(shutil.rmtree, path.parents[1], ignore_errors=True)
            return False
        except OSError as error:
            self._refusal = file_error(error, name)
            return False
        self._arrived.append(Arrival(name, path))
        return True

    async def _ended(self, event: events.GenericEventArguments) -> None:
        room, arrived, refusal = self._waiting_room, self._arrived, self._refusal
        self._begin()
        try:
            if event.args["whole"]:
                with self.page.client:
                    await self._on_files(arrived)
            elif event.args["failed"]:
                self.page.refuse(refusal or _NOT_SENT().at(str(event.args["failed"])))
        finally:
            await asyncio.to_thread(shutil.rmtree, room, ignore_errors=True)

    def _handle_delete(self) -> None:
        shutil.rmtree(self._waiting_room, ignore_errors=True)
        super()._handle_delete()


@app.put("/upload/{client_id}/{element_id}")
async def _upload(client_id: str, element_id: int, name: str, request: Request) -> bool:
    client = Client.instances.get(client_id)
    zone = client.elements.get(element_id) if client else None
    return isinstance(zone, DropZone) and await zone.receive(name, request)
