"""What a capture writes in a row's note for `process` to read back, in either language."""

from measure.text import Text

ROLLOVER_NOTE = Text(
    "GNSS dates were off by a 1024-week rollover", "даты ГНСС сдвинуты сбросом счетчика 1024 недель"
)
VOUCHED_NOTE = Text(
    "the operator confirmed the receiver's standard and PLP", "оператор подтвердил стандарт и PLP приемника"
)
WHY_UNUSED = {
    "no_lock": Text("the receiver did not lock", "приемник не захватил сигнал"),
    "unverified": Text("the standard or PLP was not confirmed", "стандарт или PLP не подтверждены"),
    "mistuned": Text("the receiver was on another signal", "приемник был настроен на другой сигнал"),
    "no_value": Text("the receiver gave too few values", "приемник выдал слишком мало значений"),
    "link": Text("the link to the receiver failed", "отказала связь с приемником"),
    "cut_short": Text("it was cut short", "измерение прервано"),
}
_UNUSED = Text("LBER minute not used: {why}", "минута LBER не учтена: {why}")
_FAILURE_UNUSED = Text("LBER minute with a failure not used: {why}", "минута LBER со сбоем не учтена: {why}")
_SEPARATOR = "; "


def unused_note(why: str, failed: bool) -> Text:
    """The remark for a discarded minute. `why` is a key of `WHY_UNUSED`."""
    return (_FAILURE_UNUSED if failed else _UNUSED)(why=WHY_UNUSED[why])


_UNUSED_NOTES = {(why, failed): unused_note(why, failed) for why in WHY_UNUSED for failed in (False, True)}


def has_remark(note: str | None, remark: Text) -> bool:
    """Whether a note holds the remark."""
    return note is not None and (remark.en in note or remark.ru in note)


def unused_minutes(note: str | None) -> list[tuple[str, bool]]:
    """Why each minute was discarded, and whether its readings were a failure."""
    return [key for key, remark in _UNUSED_NOTES.items() if has_remark(note, remark)]


def keeping_remarks(typed: str | None, captured: str | None) -> str | None:
    """A note typed over a captured one, with those of its remarks that bear on the result.

    A captured note that only adds to the typed one stays whole.
    """
    if typed is None or (captured or "").startswith(typed + _SEPARATOR):
        return captured
    kept = [
        words
        for remark in (ROLLOVER_NOTE, VOUCHED_NOTE, *_UNUSED_NOTES.values())
        for words in (remark.en, remark.ru)
        if words in (captured or "") and not has_remark(typed, remark)
    ]
    return _SEPARATOR.join([typed, *kept])
