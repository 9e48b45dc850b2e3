"""Who may reach the window, and what it serves. Every request here goes to the test's own server."""

import http.client
import socket
from urllib.parse import quote, urlsplit

import psutil
import pytest

from measure.errors import InputError
from pipelines.app.server import app
from pipelines.app.window import Window
from tests.support.typed_sessions import radials, typed_session
from tests.support.window import visit

SOCKET = "_nicegui_ws/socket.io/?EIO=4&transport="
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "dDJzdXJ2ZXktdGVzdC0xNg==",
}
WAYS_IN = [("en/surveys", {}, 200), (f"{SOCKET}polling", {}, 200), (f"{SOCKET}websocket", UPGRADE, 101)]


def get(served, route, headers=None, prefix=None):
    address = urlsplit(served.address)
    connection = http.client.HTTPConnection(address.hostname, address.port, timeout=120)
    try:
        connection.request("GET", (address.path if prefix is None else prefix) + route, headers=headers or {})
        response = connection.getresponse()
        return response.status, response.headers, b"" if response.status == 101 else response.read()
    finally:
        connection.close()


def test_it_listens_on_loopback_alone(served):
    assert get(served, "")[0] == 307
    listening = [
        one.laddr for one in psutil.Process(served.process.pid).net_connections() if one.status == "LISTEN"
    ]
    assert listening == [("127.0.0.1", urlsplit(served.address).port)]


def test_each_run_has_a_long_token_of_its_own(served, tmp_path):
    def stop(address):
        raise StopIteration(address)

    with pytest.raises(StopIteration) as stopped:
        app(tmp_path, browser=False, on_ready=stop)
    tokens = {urlsplit(address).path for address in (served.address, stopped.value.value)}
    assert len(tokens) == 2 and min(map(len, tokens)) > 32


@pytest.mark.parametrize(("route", "headers", "admitted"), WAYS_IN)
def test_a_request_or_socket_needs_the_token_and_our_own_host_and_origin(served, route, headers, admitted):
    address = urlsplit(served.address)
    assert get(served, route, headers | {"Origin": f"http://{address.netloc}"})[0] == admitted
    for prefix in ("/", address.path[:-2] + "/", address.path[:-1] + "x/", "/%D1%8F/", f"/x{address.path}"):
        assert get(served, route, headers, prefix)[0] == 403
    foreign = [{"Host": f"site.example:{address.port}"}, {"Host": "127.0.0.1"}]
    foreign += [
        {"Origin": one} for one in ("http://site.example", "null", f"http://127.0.0.1:{address.port + 1}")
    ]
    assert [get(served, route, headers | one)[0] for one in foreign] == [403] * len(foreign)


def test_pages_may_ask_nothing_of_the_network_and_set_no_cookie(served):
    _, headers, body = get(served, "en/surveys", {"X-Forwarded-Prefix": "//site.example"})
    assert headers["Content-Security-Policy"].startswith("default-src 'self' data: blob:;")
    assert "Set-Cookie" not in headers and b"site.example" not in body


def test_only_files_inside_the_folder_are_served(served, folder, tmp_path):
    folder.mkdir()
    for path in (folder / "протокол.docx", folder / ".hidden", tmp_path / "secret.txt"):
        path.write_text("contents", encoding="utf-8")
    status, headers, body = get(served, quote(f"files/{folder.name}/протокол.docx"))
    assert (status, body) == (200, b"contents") and headers["Content-Disposition"].startswith("attachment")
    up = f"../{tmp_path.name}/secret.txt"
    assert (served.root / up).is_file()
    names = [
        up,
        quote(up, safe=""),
        quote(str(tmp_path / "secret.txt")),
        quote(f"{folder.name}/.hidden"),
        "%00",
    ]
    (folder / "link").symlink_to(tmp_path, target_is_directory=True)
    names += [quote(f"{folder.name}/link/secret.txt"), quote(folder.name)]
    assert [get(served, f"files/{name}")[0] for name in names] == [404] * len(names)


@pytest.mark.parametrize("name", ["..", "a/../../b", r"\\server\share\x", "//server/share/x", r"D:\x", "D:x"])
def test_no_path_leads_out_of_the_folder(tmp_path, name):
    with pytest.raises(InputError, match="outside the opened folder"):
        Window(tmp_path.resolve(), "/token", print).inside(name)


def test_a_survey_outside_the_folder_is_not_opened(served, tmp_path):
    typed_session(tmp_path / "other", radials())
    assert b"setup-screen" not in get(served, f"en/setup?survey=../{tmp_path.name}/other")[2]
    typed_session(served.root / "own", radials())
    assert b"setup-screen" in get(served, "en/setup?survey=own")[2]


def test_a_page_from_the_folder_has_no_hold_on_the_window(served, folder, tab):
    folder.mkdir()
    (folder / "page.html").write_text(
        '<link rel="icon" href="data:,"><body><script>document.body.append(window.origin)</script>',
        encoding="utf-8",
    )
    visit(tab, served, "surveys").goto(served.address + quote(f"files/{folder.name}/page.html"))
    assert tab.locator("body").inner_text() == "null"


def test_a_port_in_use_is_refused(cli, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        run = cli("app", tmp_path, "--no-browser", "--port", taken.getsockname()[1])
    assert (run.status, run.out) == (2, "") and "--port: Port" in run.err
