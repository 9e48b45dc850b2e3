"""Each signal's threshold while the rest of the settings may still be unfilled or wrong."""

from measure.errors import InputError, each_error
from measure.readers.toml_file import parse_toml
from measure.systems.planning import Planning, planning
from pipelines.session.editing.session_keys import signal_paths
from pipelines.session.editing.settings_text import SettingsText
from pipelines.session.settings.settings import Settings

_ANY_STATION = {"id": "A", "lat": 0, "lon": 0}


def budgets(text: SettingsText) -> dict[str, Planning | InputError]:
    """By signal id: the threshold that the session will have, or the first reason why there is none."""
    found: dict[str, Planning | InputError] = {}
    percent = {key: value for key, value in text.table.items() if key == "location_percent"}
    for name, path in signal_paths(text).items():
        alone = percent | {"signals": {name: text.get(path)}, "stations": [_ANY_STATION]}
        try:
            settings = parse_toml(b"#", text.name).validated(Settings, alone)
            found[name] = planning(settings.signals[name], settings.location_percent if percent else None)
        except InputError as error:
            found[name] = each_error(error)[0]
    return found
