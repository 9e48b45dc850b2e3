"""The coverage whose population is counted: that of sessions, or that drawn in GIS files."""

import errno
from pathlib import Path

import shapely

from measure.file_errors import file_error
from measure.geodesy import inverse
from measure.readers.settlements.layers import Anchor, read_layer
from measure.shapes import Shape, middle, union
from measure.territory.coverage import Coverage
from pipelines.evidence.basis import Basis, on_basis
from pipelines.evidence.land import Service, surveyed_service
from pipelines.evidence.network import read_network
from pipelines.evidence.survey import Paths, as_paths, open_surveys, signal_groups
from pipelines.jobs.population import words
from pipelines.session.folder import default_profile


def open_services(
    given: Paths, results: Paths | None, signal: str | None, calculated: bool, basis: Basis = "method"
) -> list[Service]:
    """The coverage of sessions, one for each signal; or that of GIS files, taken as exact."""
    paths = as_paths(given)
    for path in paths:
        if not path.exists():
            raise file_error(FileNotFoundError(errno.ENOENT, ""), path)
    drawn = [path for path in paths if path.is_file() and path.suffix.lower() != ".toml"]
    if drawn:
        if len(drawn) < len(paths):
            raise words.SESSIONS_AND_FILES()
        return [_drawn_service(drawn)]
    groups = signal_groups(open_surveys(paths, results), signal)
    return [
        surveyed_service(name, on_basis(read_network(members), basis), calculated)
        for name, members in groups.items()
    ]


def _drawn_service(paths: list[Path]) -> Service:
    """Each feature is a station's coverage; the larger is taken for the more powerful."""
    layers, anchors, stations = [read_layer(path) for path in paths], [], dict[str, Shape]()
    reach_km = default_profile().max_distance_km
    for path, layer in zip(paths, layers, strict=True):
        for name, shape in zip(layer.listing.names(), layer.shapes, strict=True):
            label = name if len(paths) == 1 else f"{path.stem}/{name}"
            stations[f"{label} ({len(stations) + 1})" if label in stations else label] = shape
            lat, lon = middle(shape)
            radius_km = float(inverse(lat, lon, *shapely.get_coordinates(shape).T[::-1])[0].max())
            anchors.append(Anchor(lat, lon, radius_km, max(reach_km, 2 * radius_km)))
    ordered = dict(sorted(stations.items(), key=lambda pair: -pair[1].area))
    findings = [finding for layer in layers for finding in layer.findings]
    coverages = {name: Coverage.exact(shape) for name, shape in ordered.items()}
    names = ", ".join(path.name for path in paths)
    return Service(
        None,
        names,
        Coverage.exact(union(ordered.values())),
        coverages,
        anchors,
        findings=findings,
        files=paths,
    )
