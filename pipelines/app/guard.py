"""Lets in only the user's own browser, and keeps its pages from asking anything of the network."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LOOPBACK = "127.0.0.1"
_REFUSED = (
    "Open the address that t2survey gave when it started.\n"
    "Откройте адрес, который t2survey показал при запуске.\n"
)
# Vue compiles its templates in the page, and NiceGUI writes its start-up script there.
_POLICY = (
    "default-src 'self' data: blob:; script-src 'self' 'unsafe-inline' 'unsafe-eval'; "
    "style-src 'self' 'unsafe-inline' data:; connect-src 'self' ws://{host} data:; "
    "frame-ancestors 'none'; form-action 'none'; base-uri 'none'"
)
_HEADERS = {
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-DNS-Prefetch-Control": "off",
}


class Guard:
    """Every request and socket must begin its path with the token, and name this very server.

    The token is in the path and in no cookie, since a browser sends cookies to every port of a host.
    """

    def __init__(self, inner: ASGIApp, token: str, port: int) -> None:
        self.inner = inner
        self._token = token.encode()
        self._hosts = {f"{LOOPBACK}:{port}", f"localhost:{port}"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.inner(scope, receive, send)
        elif self._admits(scope):
            # No proxy stands in front, and NiceGUI would build its addresses from these.
            scope["headers"] = [pair for pair in scope["headers"] if not pair[0].startswith(b"x-forwarded-")]
            await self.inner(scope, receive, _with_policy(send, Headers(scope=scope)["host"]))
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            await PlainTextResponse(_REFUSED, status_code=403)(scope, receive, send)

    def _admits(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        hosts = headers.getlist("host")
        given = scope["path"].removeprefix("/").partition("/")[0].encode("utf-8", "replace")
        return (
            len(hosts) == 1
            and hosts[0] in self._hosts
            and all(origin == f"http://{hosts[0]}" for origin in headers.getlist("origin"))
            and secrets.compare_digest(given, self._token)
        )


def _with_policy(send: Send, host: str) -> Send:
    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            message.setdefault("headers", [])
            headers = MutableHeaders(scope=message)
            headers.update(_HEADERS)
            headers.setdefault("Content-Security-Policy", _POLICY.format(host=host))
        await send(message)

    return sending
