"""The model and the location percentage that a boundary's file states, if it does."""

from collections.abc import Iterable

from measure.readers.cells import split_quantity, word_key

_MODEL = frozenset({"model", "propagationmodel", "модель", "модельраспространения", "модельрасчета"})
# A Shapefile keeps ten letters of a field's name.
_PERCENT = frozenset({"locationpercent", "locationp", "locations", "процентмест", "мест"})


def stated_in(pairs: Iterable[tuple[object, object]]) -> tuple[str | None, float | None]:
    """The model and the percentage among keys and their values; None for what is not there."""
    model, location_percent = None, None
    for key, value in pairs:
        word, text = word_key(str(key)), str(value).strip()
        if word in _MODEL and text:
            model = model or text
        elif word in _PERCENT and (quantity := split_quantity(text)) and 1 <= quantity[0] < 100:
            location_percent = location_percent or quantity[0]
    return model, location_percent
