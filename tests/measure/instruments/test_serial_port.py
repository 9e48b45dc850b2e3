import socket
from contextlib import closing, contextmanager

import pytest

from measure.errors import InputError
from measure.instruments.link import Port
from measure.instruments.serial_port import SerialPort


@contextmanager
def network_port():
    """An open socket:// port, and its far end."""
    with (
        socket.create_server(("127.0.0.1", 0)) as server,
        closing(SerialPort(Port(f"socket://127.0.0.1:{server.getsockname()[1]}"))) as port,
        server.accept()[0] as far_end,
    ):
        yield port, far_end


def test_backlog_on_a_network_port_is_not_read_byte_by_byte(monkeypatch):
    backlog, got, reads, recv = bytes(range(256)) * 32, b"", [], socket.socket.recv
    monkeypatch.setattr(socket.socket, "recv", lambda self, size: reads.append(size) or recv(self, size))
    with network_port() as (port, far_end):
        far_end.sendall(backlog)
        while len(got) < len(backlog):
            got += port.take()
        assert port.take() == b""
    assert got == backlog
    assert len(reads) < len(backlog) / 100


def test_last_byte_before_a_network_port_breaks_is_kept():
    with network_port() as (port, far_end):
        far_end.sendall(b"\n")
        far_end.close()
        assert next(filter(None, iter(port.take, None))) == b"\n"
        with pytest.raises(InputError, match="No connection"):
            while not port.take():
                continue
