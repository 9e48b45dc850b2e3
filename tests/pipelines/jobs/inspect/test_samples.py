"""`inspect` on the shipped samples, and the manual's table of formats."""

import io
import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from matplotlib.image import imread

from measure.readers import registry
from measure.readers.boundary import read_boundary
from measure.readers.patterns import read_pattern
from pipelines.jobs.inspect.channels import channels_to_mark
from pipelines.jobs.inspect.formats import renewed
from pipelines.jobs.inspect.inspect import inspect
from tests.support.drives import SIGNAL, STATION, write_session
from tests.support.format_samples import FOLDER, PREFIX

COMPANIONS = (".shx", ".dbf", ".prj", ".cpg", ".dat", ".id", ".map", ".mid")
SAMPLES = [path for path in sorted(FOLDER.glob(f"{PREFIX}*")) if path.suffix not in COMPANIONS]


def format_of(path):
    return path.name.removeprefix(PREFIX).partition(".")[0]


def test_every_format_has_a_sample():
    formats = {reader.format for kind in registry.KINDS for reader in registry.built_in(kind)}
    assert set(map(format_of, SAMPLES)) == formats


def test_the_manuals_table_is_the_registrys():
    page = (Path(__file__).parents[4] / "docs" / "formats.md").read_text(encoding="utf-8")
    assert page == renewed(page), "run: python -m pipelines.jobs.inspect.formats"


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.name.removeprefix(PREFIX))
def test_a_sample_is_recognised_and_described_in_both_languages(cli, path):
    found = json.loads(cli("inspect", path, "--json").out)
    assert found["format"] == format_of(path)
    assert not [finding for finding in found["findings"] if finding["severity"] == "error"]
    assert "Формат" in cli("--lang", "ru", "inspect", path).out
    if found["kind"] == "gnss":
        assert (found["valid_fixes"], found["stops"], found["length_km"]) == (
            60,
            1,
            pytest.approx(0.435, abs=0.002),
        )
    if found["kind"] == "pattern":
        assert read_pattern(path).attenuation_db([90, 180], 1) == pytest.approx([6, 12], abs=0.01)
    if found["kind"] == "boundary":
        boundary = read_boundary(path, *STATION)
        assert np.interp([0, 180], boundary.azimuth_deg, boundary.radius_km) == pytest.approx(
            [34, 26], abs=0.01
        )


@pytest.mark.parametrize("name", ["plain.csv", "nmea.log", "meter_table.csv", "splat.el", "kml.kml"])
def test_plot_draws_the_data(cli, tmp_path, name):
    run = cli("inspect", FOLDER / f"{PREFIX}{name}", "--plot", "--out", tmp_path, "--json")
    pixels = imread(io.BytesIO(Path(json.loads(run.out)["plot"]).read_bytes()))
    assert np.count_nonzero(pixels[..., 2] - pixels[..., 0] > 0.3) > 500  # Only data are drawn in blue.


def test_the_channel_marked_is_the_one_asked_for_else_the_sessions_else_the_strongest(tmp_path):
    path = shutil.copyfile(FOLDER / f"{PREFIX}plain.csv", tmp_path / "trace.csv")
    (block,) = inspect(path).value.blocks

    def marked_mhz(channel=None):
        return [each.centre_mhz for each in channels_to_mark(path, block, channel, None)]

    assert marked_mhz() == [498]
    write_session(tmp_path, "", signal=f"[signal]\n{SIGNAL.replace('24', '25')}")
    assert (marked_mhz(), marked_mhz(30)) == ([506], [546])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (bytes(range(256)) * 9, "binary"),
        (b"Dear colleague,\n", "no format"),
        (None, "wrong.csv"),
    ],
    ids=["empty", "binary", "prose", "absent"],
)
def test_a_file_that_cannot_be_read_is_refused_by_name(cli, tmp_path, content, cause):
    if content is not None:
        (tmp_path / "wrong.csv").write_bytes(content)
    run = cli("inspect", tmp_path / "wrong.csv", "--json")
    assert (run.status, run.out, "wrong.csv" in run.err, cause in run.err) == (2, "", True, True)


def test_a_file_of_the_wrong_kind_is_told_what_it_is(cli):
    run = cli("inspect", FOLDER / f"{PREFIX}nmea.log", "--kind", "traces")
    assert (run.status, "GNSS log" in run.err) == (2, True)
