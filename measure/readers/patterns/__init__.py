"""Transmitting antenna patterns: an azimuth table, MSI (Planet), Atoll, SPLAT! and Radio Mobile."""

from pathlib import Path

from measure.antenna import Pattern
from measure.errors import InputError
from measure.readers.archive import is_zip
from measure.readers.decode import check_size, decode_text
from measure.readers.patterns import atoll, azimuth_table, msi, radio_mobile, splat
from measure.readers.registry import RawFile, Reader, add_ons
from measure.text import Text

MAX_PATTERN_BYTES = 8 << 20
_SEVERAL = Text("The file holds several antennas.", "В файле несколько антенн.")

READERS = (
    Reader(
        "msi_planet", "pattern", Text("MSI (Planet)", "MSI (Planet)"), 1, msi.sniff, msi.read, real_files=True
    ),
    Reader(
        "atoll",
        "pattern",
        Text("Atoll table of antennas", "таблица антенн Atoll"),
        1,
        atoll.sniff,
        atoll.read,
        real_files=True,
        untried="XLSX",
    ),
    Reader(
        "splat",
        "pattern",
        Text("SPLAT! .az and .el", "SPLAT! .az и .el"),
        1,
        splat.sniff,
        splat.read,
        real_files=True,
    ),
    Reader(
        "radio_mobile",
        "pattern",
        Text("Radio Mobile .ant", "Radio Mobile .ant"),
        1,
        radio_mobile.sniff,
        radio_mobile.read,
        real_files=True,
        untried="versions 1 and 2",
    ),
    Reader(
        "azimuth_table",
        "pattern",
        Text("attenuation by azimuth (CSV, XLSX)", "ослабление по азимутам (CSV, XLSX)"),
        1,
        azimuth_table.sniff,
        azimuth_table.read,
    ),
)


def pattern_files(path: str | Path) -> list[Path]:
    """Every file that `read_pattern` reads: a SPLAT! `.az` and the `.el` beside it go together."""
    path = Path(path)
    other = {".az": ".el", ".el": ".az"}.get(path.suffix.lower())
    if other is None:
        return [path]
    twins = (path.with_suffix(other), path.with_suffix(other.upper()))
    return [path, *[twin for twin in twins if twin.is_file()][:1]]


def read_pattern(path: str | Path, name: str | None = None, antenna: str | None = None) -> Pattern:
    """The pattern in a file of any of these formats. `antenna` names one in a table of several."""
    file, *twins = (_load(each, name if each == Path(path) else None) for each in pattern_files(path))
    if twins:
        return splat.read(file, *twins)
    if atoll.sniff(file):
        return atoll.read(file, antenna)
    readers = (*READERS, *(reader for reader in add_ons().readers if reader.kind == "pattern"))
    read = next((reader.read for reader in readers if reader.sniff(file)), azimuth_table.read)
    pattern: Pattern = read(file)
    return pattern


def read_sole_pattern(path: str | Path, antenna: str | None = None) -> Pattern:
    """As `read_pattern`, for a verdict: a table of several antennas is refused unless one is named."""
    pattern = read_pattern(path, antenna=antenna)
    for finding in pattern.findings:
        if finding.code == atoll.FIRST_TAKEN.code:
            raise InputError(_SEVERAL, finding.action, path)
    return pattern


def _load(path: Path, name: str | None) -> RawFile:
    name = name or path.name
    check_size(path.stat().st_size, name, MAX_PATTERN_BYTES)
    data = path.read_bytes()
    return RawFile(name, data if is_zip(data) else decode_text(data, name).encode())
