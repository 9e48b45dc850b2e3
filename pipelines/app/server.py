"""Starts the window's server on the loopback address."""

import errno
import secrets
import socket
import sys
import webbrowser
from collections.abc import Callable
from pathlib import Path
from threading import Thread

from measure.errors import Refusal
from measure.file_errors import file_error
from measure.spelling import spelled_as
from measure.text import Lang, Text
from pipelines.app.guard import LOOPBACK
from pipelines.app.spelling import WINDOW
from pipelines.files.fence import fenced_in
from pipelines.files.location import settings_path

_LAST_PORT = 65535
_ANOTHER_PORT = Text(
    "Give another from 1024 to 65535, or none: a free one is then chosen.",
    "Укажите другой, от 1024 до 65535, или не указывайте: тогда будет выбран свободный.",
)
_PORT_TAKEN = Refusal(
    Text("Port {port} is in use or not allowed.", "Порт {port} занят или недоступен."), _ANOTHER_PORT
)
_NO_SUCH_PORT = Refusal(Text("There is no port {port}.", "Порта {port} не существует."), _ANOTHER_PORT)
_NOT_A_FOLDER = Refusal(
    Text("This is a file, and a folder is needed.", "Это файл, а нужна папка."),
    Text("Name the folder that holds your surveys.", "Укажите папку, в которой лежат ваши измерения."),
)


def app(
    folder: str | Path = ".",
    *,
    port: int = 0,
    browser: bool = True,
    lang: Lang = "en",
    on_ready: Callable[[str], None] | None = None,
) -> None:
    """Serve the window until it is closed from its menu or the program is interrupted. Once in a process.

    Args:
        folder: The folder of surveys, or one survey. It is created if need be, and nothing outside it is
            served or written.
        port: The port on 127.0.0.1. By default, any free one.
        browser: Whether to open the address in the user's browser.
        lang: The language that the window opens in, `en` or `ru`.
        on_ready: Called with the address to open, which holds this run's token.
    """
    with _listening(LOOPBACK, port) as listener:
        root, token = _opened(Path(folder)), secrets.token_urlsafe(24)
        address = f"http://{LOOPBACK}:{listener.getsockname()[1]}/{token}/"
        if on_ready is not None:
            on_ready(address)
        if browser:
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        # The browser starts while the libraries load. Its request waits in the socket's queue.
        from pipelines.app.routes import serve

        with spelled_as(WINDOW), fenced_in(root):
            serve(listener, root, token, lang)


def _opened(folder: Path) -> Path:
    if folder.is_file():
        if folder != settings_path(folder.parent):
            raise _NOT_A_FOLDER().at(folder)
        folder = folder.parent
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise file_error(error, folder) from error
    return folder.resolve()


def _listening(host: str, port: int) -> socket.socket:
    if not 0 <= port <= _LAST_PORT:
        raise _NO_SUCH_PORT(port=port).at(key="--port")
    listener = socket.socket()
    try:
        if sys.platform == "win32":
            # Another program could otherwise bind the same port, and hear the token.
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()
    except OSError as error:
        listener.close()
        if error.errno in (errno.EADDRINUSE, errno.EACCES):
            raise _PORT_TAKEN(port=port).at(key="--port") from None
        raise
    return listener
