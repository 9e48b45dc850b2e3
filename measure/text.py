"""Wording in English and Russian. Every message is written once, with both."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from string import Formatter
from typing import Any, Literal, TypeAlias

from measure import spelling

Lang: TypeAlias = Literal["en", "ru"]


@dataclass(frozen=True, slots=True)
class Text:
    """One message in both languages. Call it to fill its `{fields}`.

    A value may itself be a `Text`. In Russian, floats get the decimal comma and dates ДД.ММ.ГГГГ.
    Values are inserted as they are, so braces in a user's text stay text.
    `{option.NAME}` and `{command.NAME}` need no value; see `measure.spelling`.
    """

    en: str
    ru: str

    def __call__(self, **values: object) -> "Text":
        return Text(_ENGLISH.vformat(self.en, (), values), _RUSSIAN.vformat(self.ru, (), values))

    @staticmethod
    def joined(parts: "Iterable[Text | str]", separator: str = ", ") -> "Text":
        """Several texts as one. A plain string stands in both languages."""
        texts = [part if isinstance(part, Text) else Text(part, part) for part in parts]
        return Text(separator.join(text.en for text in texts), separator.join(text.ru for text in texts))

    def __getitem__(self, lang: Lang) -> str:
        return self.ru if lang == "ru" else self.en

    def __str__(self) -> str:
        return self.en


_SPELLED = {"option": spelling.option, "command": spelling.command}


class _Localiser(Formatter):
    def __init__(self, lang: Lang) -> None:
        self.lang = lang

    def get_field(self, field_name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        kind, _, name = field_name.partition(".")
        if name and kind in _SPELLED:
            return _SPELLED[kind](name, self.lang), kind
        return super().get_field(field_name, args, kwargs)

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Text):
            return value[self.lang]
        if isinstance(value, float):
            written = format(value, format_spec or "g")
            return written.replace(".", ",") if self.lang == "ru" else written
        if isinstance(value, date) and not format_spec:
            day = "%d.%m.%Y" if self.lang == "ru" else "%Y-%m-%d"
            return value.strftime(f"{day} %H:%M:%S" if isinstance(value, datetime) else day)
        return format(value, format_spec)


_ENGLISH = _Localiser("en")
_RUSSIAN = _Localiser("ru")


def clause_text(clause: str) -> Text:
    """A clause of the Method such as `App. 1 §3` or `§12д`, as each language cites it."""
    return Text(clause, clause.replace("App.", "прил.").replace("Table", "табл.").replace("§", "п. "))
