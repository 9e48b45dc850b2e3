"""How much land the measured map, the prediction and the Method's boundary misjudge, in simulated hills.

Run `python -m benchmarks.coverage_hills N44W072.hgt [--first-seed N] [--surveys N]`, with that SRTM tile.
Each survey has a world of its own around one of three sites, and goes through `process`. The land is the
disc of 30 km around the station. The truth is the world's local median against E_med.
"""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from scipy.special import ndtri

from measure.geodesy import destination
from measure.propagation.contour import covered_radius_km, radial_samples_km
from measure.shapes import circle, shape_array
from measure.territory.sampling import Sample, sample_land
from pipelines.evidence.evidence import read_evidence
from pipelines.evidence.measured_map.baseline import Baseline, Predicted
from pipelines.evidence.measured_map.build import survey_map
from pipelines.evidence.measured_map.shares import Weighed
from pipelines.evidence.network import Network
from pipelines.evidence.survey import Survey, open_survey
from pipelines.jobs.coverage.disagreement import corrected_boundary
from pipelines.jobs.process import process
from pipelines.simulate.hills import SIGNAL, HillSite, HillWorld

SITES = ((44.3358, -71.4975, 24.0), (44.4808, -71.5033, 33.0), (44.6633, -71.5075, 30.0))
"""Latitude, longitude and e.r.p. in dBW: a mountain, a low hill and a high one."""
LAND_KM, Z_90 = 30.0, float(ndtri(0.95))


def judged(world: HillWorld, folder: Path, land: Sample, predicted: Predicted) -> dict[str, float]:
    """One survey's figures, in per cent."""
    site, threshold = world.site, world.site.tx.planning.e_med_dbuv_m
    site.write_session(folder, world.survey())
    process(folder)
    survey = open_survey(folder)
    true_db = world.field_dbuv_m(predicted.fields[0])
    covered = true_db >= threshold

    def percent(of_points: np.ndarray) -> float:
        return 100 * float(np.average(of_points, weights=land.weight))

    measured = survey_map(survey, SIGNAL)
    estimate, true_percent = measured.over(predicted), percent(covered)
    share = Weighed(land, [estimate]).share()
    drawn = [row for row in survey.rows("service_area", SIGNAL) if row["kind"] == "calculated"]
    boundary = corrected_boundary(survey, SIGNAL) or shapely.from_wkb(drawn[0]["geometry"])
    disc = shape_array([circle(site.lat, site.lon, LAND_KM)])
    _, low, high = (
        100 * float(end[0]) for end in Network([read_evidence(survey, SIGNAL)]).coverage.shares(disc)
    )
    return {
        "truly covered": true_percent,
        "places": len(measured.measurements),
        "misjudged by the map": percent((estimate.probability >= 0.5) != covered),
        "misjudged by the prediction": percent((predicted.field_dbuv_m[0] >= threshold) != covered),
        "misjudged by the Method": percent(shapely.contains_xy(boundary, land.lons, land.lats) != covered),
        "map: fields held": percent(np.abs(true_db - estimate.field_dbuv_m) <= Z_90 * estimate.sd_db),
        "map: areas held": 100 * (100 * share.low <= true_percent <= 100 * share.high),
        "map: width of the area's interval": 100 * (share.high - share.low),
        "Method: areas held": 100 * (low <= true_percent <= high),
        "Method: width of the area's interval": high - low,
    } | radii_held(world, survey)


def radii_held(world: HillWorld, survey: Survey) -> dict[str, float]:
    """The true radius is the one that misjudges the least of its radial."""
    site, radials = world.site, survey.table("radials", SIGNAL)
    bounded, along_km = radials.dropna(subset="r_total_low_km"), radial_samples_km(site.reach_km)
    lats, lons = destination(site.lat, site.lon, bounded["azimuth_deg"].to_numpy(float)[:, None], along_km)
    margin_db = world.field_dbuv_m(site.predicted(lats, lons)) - site.tx.planning.e_med_dbuv_m
    true_km = covered_radius_km(along_km, margin_db.reshape(lats.shape), "balanced")[0]
    counts = {"radials": len(radials), "radials with an interval": len(bounded)}
    for name, kind in (("scatter", "r"), ("total", "r_total")):
        held = (bounded[f"{kind}_low_km"] <= true_km) & (true_km <= bounded[f"{kind}_high_km"])
        counts[f"radii held by the {name} interval"] = int(held.sum())
    ratios = bounded["r_total_high_km"] / bounded["r_total_low_km"]
    return {**counts, "radii whose total interval spans over 3 to 1": int((ratios > 3).sum())}


def asked_sites(description: str | None) -> Iterator[tuple[HillSite, range, Path]]:
    """Each site on the command line's terrain, with its worlds' seeds and a folder for their sessions."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("terrain", type=Path)
    parser.add_argument("--first-seed", type=int, default=2000)
    parser.add_argument("--surveys", type=int, default=90)
    asked = parser.parse_args()
    seeds = range(asked.first_seed, asked.first_seed + asked.surveys)
    with tempfile.TemporaryDirectory() as temporary:
        for number, (lat, lon, erp_dbw) in enumerate(SITES):
            site = HillSite(Path(temporary, "site"), asked.terrain, lat, lon, erp_dbw)
            yield site, seeds[number :: len(SITES)], Path(temporary)


def main() -> None:
    rows = []
    for site, seeds, folder in asked_sites(__doc__):
        land = sample_land(circle(site.lat, site.lon, LAND_KM))
        predicted = Baseline(site.predictor.session, SIGNAL, set()).at(land.lats, land.lons)
        rows += [judged(HillWorld(site, seed), folder / str(seed), land, predicted) for seed in seeds]
    table = pd.DataFrame(rows)
    counts, means = table.filter(like="radi").sum(), table.drop(columns=table.filter(like="radi")).mean()
    print(f"Means over {len(table)} surveys", means.round(1).to_string(), counts.to_string(), sep="\n")
    for other, target in (("Method", 0.5), ("prediction", 0.9)):
        ratio = means["misjudged by the map"] / means[f"misjudged by the {other}"]
        better = int((table["misjudged by the map"] < table[f"misjudged by the {other}"]).sum())
        print(f"map / {other}: {ratio:.2f} (target {target}); better in {better} surveys")


if __name__ == "__main__":
    main()
