"""The one way to tell what a table's columns hold: journals, meter logs, settlements and calibrations.

A reader declares its fields once, and matches a file's headings to them:

    VOCABULARY = Vocabulary([
        Field("lat", "широта; latitude; с.ш.", units=("deg",), title=Text("latitude", "широта")),
        Field("level_dbuv", "level; уровень", units=("dBuV",)),
    ])
    table = read_table(data, name, VOCABULARY.knows(own))
    found = VOCABULARY.match(table.headings, own, needed=["lat"])
    found.positions   # {"lat": 0, "level_dbuv": 2}, for "geo_lat", "Ось", "Уровень (на входе), дБмкВ"
    found.problems    # every ambiguous, unsuitable or missing column: each an `error` and its `column`
    found.unread      # {1: "Ось"}; `VOCABULARY.resembled("Шерота")` and `own.advice(...)` word a warning
    found.outranked   # a warning for each column that gave way to a plainer heading: pass them on

Letter case, punctuation, Cyrillic and Latin look-alikes, a unit, a harmless gloss and a prefix such as
`geo_` make no difference. Two columns for one field, or one heading for two fields, are never chosen between.

`own` is the user's mapping, one table for every kind of file: `session.headings`, which is `[headings]` of
`session.toml`, or `OwnHeadings.given(headings)` for a job's parameter. It outranks every alias, and
`own.advice(heading, name)` is the mend that gives the line to paste.
"""

from measure.readers.headings.own import IGNORE, NO_OWN, OwnHeadings
from measure.readers.headings.spelling import doubtful_glosses, heading_key, stated_unit
from measure.readers.headings.vocabulary import ANY_GLOSS, Field, Match, Problem, Vocabulary

__all__ = [
    "ANY_GLOSS",
    "IGNORE",
    "NO_OWN",
    "Field",
    "Match",
    "OwnHeadings",
    "Problem",
    "Vocabulary",
    "doubtful_glosses",
    "heading_key",
    "stated_unit",
]
