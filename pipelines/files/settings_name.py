"""What is said of a settings file that was saved under another name."""

from pathlib import Path

from measure.findings import Finding, Where
from measure.readers import words
from pipelines.files.location import namesakes


def refuse_rivals(wanted: Path) -> None:
    """Refuse a settings file that is absent while several others could stand for it."""
    if not wanted.is_file() and len(found := namesakes(wanted)) > 1:
        names = ", ".join(file.name for file in found)
        raise words.SEVERAL_FILES(name=wanted.name, found=names).at(wanted.parent)


def name_findings(read: Path, usual_name: str) -> list[Finding]:
    """That the file read has not its usual name, or that a namesake beside it was not read."""
    found = namesakes(read.with_name(usual_name))
    if read not in found:
        return []
    if read.name != usual_name:
        return [words.OTHER_NAME(Where(file=read.name), name=usual_name)]
    return [words.NOT_THE_FILE(Where(file=file.name), name=usual_name) for file in found if file != read]
