"""What the lists of a form offer, beyond the choices of the settings' models."""

from functools import cache

from measure.instruments.profile import load_profile
from pipelines.files.config import config_path

TIME_ZONES = (
    "Europe/Kaliningrad", "Europe/Moscow", "Europe/Samara", "Asia/Yekaterinburg", "Asia/Omsk",
    "Asia/Novosibirsk", "Asia/Krasnoyarsk", "Asia/Irkutsk", "Asia/Yakutsk", "Asia/Vladivostok",
    "Asia/Magadan", "Asia/Kamchatka", "Europe/Minsk", "Europe/Chisinau", "Asia/Almaty", "Asia/Tashkent",
    "Asia/Bishkek", "UTC", "+03:00",
)  # fmt: skip
DATUMS = ("WGS84", "ГСК-2011", "ПЗ-90.11", "СК-42", "СК-95")


@cache
def profiles(role: str) -> dict[str, str]:
    """The titles, by name, of the shipped profiles that can be an `analyser` or a `receiver`."""
    loaded = {path.stem: load_profile(path) for path in sorted(config_path("instruments").glob("*.toml"))}
    return {
        name: one.title for name, one in loaded.items() if (one.lber if role == "receiver" else one.sweep)
    }


def meter_mappings() -> list[str]:
    """The names of the shipped column mappings."""
    return sorted(path.stem for path in config_path("meters").glob("*.toml") if path.stem != "template")
