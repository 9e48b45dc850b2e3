"""Keeps output readable on cp1251, cp866 and other consoles that lack σ, Δ or µ."""

import codecs
import io
import sys

_HANDLER = "t2survey-spell-out"
_SPELLED = {
    "σ": "sigma", "Δ": "d", "λ": "lambda", "π": "pi", "Σ": "sum", "φ": "phi", "θ": "theta", "µ": "u",
    "μ": "u", "≥": ">=", "≤": "<=", "−": "-", "–": "-", "—": "-", "±": "+/-", "×": "x", "·": "*",
    "²": "^2", "√": "sqrt", "§": "cl.", "°": " deg", "«": '"', "»": '"', "“": '"', "”": '"', "’": "'",
    "…": "...", "→": "->", "≈": "~", "№": "No.",
}  # fmt: skip


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    lacking = error.object[error.start : error.end]
    return "".join(_SPELLED.get(letter, f"\\u{ord(letter):04x}") for letter in lacking), error.end


def tolerate_narrow_consoles() -> None:
    """Spell out the characters that the console cannot show, instead of failing on them."""
    codecs.register_error(_HANDLER, _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)
