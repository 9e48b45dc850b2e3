"""The measured map as `coverage` leaves it for `report`, and whether it still follows from the results."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import shapely

from measure.text import Lang, Text
from pipelines.files.digests import file_digest
from pipelines.render.document.model import Block, Heading, Paragraph, Table
from pipelines.render.exports.layer import Feature, Layer, Style
from pipelines.reports.links import file_address
from pipelines.reports.stored_verdict import origin_of
from pipelines.reports.web.tables import Json, Tables, runs
from pipelines.store.results import Results

FOLDER, FILE = "coverage", "for_report.json"
LANGS: tuple[Lang, ...] = ("en", "ru")
_STALE = Text(
    "The measured map is left out: it does not follow from the present results and files. "
    "Run {command.coverage} again, after {command.process} if the inputs have changed.",
    "Карта по измерениям не включена: она не соответствует текущим результатам и файлам. "
    "Повторите {command.coverage}, а если исходные данные изменились, то сначала {command.process}.",
)
_UNREADABLE = Text(
    "The measured map is left out: {file} cannot be read. Delete it, and run {command.coverage} again.",
    "Карта по измерениям не включена: не читается файл {file}. Удалите его и повторите {command.coverage}.",
)


@dataclass(frozen=True, slots=True)
class ShownMap:
    """One signal's map in one language: its layers, and the blocks and tables of its page."""

    layers: list[Layer]
    blocks: list[Json]
    tables: list[Json]
    documents: list[Path]

    def links(self, folder: Path) -> list[tuple[str, str]]:
        """Each document's name, and its address from a page in `folder`."""
        return [(path.name, file_address(folder, path)) for path in self.documents]


@dataclass(frozen=True, slots=True)
class StoredMap:
    """The maps by signal. `notice` says why there are none, where some were stored."""

    signals: dict[str, ShownMap] = field(default_factory=dict)
    notice: Text | None = None


def signal_record(layers: Mapping[Lang, Sequence[Layer]], blocks: Sequence[Block]) -> dict[str, Any]:
    """One signal in both languages. The shapes, which the languages share, are kept once."""
    shapes = [[shapely.to_wkb(one.geometry, hex=True) for one in layer.features] for layer in layers["en"]]
    worded = {lang: {"layers": list(map(_layer, layers[lang])), **_page(blocks, lang)} for lang in LANGS}
    return {"shapes": shapes, "worded": worded}


def stored_bytes(
    signals: Mapping[str, object],
    results: Results | None,
    inputs: Mapping[str, str],
    documents: Mapping[Lang, Sequence[Path]],
) -> bytes:
    """The file. `results` is None where the map rests on a table of measurements in their place."""
    record = {
        "origin": None if results is None else origin_of(results),
        "inputs": inputs,
        "documents": {lang: [path.name for path in paths] for lang, paths in documents.items()},
        "signals": signals,
    }
    return json.dumps(record, allow_nan=False).encode()


def stored_map(results: Results, stale: bool, lang: Lang) -> StoredMap:
    """What is in `SESSION/coverage`, if it was made from these results and from the files as they are."""
    path = results.session_folder / FOLDER / FILE
    if not path.is_file():
        return StoredMap()
    try:
        record = json.loads(path.read_bytes())
        if stale or record["origin"] != origin_of(results) or _changed(record["inputs"], results):
            return StoredMap(notice=_STALE())
        names: list[str] = record["documents"].get(lang) or next(iter(record["documents"].values()), [])
        documents = [file for name in names if (file := path.with_name(name)).is_file()]
        return StoredMap({name: _shown(one, lang, documents) for name, one in record["signals"].items()})
    except (OSError, ValueError, LookupError, TypeError, AttributeError, shapely.errors.ShapelyError):
        return StoredMap(notice=_UNREADABLE(file=f"{FOLDER}/{FILE}"))


def _changed(inputs: Mapping[str, str], results: Results) -> bool:
    paths = {results.session_folder / name: digest for name, digest in inputs.items()}
    return any(not path.is_file() or file_digest(path) != digest for path, digest in paths.items())


def _layer(layer: Layer) -> Json:
    features = [{"style": asdict(one.style), "properties": one.properties} for one in layer.features]
    return {"name": layer.name, "title": layer.title, "features": features}


def _page(blocks: Sequence[Block], lang: Lang) -> Json:
    tables, shown = Tables(lang), []
    for block in blocks:
        if isinstance(block, Table):
            shown.append(tables.of_document(block))
        elif isinstance(block, Heading | Paragraph):
            tag = "h3" if isinstance(block, Heading) else "small" if block.small else "p"
            shown.append({"kind": "text", "tag": tag, "runs": runs(block.content, lang)})
    return {"blocks": shown, "tables": tables.data}


def _shown(record: Json, lang: Lang, documents: list[Path]) -> ShownMap:
    worded, layers = record["worded"][lang], []
    for layer, shapes in zip(worded["layers"], record["shapes"], strict=True):
        features = [
            Feature(shapely.from_wkb(shape), one["style"]["title"], Style(**one["style"]), one["properties"])
            for one, shape in zip(layer["features"], shapes, strict=True)
        ]
        layers.append(Layer(layer["name"], layer["title"], features, visible=False))
    return ShownMap(layers, worded["blocks"], worded["tables"], documents)
