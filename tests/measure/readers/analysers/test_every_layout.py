"""What must hold for every analyser layout, however the file was saved again or damaged."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from measure.errors import InputError
from measure.readers import registry
from measure.readers.analysers import READERS
from measure.readers.model import TraceFile
from tests.support.spectra import DBM_TO_DBUV, GRID_HZ, START, block, levels, raw, read, refusal
from tests.support.trace_layouts import LAYOUTS

every_layout = pytest.mark.parametrize("name", LAYOUTS)
# Nothing in these says where the spectrum should end.
WITHOUT_LENGTH = ("rigol_dsa", "rf_explorer.single", "tinysa", "two_column")
NOT_COMMA_SEPARATED = ("rs_dat", "anritsu", "rf_explorer", "rtl_power_fftw")
SAVED_AGAIN = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "bare cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.lstrip("\ufeff").encode("utf-8-sig"),
    "utf-16": lambda text: text.lstrip("\ufeff").replace("\0", "").encode("utf-16"),
    "cp1251": lambda text: text.lstrip("\ufeff").encode("cp1251", "replace"),
    "no last line end": lambda text: text.rstrip("\n\0").encode(),
    "blank lines at the end": lambda text: (text + "\n\n").encode(),
}


def text_of(name):
    return LAYOUTS[name][0]()


def assert_holds_the_spectrum(name, content):
    _, unit, rbw_hz, sweeps = LAYOUTS[name]
    found = block(content)
    offset_db = DBM_TO_DBUV if unit in ("dBuV", "dBuV/m") else 0
    assert found.frequency_hz.tolist() == GRID_HZ
    np.testing.assert_allclose(found.levels, [levels(sweep, offset_db) for sweep in range(sweeps)], atol=1e-9)
    assert (found.settings.unit, found.settings.rbw_hz) == (unit, rbw_hz)
    assert found.utc or np.isnat(found.times[0]) or found.times[0] == np.datetime64(START)


@every_layout
def test_layout_is_recognised_by_content_and_gives_its_spectrum(name):
    assert registry.recognise(raw(text_of(name))).format == name.split(".")[0]
    assert_holds_the_spectrum(name, text_of(name))


def test_every_reader_has_a_layout_here():
    assert {name.split(".")[0] for name in LAYOUTS} == {reader.format for reader in READERS}


@every_layout
def test_encoding_and_line_ends_change_nothing(name):
    for save in SAVED_AGAIN.values():
        assert_holds_the_spectrum(name, save(text_of(name)))


@pytest.mark.parametrize(
    "name", [name for name in LAYOUTS if not name.startswith(("anritsu", "rtl_power_fftw"))]
)
def test_decimal_commas_change_nothing(name):
    text = text_of(name)
    if not name.startswith(NOT_COMMA_SEPARATED):
        text = text.replace(",", ";").replace("Thursday;", "Thursday,")
    assert_holds_the_spectrum(name, re.sub(r"(?<![.\d])(\d+)\.(\d+)(?![.\d])", r"\1,\2", text))


def complains(content):
    try:
        return any(finding.severity != "note" for finding in read(content).findings)
    except InputError as error:
        return error.file == "trace" and error.line is not None


@every_layout
def test_file_cut_inside_a_level_is_never_read_in_silence(name):
    text = text_of(name)
    cut = re.compile(r"[-,]\d(?=\d+\.\d)|-\d\.\d(?=\d+e)" if "spectrum" not in name else r",4\d").search(
        text, len(text) * 3 // 4 - 700
    )
    assert complains(text[: cut.end()])


@pytest.mark.parametrize(
    "name", [name for name in LAYOUTS if not name.startswith((*WITHOUT_LENGTH, "plain"))]
)
def test_file_cut_between_lines_is_never_read_in_silence(name):
    lines = text_of(name).splitlines(keepends=True)
    assert complains("".join(lines[: -max(len(lines) // 20, 1)]))


@every_layout
def test_garbled_level_is_named_by_its_line(name):
    lines = text_of(name).split("\n")
    index = len(lines) * 3 // 4 if len(lines) > 20 else len(lines) - 3
    lines[index] = re.sub(r"(.*\d)\.(\d)", r"\1x\2", lines[index], count=1)
    try:
        named = [finding.where.line for finding in read("\n".join(lines)).findings]
    except InputError as error:
        named = [error.line]
    assert index + 1 in named


@pytest.mark.parametrize("content", [b"", b"\n \r\n", b"\xef\xbb\xbf"])
def test_empty_file_is_called_empty(content):
    assert "trace: The file is empty" in str(refusal(content))


SCRAPS = st.sampled_from(
    ["", "\n", ",", ";", "\t", '"', "-", "0", "1e999", "nan", "9" * 30, "Trace", "#", "[", "я"]
)
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 40), SCRAPS | st.text(max_size=4)), max_size=4)


@every_layout
@pytest.mark.filterwarnings("error")
@settings(max_examples=25)
@given(edits=EDITS, kept=st.just(1.0) | st.floats(0, 1))
def test_any_damage_gives_values_or_our_own_error(name, edits, kept):
    text = text_of(name)
    for share, removed, scrap in edits:
        at = int(share**3 * len(text))
        text = text[:at] + scrap + text[at + removed :]
    file = raw(text[: int(kept * len(text))].encode("utf-8", "replace"))
    reader = next(reader for reader in READERS if reader.format == name.split(".")[0])
    try:
        value = reader.read(file) if reader.sniff(file) else None
    except InputError:
        return
    for found in value.blocks if isinstance(value, TraceFile) else ():
        assert (np.diff(found.frequency_hz) > 0).all()
        assert found.levels.shape == (len(found.times), len(found.frequency_hz))
        assert not np.isinf(found.levels).any()
