"""Gives the browser the documents of the opened folder, and nothing else."""

from starlette.responses import FileResponse, PlainTextResponse, Response

from measure.errors import InputError
from pipelines.app.window import Window

_SHOWN = {
    ".html": "text/html",
    ".jpeg": "image/jpeg",
    ".jpg": "image/jpeg",
    ".pdf": "application/pdf",
    ".png": "image/png",
}
# A page from the folder may be anybody's. It gets an origin of its own, which the guard refuses.
_APART = (
    "sandbox allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox; default-src 'none'; "
    "img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'"
)
_FRAMED = "frame-ancestors 'self'"
"""The window shows a PDF in a frame, which no pop-up blocker stops."""


def served_file(window: Window, name: str) -> Response:
    """What a browser can show is shown, and the rest is handed over to be opened by its own program."""
    try:
        path = window.inside(name)
        is_offered = path.is_file() and not any(part.startswith(".") for part in window.name(path).split("/"))
    except (InputError, OSError):
        is_offered = False
    if not is_offered:
        return PlainTextResponse("Not found", status_code=404)
    media_type = _SHOWN.get(path.suffix.lower())
    headers = {"Cache-Control": "no-store"}
    if media_type == "text/html":
        headers["Content-Security-Policy"] = _APART
    elif media_type == "application/pdf":
        headers["Content-Security-Policy"] = _FRAMED
    return FileResponse(
        path,
        headers=headers,
        media_type=media_type or "application/octet-stream",
        filename=path.name,
        content_disposition_type="inline" if media_type else "attachment",
    )
