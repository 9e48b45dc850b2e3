import pytest

from measure.instruments.faults import InstrumentError
from measure.instruments.link import Port
from measure.instruments.profile import Sweep
from measure.instruments.replies import number, trace_points
from measure.instruments.visa_link import VisaLink
from tests.support.instruments import scripted, visa_address
from tests.support.terminal import answering, serial_device

BLOCK = b"#18" + bytes.fromhex("00000A42 00002042")
BINARY, TEXT = Sweep(trace="TRAC?", encoding="float32"), Sweep(trace="TRAC?")


def read_block_then_a_line(address):
    link = VisaLink(Port(address, visa_library="@py"))
    try:
        return trace_points(BINARY, link.ask("TRAC?")).ravel().tolist(), link.ask("*OPC?")
    finally:
        link.close()


@pytest.mark.parametrize("ending", [b"", b"\n", b"\r\n"])
def test_block_holding_a_line_feed_is_read_by_its_declared_length(ending):
    with scripted(lambda line: BLOCK + ending if line == "TRAC?" else b"1\n") as port:
        assert read_block_then_a_line(visa_address(port)) == ([34.5, 40.0], b"1\n")


def test_block_is_read_from_a_visa_serial_port():
    with serial_device(answering(lambda line: BLOCK + b"\n" if line == "TRAC?" else b"1\n", b"\n")) as path:
        assert read_block_then_a_line(f"ASRL{path}::INSTR") == ([34.5, 40.0], b"1\n")


def test_byte_order_comes_from_the_profile():
    big = Sweep(trace="TRAC?", encoding="float32", byte_order="big")
    assert trace_points(big, b"#18" + bytes.fromhex("420A0000 42200000")).ravel().tolist() == [34.5, 40.0]


@pytest.mark.parametrize(
    "reply", [b"34.5,40\n", b"3.45e+01,4.0e+01,\n", b"#9000000020 3.450e+01, 4.00e+01\n", b"34.5 \r\n40 \r\n"]
)
def test_text_trace_is_read_in_each_makers_form(reply):
    assert trace_points(TEXT, reply).ravel().tolist() == [34.5, 40.0]


@pytest.mark.parametrize(
    ("sweep", "reply"),
    [
        (TEXT, b"34.5,,40"),
        (TEXT, b"34.5,4\xfe0"),
        (TEXT, b"34.5,nan"),
        (TEXT, b"\n"),
        (BINARY, BLOCK[:-1]),
        (BINARY, BLOCK + b"AB"),
        (BINARY, b"#13abc"),
        (BINARY, b"34.5,40"),
    ],
)
def test_damaged_trace_is_refused(sweep, reply):
    with pytest.raises(InstrumentError, match="Garbled"):
        trace_points(sweep, reply)


@pytest.mark.parametrize(
    ("reply", "value"),
    [(b"4.98E+08\n", 498e6), (b"30.0kHz", 30e3), (b"55ms", 0.055), (b"-15.9,-79.0", -15.9)],
)
def test_number_is_the_first_value_with_its_prefix(reply, value):
    assert number("Q?", reply) == pytest.approx(value)


@pytest.mark.parametrize("reply", [b"9.91E37", b"---", b"n/a (HEM)", b"1.2.3"])
def test_what_is_no_number_is_refused(reply):
    with pytest.raises(InstrumentError, match="Garbled"):
        number("Q?", reply)
