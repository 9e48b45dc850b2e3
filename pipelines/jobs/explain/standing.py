"""Whether a stored result is final, and which of its limits are not the Method's (rulings R16, R20, R22)."""

from collections.abc import Iterator, Sequence

from measure.findings import Finding
from measure.text import Text
from pipelines.jobs.explain.steps import Row, Step, answer, line
from pipelines.session.folder import default_profile
from pipelines.stages.places.words import OWN_LIMIT
from pipelines.store.results import Results

_TITLE = Text("Whether it is final", "Окончателен ли результат")


def own_limits(profile: Row, *keys: str) -> list[Text]:
    """A line for those of these limits, or of all, that the session has changed."""
    usual = default_profile().model_dump(mode="json")
    changed = [
        OWN_LIMIT(key=key, value=profile[key], usual=usual[key])
        for key in keys or usual
        if key != "name" and profile.get(key, usual[key]) != usual[key]
    ]
    own = ("The session's own, not the Method's: {limits}.", "Задано в сессии, а не Методикой: {limits}.")
    return [line(*own, limits=Text.joined(changed, "; "))] if changed else []


def limits_step(results: Results) -> Iterator[Step]:
    """Every limit that the session has changed, if it has changed any."""
    if lines := own_limits(results.manifest["profile"]):
        yield Step(Text("The session's own limits", "Собственные пределы сессии"), "", lines, ("R20",))


def finality_step(results: Results, row: Row, own: Sequence[Finding], places: Sequence[Row]) -> Step:
    """`own` are the findings about a row of `places` or `radials`; it rests on `places`."""
    if not results.is_of_this_version:
        return Step(_TITLE, "", [line("Final: no.", "Окончательный: нет."), results.earlier_version()])
    holds = [finding for finding in own if finding.holds]
    if any(place["provisional"] or place["doubted"] for place in places):
        holds += [found for found in results.findings() if found not in holds and _is_over(found, places)]
    lines = [line("Final: {it}.", "Окончательный: {it}.", it=answer(not row["provisional"]))]
    for hold in holds:
        told = {"subject": hold.where.subject(), "message": hold.message, "key": hold.key}
        if hold.is_open:
            wording = ("Open: {subject}: {message} [{key}]", "Не закрыто: {subject}: {message} [{key}]")
        else:
            wording = (
                "Accepted: {subject}: {message} Reason: {reason}",
                "Принято: {subject}: {message} Обоснование: {reason}",
            )
        lines.append(line(*wording, reason=hold.accepted, **told))
    if row["doubted"]:
        lines.append(
            line(
                "It is doubted, so a licence check leaves it open.",
                "Результат под сомнением, поэтому при проверке лицензии он считается неопределенным.",
            )
        )
    doubt = any(hold.holds == "doubt" for hold in holds)
    return Step(_TITLE, "", lines, ("R16",) * bool(holds) + ("R22",) * doubt)


def _is_over(finding: Finding, places: Sequence[Row]) -> bool:
    """Whether it is a hold on one of these places, or on something that it belongs to."""
    keys = ("signal", "station", "radial", "zone", "area", "square", "place")
    named = {key: value for key in keys if (value := getattr(finding.where, key)) is not None}
    if finding.holds is None or (
        finding.holds == "unfinished" and not {"zone", "square", "place"} & {*named}
    ):
        return False
    return any(all(place[key] == value for key, value in named.items()) for place in places)
