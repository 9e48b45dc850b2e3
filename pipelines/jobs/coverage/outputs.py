"""The files of one signal's map."""

from collections.abc import Sequence

from measure.propagation.ground import Raster
from measure.text import Lang, Text
from pipelines.files.outputs import OutputFolder
from pipelines.jobs.coverage import words
from pipelines.jobs.coverage.disagreement import Disagreement
from pipelines.jobs.coverage.mapped import SignalMap
from pipelines.jobs.predict.outputs import NO_DATA, distinct_names
from pipelines.render.exports.excel_csv import write_csv
from pipelines.render.exports.geojson import geojson_bytes
from pipelines.render.exports.geopackage import geopackage_bytes
from pipelines.render.exports.kmz import kmz_bytes
from pipelines.render.exports.layer import Feature, Layer, Style

RENEWED = ("*.tif", "disagreement.*", "settlements.csv", "csv_ru/settlements.csv")
_COLOURS = {"boundary_only": "#d55e00", "map_only": "#0072b2"}
_DECIMALS = {"dB": 2, "dBuV/m": 2, "": 4}


def write_signal(
    folder: OutputFolder, prefix: str, mapped: SignalMap, lang: Lang, stamps: Sequence[Text]
) -> None:
    """The rasters, the settlements, and the shapes of disagreement."""
    measured, estimate, area = mapped.map, mapped.estimate, mapped.area
    tags = {
        "signal": measured.baseline.txs[0].planning.description.en,
        "e_med_dbuv_m": f"{measured.threshold_dbuv_m:.3f}",
        "statements": " | ".join(note.en for note in (*stamps, *mapped.statements)),
        "findings": " | ".join(finding.message.en for finding in mapped.findings),
    }

    def put(name: str, raster: Raster, what: str, unit: str) -> None:
        folder.write(prefix + name, area.geotiff(raster.round(_DECIMALS[unit]), NO_DATA, what, unit, tags))

    level_unit = "dB" if measured.relative else "dBuV/m"
    for at, name in enumerate(distinct_names(measured.stations).values()):
        put(
            f"field_{name}.tif",
            area.spread(estimate.station_field_dbuv_m[at]),
            "local median field",
            level_unit,
        )
        put(f"field_sd_{name}.tif", area.spread(estimate.station_sd_db[at]), "its standard deviation", "dB")
    if len(measured.stations) > 1:
        put("network_field.tif", area.spread(estimate.field_dbuv_m), "sum of the useful signals", level_unit)
        put("network_field_sd.tif", area.spread(estimate.sd_db), "its standard deviation", "dB")
    if not measured.relative:
        put("probability.tif", mapped.probability, "probability of coverage", "")
    if mapped.settlements is not None:
        write_csv(
            folder, f"{prefix}settlements.csv", mapped.settlements.drop(columns="geometry").round(3), lang
        )
    if mapped.disagreement is not None and (layer := disagreement_layer(mapped.disagreement, lang)).features:
        worded = [stamp[lang] for stamp in stamps]
        folder.write(f"{prefix}disagreement.geojson", geojson_bytes(layer, worded))
        folder.write(f"{prefix}disagreement.gpkg", geopackage_bytes([layer], worded))
        folder.write(f"{prefix}disagreement.kmz", kmz_bytes(layer.title, {layer.title: [layer]}, worded))


def disagreement_layer(against: Disagreement, lang: Lang) -> Layer:
    """One feature for each kind of patch that has any land."""
    features = []
    for patch in against.patches:
        title = words.PATCHES[patch.kind, patch.sure][lang]
        style = Style(title, _COLOURS[patch.kind], 0.6 if patch.sure else 0.25, 0.5)
        if not patch.shape.is_empty:
            properties = {"kind": patch.kind, "sure": patch.sure, "area_km2": round(patch.km2, 2)}
            features.append(Feature(patch.shape, title, style, properties))
    return Layer("disagreement", words.DISAGREEMENT[lang], features)
