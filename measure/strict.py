"""The base of every settings model."""

from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator

from measure.errors import Refusal
from measure.text import Text

_NOT_A_SWITCH = Refusal(
    Text("This key is not a true/false switch.", "Этот ключ не принимает true или false."),
    Text("Write its value, or remove the key.", "Укажите значение или удалите ключ."),
)


def as_list(written: object) -> object:
    """One text or table, written where a list is taken, as a list of one."""
    return [written] if isinstance(written, str | dict) else written


class Strict(BaseModel):
    """Frozen, with no unknown keys, and no NaN or infinity. A number typed for a text key is that text."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _true_is_not_one(cls, table: Any) -> Any:
        for key, value in table.items() if isinstance(table, dict) else ():
            field = cls.model_fields.get(key)
            if isinstance(value, bool) and field and "bool" not in str(field.annotation):
                raise _NOT_A_SWITCH().at(key=key)
        return table
