"""Messages in the window name what the window has."""

import pytest

from measure.spelling import offers, spelled_as
from pipelines.app.setting_names import in_window_terms
from pipelines.app.spelling import WINDOW


@pytest.mark.parametrize(
    ("message", "lang", "shown"),
    [
        (
            "Give `declination_deg` in [equipment].",
            "en",
            "Give “Declination, east” in “Set-up › Equipment”.",
        ),
        ("Проверьте адрес в [capture].", "ru", "Проверьте адрес в «Настройка › Приборы в машине»."),
        ("Name logs in [inputs] gnss.", "en", "Name logs in “Set-up › Files” (GNSS log)."),
        (
            "Raise `max_silence_s` in [route].",
            "en",
            "Raise `max_silence_s` in [route]. (Set-up › Settings as text)",
        ),
        (
            "Set `relief = false` in `[report]`.",
            "en",
            "Set `relief = false` in `[report]`. (Set-up › Settings as text)",
        ),
        (
            "Set `fill_voids = true` in [prediction].",
            "en",
            "Set “Fill voids in the terrain”: yes in “Set-up › Prediction”.",
        ),
        (
            "Give “terrain” in [prediction] and the station's `erp_kw`.",
            "en",
            "Give “Terrain” in “Set-up › Prediction” and the station's “E.r.p.”.",
        ),
        (
            "session.toml, line 9, stations[2].lat: No.",
            "en",
            "Set-up › Stations › Station 2 › Latitude, north: No.",
        ),
        (
            "session.toml, строка 3, signals.b.channel: Нет.",
            "ru",
            "Настройка › Сигналы › Сигнал b › Канал: Нет.",
        ),
        ("session.toml, line 9, route.speed: No.", "en", "session.toml, line 9, route.speed: No."),
        ("Open North [draft]", "en", "Open North [draft]"),
        ("Place a_b [§12в]: see `height_m`.", "en", "Place a_b [§12в]: see `height_m`."),
    ],
)
def test_tables_and_keys_become_sections_and_fields(message, lang, shown):
    assert in_window_terms(message, lang) == shown


def test_a_parameter_with_no_field_is_not_advised():
    assert offers("resume")
    with spelled_as(WINDOW):
        assert offers("force") and not offers("resume")
