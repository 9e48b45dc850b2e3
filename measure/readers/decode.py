"""The one decoder of text files: finds the encoding, and refuses what is not text."""

import codecs
import re
from collections import Counter

from measure.errors import Refusal
from measure.readers.limits import check_limit
from measure.readers.resaved import check_fractions, is_resaved, restored
from measure.text import Text

MAX_TEXT_BYTES = 1 << 30
_SAMPLE_BYTES = 1 << 16
_MAX_CONTROL_SHARE = 0.03
# UTF-32 LE comes before UTF-16 LE, whose mark it begins with.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = bytes([*range(1, 9), *range(14, 26), *range(28, 32)])
_SIGNATURES = {
    b"PK\x03\x04": Text("a ZIP archive or an Office document", "архив ZIP или документ Office"),
    b"\xd0\xcf\x11\xe0": Text(
        "an old or password-protected Office file (XLS, DOC)",
        "файл Office старого формата (XLS, DOC) или защищенный паролем",
    ),
    b"%PDF-": Text("a PDF document", "документ PDF"),
    b"\x89PNG": Text("a picture", "изображение"),
    b"\xff\xd8\xff": Text("a picture", "изображение"),
    b"\x1f\x8b": Text("a GZIP archive", "архив GZIP"),
    b"Rar!\x1a": Text("a RAR archive", "архив RAR"),
    b"SQLite format 3": Text("a database", "база данных"),
}
_BINARY = Text("binary data", "двоичные данные")
_NOT_TEXT = Refusal(
    Text("The file is not text but {what}.", "Это не текстовый файл, а {what}."),
    Text(
        "Export or save it again as text; a table can be CSV or XLSX.",
        "Выгрузите или сохраните его заново как текст; таблицу — в формате CSV или XLSX.",
    ),
)
_EMPTY = Refusal(
    Text("The file is empty.", "Файл пуст."),
    Text("Export or copy it again.", "Выгрузите или скопируйте его заново."),
)

# Earlier code pages win a tie. Each comes with the letters that are likely in it.
_RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
_CODE_PAGES = {
    "cp1251": _RUSSIAN + "іїєў",
    "cp1252": "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ",
    "cp866": _RUSSIAN,
    "cp1250": "ăâîşţąćęłńóśźżčďěňřšťůžáéíúýőűäöü",
    "koi8-r": _RUSSIAN,
}
_COMMON_RUSSIAN = "оеаинтсрвлкмдп"
# Capitals in cp1251 are small letters in KOI8, which is by far the rarer of the two.
_KOI8_HANDICAP = 0.15
_CODE_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
_SIGNS = "°µ±№«»–—“”‘’…·§²×\xa0"
_WORD = re.compile(r"(?:[A-Za-z]|[^\x00-\x7f])+")
_LIKELY_UTF8 = re.compile("[\x00-\u045f\u2000-\u22ff\ufeff]*")


def check_size(size_bytes: int, name: str, limit_bytes: int) -> None:
    """Refuse a file that is empty or larger than its kind ever is."""
    if size_bytes == 0:
        raise _EMPTY().at(name)
    check_limit(size_bytes, name, limit_bytes)


def decode_text(data: bytes, name: str) -> str:
    """A file's text, with `\\n` for every kind of line end and no byte-order marks, NULs or code fence.

    Reads UTF-8, UTF-16, UTF-32 and the Windows, DOS and KOI8 code pages. Refuses empty and binary files.
    """
    check_size(len(data), name, MAX_TEXT_BYTES)
    for signature, what in _SIGNATURES.items():
        if data.startswith(signature):
            raise _NOT_TEXT(what=what).at(name)
    wide = _wide_encoding(data)
    if wide:
        data = data.decode(wide, errors="replace").encode()
    sample = data[:_SAMPLE_BYTES]
    if len(sample) - len(sample.translate(None, _CONTROLS)) > max(2, _MAX_CONTROL_SHARE * len(sample)):
        raise _NOT_TEXT(what=_BINARY).at(name)
    data = data.replace(b"\0", b"").replace(codecs.BOM_UTF8, b"").removesuffix(b"\x1a")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = _decode_legacy(data)
    if not text or text.isspace():
        raise _EMPTY().at(name)
    if is_resaved(text):
        text = restored(text)
        check_fractions(text, name)
    return _CODE_FENCE.sub("", text) if text.startswith("```") else text


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 by its mark; without one, UTF-16 by the high bytes of Latin and Cyrillic text."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:2048]
    if b"\0" not in sample:
        return None
    even, odd = (half.count(0) + half.count(4) for half in (sample[::2], sample[1::2]))
    if max(even, odd) < 0.4 * len(sample) or min(even, odd) > 0.1 * len(sample):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_legacy(data: bytes) -> str:
    """Decode line by line, since a log that Excel saved again may have UTF-8 lines appended to it."""
    lines = data.split(b"\n")
    as_utf8 = [_plausible_utf8(line) for line in lines]
    sample = b"\n".join(line for line, text in zip(lines, as_utf8, strict=True) if text is None)
    words = Counter(_WORD.findall(sample[: 4 * _SAMPLE_BYTES].decode("latin-1")))
    foreign = [(word.encode("latin-1"), count) for word, count in words.items() if not word.isascii()]
    scores = {page: sum(count * _likelihood(word, page) for word, count in foreign) for page in _CODE_PAGES}
    scores["koi8-r"] -= _KOI8_HANDICAP * abs(scores["koi8-r"])
    page = max(scores, key=scores.__getitem__)
    return "\n".join(
        line.decode(page, errors="replace") if text is None else text
        for line, text in zip(lines, as_utf8, strict=True)
    )


def _plausible_utf8(line: bytes) -> str | None:
    try:
        text = line.decode()
    except UnicodeDecodeError:
        return None
    return text if line.isascii() or _LIKELY_UTF8.fullmatch(text) else None


def _likelihood(raw_word: bytes, page: str) -> float:
    """How much a word looks like language in a code page.

    Russian words have no Latin letters in them, and Western words are not made of accents alone.
    """
    word = raw_word.decode(page, errors="replace")
    letters = _CODE_PAGES[page]
    latin = sum(letter.isascii() for letter in word)
    foreign = [letter.lower() for letter in word if not letter.isascii() and letter not in _SIGNS]
    signs = len(word) - latin - len(foreign)
    fits = (latin < len(foreign) or not latin) if letters.startswith(_RUSSIAN) else latin >= len(foreign)
    score = sum((1.0 if fits else -0.5) if letter in letters else -3.0 for letter in foreign)
    if len(foreign) > 2:
        score += 0.3 * sum(letter in _COMMON_RUSSIAN for letter in foreign)
        score -= len(foreign) * (word[0].islower() and word[1:].isupper())
        score -= 0.2 * len(foreign) * word.isupper()
    return score + signs
