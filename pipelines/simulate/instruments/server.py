"""A small TCP server on the loopback interface, at a port that the system picks."""

import socket
import threading
from collections.abc import Callable
from contextlib import suppress

HOST = "127.0.0.1"
_POLL_S = 0.02


class LoopbackServer:
    """Runs `serve(connection)` for one client after another, as an instrument does."""

    def __init__(self, serve: Callable[[socket.socket], None]) -> None:
        self.plugged = True
        """While False, clients are dropped at once, as with a pulled cable."""
        self.closing = threading.Event()
        self._serve = serve
        self._client: socket.socket | None = None
        self._listener = socket.create_server((HOST, 0))
        self._listener.settimeout(_POLL_S)
        self.port: int = self._listener.getsockname()[1]
        self._thread = threading.Thread(target=self._accept, name="simulated-instrument", daemon=True)
        self._thread.start()

    def unplug(self) -> None:
        """Break the connection, and refuse new ones until `plugged` is set again."""
        self.plugged = False
        if (client := self._client) is not None:
            with suppress(OSError):
                client.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        """Stop serving."""
        self.closing.set()
        self.unplug()
        with suppress(OSError):
            # Where the system allows it, this ends the wait for a client at once.
            self._listener.shutdown(socket.SHUT_RDWR)
        self._thread.join(timeout=1.0)

    def _accept(self) -> None:
        with self._listener:
            while not self.closing.is_set():
                with suppress(OSError):
                    self._client, _ = self._listener.accept()
                    with self._client as client:
                        client.settimeout(None)
                        client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                        if self.plugged:
                            self._serve(client)


def serve_lines(client: socket.socket, ending: bytes, answer: Callable[[str], bytes]) -> None:
    """Answer each line until the client leaves."""
    pending = b""
    while data := client.recv(4096):
        if quick_ack := getattr(socket, "TCP_QUICKACK", None):
            # A client that sends two commands in a row waits for the first to be acknowledged.
            client.setsockopt(socket.IPPROTO_TCP, quick_ack, 1)
        *lines, pending = (pending + data).split(ending)
        for line in lines:
            client.sendall(answer(line.decode("ascii", "replace").strip()))
