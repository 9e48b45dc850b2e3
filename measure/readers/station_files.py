"""The records of a planning study, from a spreadsheet or from the Bureau's notices."""

from collections.abc import Callable, Mapping

from measure.readers.headings import OwnHeadings
from measure.readers.notices.reading import listed_in_notices
from measure.readers.notices.syntax import is_notice_file
from measure.readers.registry import RawFile
from measure.readers.stations.antenna import PatternFile
from measure.readers.stations.listing import StationList, station_list
from measure.readers.stations.table import listed_in

_NO_OWN = OwnHeadings.given(None)


def read_stations(
    file: RawFile,
    *,
    own: OwnHeadings = _NO_OWN,
    assume: Mapping[str, str] | None = None,
    pattern_file: PatternFile | None = None,
    service_code: Callable[[str], str] | None = None,
) -> StationList:
    """The records of a list, with a finding for all that was assumed or left unread.

    Args:
        file: A table, or a file of notices.
        own: The user's mapping of headings.
        assume: Values for empty cells, by the names of `assuming.ASSUMABLE`.
        pattern_file: Reads the file that a `pattern` cell names.
        service_code: Checks another service's code, and gives its usual spelling.
    """
    listed = listed_in_notices(file) if is_notice_file(file) else listed_in(file.data, file.name, own)
    return station_list(listed, file.name, assume or {}, pattern_file, service_code)
