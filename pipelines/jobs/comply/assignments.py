"""Which surveyed station and signal each of a licence's `[[stations]]` is about."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from measure.errors import InputError
from measure.findings import Finding, Where
from measure.geodesy import inverse
from measure.systems.channels import centre_mhz
from measure.systems.modes import System
from measure.systems.signal import Signal
from pipelines.evidence.network import Network, Site
from pipelines.evidence.station import SurveyedStation
from pipelines.evidence.survey import SAME_SITE_KM, Survey, same_frequency
from pipelines.jobs.comply import words
from pipelines.jobs.comply.licence import Licence, LicensedStation


@dataclass(frozen=True, slots=True)
class Assignment:
    """A licensed station, and where it was surveyed, by signal. `sites` is empty if nowhere."""

    index: int
    licensed: LicensedStation
    sites: dict[str, Site]


def licensed_mhz(licensed: LicensedStation, signal: Signal) -> float | None:
    """The licensed frequency in a signal's own channel raster; None if there is none."""
    if licensed.channel is None:
        return licensed.frequency_mhz
    try:
        return centre_mhz(signal.system, licensed.channel, signal.bandwidth_mhz)
    except InputError:
        return None


def wanted_frequencies_mhz(licence: Licence, surveys: Sequence[Survey]) -> list[float]:
    """The frequencies that the licence is about; none if it leaves any station's open."""
    if any(one.channel is None and one.frequency_mhz is None for one in licence.stations):
        return []
    signals = [signal for survey in surveys for signal in survey.session.signals.values()]
    return [mhz for one in licence.stations for signal in signals if (mhz := licensed_mhz(one, signal))]


def check_assignments(licence: Licence, surveys: Sequence[Survey]) -> None:
    """Refuse what can only be a slip of the pen, so that it is never reported as a breach."""
    stations = [station for survey in surveys for station in survey.session.stations.values()]
    for index, licensed in enumerate(licence.stations):
        if licensed.channel is not None:
            try:
                # DVB-T has every television channel but 5, which only its 7 MHz raster has.
                system: System = "t-dab" if isinstance(licensed.channel, str) else "dvb-t"
                centre_mhz(system, licensed.channel, 7 if licensed.channel == 5 else 8)
            except InputError as error:
                cause = words.NO_CHANNEL(channel=licensed.channel)
                raise licence.refusal(InputError(cause, error.mend), "stations", index, "channel") from None
        lat, lon = licensed.lat, licensed.lon
        if lat is not None and lon is not None and abs(lon) <= 90:
            given, swapped = (
                min(float(inverse(*position, one.lat, one.lon)[0]) for one in stations)
                for position in ((lat, lon), (lon, lat))
            )
            if swapped <= SAME_SITE_KM < given:
                raise licence.refusal(words.SWAPPED(), "stations", index, "lat")


def is_on_channel(licensed: LicensedStation, station: SurveyedStation) -> bool:
    """Whether a station's signal is on the licensed frequency."""
    signal = station.survey.session.signals.get(station.signal)
    mhz = licensed.frequency_mhz if signal is None else licensed_mhz(licensed, signal)
    return mhz is not None and same_frequency(mhz, station.frequency_mhz)


def match_stations(
    licence: Licence, networks: Mapping[str, Network]
) -> tuple[list[Assignment], list[Finding]]:
    """By id, else by position. Of a station's signals, an assignment takes the one on its channel."""
    near = [
        {name: site for name, network in networks.items() if (site := _site(licence, index, network))}
        for index in range(len(licence.stations))
    ]
    tuned = [
        {name: site for name, site in sites.items() if is_on_channel(licensed, site.station)}
        for licensed, sites in zip(licence.stations, near, strict=True)
    ]
    taken = {site for sites in tuned for site in sites.values()}
    assignments, findings = [], []
    for index, licensed in enumerate(licence.stations):
        # A signal on another assignment's channel is not this one on a wrong channel.
        has_channel = licensed.channel is not None or licensed.frequency_mhz is not None
        rest = {name: site for name, site in near[index].items() if not (has_channel and site in taken)}
        assignments.append(Assignment(index, licensed, tuned[index] or rest))
        findings += [
            words.BY_POSITION(Where(station=site.station.id), id=licensed.id)
            for site in assignments[-1].sites.values()
            if not _has_id(site, licensed.id)
        ]
    listed = {site for assignment in assignments for site in assignment.sites.values()}
    for network in networks.values() if licence.stations else ():
        unlisted = (site for site in network.sites if site not in listed)
        findings += [words.NOT_LICENSED(Where(station=network.name_of(site))) for site in unlisted]
    return assignments, findings


def _has_id(site: Site, name: str) -> bool:
    return any(station.id == name for station, _ in site.views)


def _is_at(site: Site, licensed: LicensedStation) -> bool:
    if licensed.lat is None or licensed.lon is None:
        return False
    return site.distance_km(licensed.lat, licensed.lon) <= SAME_SITE_KM


def _site(licence: Licence, index: int, network: Network) -> Site | None:
    licensed = licence.stations[index]
    sites = [
        site
        for site in network.sites
        if licensed.session is None or any(one.survey.label == licensed.session for one, _ in site.views)
    ]
    there = [site for site in sites if _is_at(site, licensed)]
    # Every session may call its only station "A": one that stands at another licensed site is that one.
    named = [
        site
        for site in sites
        if _has_id(site, licensed.id)
        and (site in there or not any(_is_at(site, other) for other in licence.stations))
    ]
    candidates = [site for site in named if site in there] or there or named
    if len(candidates) > 1 and (lat := licensed.lat) is not None and (lon := licensed.lon) is not None:
        return min(candidates, key=lambda site: site.distance_km(lat, lon))
    if len(candidates) > 1:
        sessions = ", ".join(site.station.survey.label for site in candidates)
        error = words.AMBIGUOUS(id=licensed.id, sessions=sessions)
        raise licence.refusal(error, "stations", index, "id")
    return candidates[0] if candidates else None
