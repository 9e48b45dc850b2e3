"""What any display says of a measurement in progress."""

from measure.instruments.gnss import GnssStatus
from measure.terms import CHANNEL_TYPES
from measure.text import Text
from pipelines.answers.wording import NOTHING
from pipelines.jobs.capture.views import Bearing, Medians, View

SIMULATED = Text("SIMULATED", "МОДЕЛИРОВАНИЕ")
_POSITION = Text("Position  {lat:.5f}°  {lon:.5f}°   {fix}", "Место     {lat:.5f}°  {lon:.5f}°   {fix}")
_NO_POSITION = Text("Position  unknown   {fix}", "Место     неизвестно   {fix}")
_FIX = Text("GNSS fix", "ГНСС в норме")
_QUALITY = Text("GNSS fix, {count} satellites, HDOP {hdop:.1f}", "ГНСС: спутников {count}, HDOP {hdop:.1f}")
_LOST, _NO_GNSS = Text("NO GNSS FIX", "НЕТ КООРДИНАТ ГНСС"), Text("no GNSS receiver", "без приемника ГНСС")
_DEAD = Text("GNSS RECEIVER IS SILENT", "ПРИЕМНИК ГНСС МОЛЧИТ")
_WAY = Text("{label}{name}: {far}, {deg:03d}° {north}", "{label}{name}: {far}, {north} азимут {deg:03d}°")
_MAGNETIC, _TRUE = Text("magnetic", "магнитный"), Text("true", "истинный")
_KM, _M = Text("{km:.2f} km", "{km:.2f} км"), Text("{m:.0f} m", "{m:.0f} м")
_STATION, _PLANNED = Text("Station   ", "Станция   "), Text("Planned   ", "По плану  ")
_NEXT = Text("Next      ", "Далее     ")
_LEVEL = Text("Level     {e:.1f} dBµV/m, peak {peak:.1f}", "Уровень   {e:.1f} дБ(мкВ/м), максимум {peak:.1f}")
_MEDIANS = Text("E {e:.2f}, E_norm {e_norm:.2f} dBµV/m", "E {e:.2f}, E_норм {e_norm:.2f} дБ(мкВ/м)")
_SIGMA = Text("{medians}, σ_sp {sigma:.2f} dB ({kind})", "{medians}, σ_sp {sigma:.2f} дБ (канал {kind})")
_MEDIANS_LABEL, _MARGIN_LABEL = Text("Medians   ", "Медианы   "), Text("Margin    ", "Запас     ")
_MARGIN = Text("{margin:+.2f} dB to {name} {e_med:.2f}", "{margin:+.2f} дБ к {name} {e_med:.2f}")
_NO_LEVEL = Text("no field strength", "напряженность поля не определена")


def medians_text(medians: Medians) -> Text:
    """The medians on one line."""
    if medians.e_dbuv_m is None or medians.e_norm_dbuv_m is None:
        return _NO_LEVEL
    levels = _MEDIANS(e=medians.e_dbuv_m, e_norm=medians.e_norm_dbuv_m)
    if medians.sigma_sp_db is None or medians.channel_type is None:
        return levels
    return _SIGMA(medians=levels, sigma=medians.sigma_sp_db, kind=CHANNEL_TYPES[medians.channel_type])


def margin_text(margin_db: float | None, name: str, e_med_dbuv_m: float) -> Text:
    """The margin to the threshold."""
    return NOTHING if margin_db is None else _MARGIN(margin=margin_db, name=name, e_med=e_med_dbuv_m)


def step_line(view: View) -> Text:
    """The step and how far it has come."""
    return Text.joined([view.step, "{}/{}".format(*view.progress)], " ") if view.progress else view.step


def whereabouts_lines(view: View) -> list[Text]:
    """Position and fix, and the ways to the station and to planned places."""
    ways = ((_STATION, view.to_station), (_PLANNED, view.to_place), (_NEXT, view.to_next))
    return [position_line(view.position, view.gnss), *(way_text(way, label) for label, way in ways if way)]


def position_line(position: tuple[float, float] | None, gnss: GnssStatus | None) -> Text:
    """Where the van is, and how good the fix is."""
    fix = fix_text(gnss)
    return _POSITION(lat=position[0], lon=position[1], fix=fix) if position else _NO_POSITION(fix=fix)


def fix_text(gnss: GnssStatus | None) -> Text:
    """How good the fix is."""
    if gnss and gnss.fix and gnss.satellites and gnss.hdop:
        return _QUALITY(count=gnss.satellites, hdop=gnss.hdop)
    if gnss and gnss.is_dead:
        return _DEAD
    return _NO_GNSS if gnss is None else _LOST if gnss.fix is None else _FIX


def distance_text(way: Bearing) -> Text:
    """In kilometres, or in metres when near."""
    return _KM(km=way.distance_km) if way.distance_km >= 1 else _M(m=way.distance_km * 1000)


def way_text(way: Bearing, label: Text | str = "") -> Text:
    """Distance and magnetic bearing."""
    far, north = distance_text(way), _MAGNETIC if way.magnetic else _TRUE
    return _WAY(label=label, name=way.name, far=far, deg=round(way.azimuth_deg) % 360, north=north)


def title_line(view: View) -> Text:
    """The place, marked if it is simulated."""
    return Text.joined([view.title, "  [", SIMULATED, "]"], "") if view.simulated else view.title


def level_line(e_dbuv_m: float, peak_dbuv_m: float) -> Text:
    """The last sweep's field strength, and the greatest so far."""
    return _LEVEL(e=e_dbuv_m, peak=peak_dbuv_m)


def result_lines(view: View, medians: Medians) -> tuple[Text, Text]:
    """The running medians and their margin, each after its label."""
    margin = margin_text(medians.margin_db, view.threshold_name, view.e_med_dbuv_m)
    return Text.joined([_MEDIANS_LABEL, medians_text(medians)], ""), Text.joined([_MARGIN_LABEL, margin], "")


def log_line(view: View) -> Text:
    """The step and the running result on one line."""
    if not (view.medians and view.progress):
        return step_line(view)
    margin = margin_text(view.medians.margin_db, view.threshold_name, view.e_med_dbuv_m)
    return Text.joined([step_line(view), ": ", medians_text(view.medians), "; ", margin], "")
