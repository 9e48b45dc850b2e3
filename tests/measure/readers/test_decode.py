import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from measure.errors import InputError
from measure.readers import archive
from measure.readers.decode import decode_text
from tests.support.tables import zipped

RUSSIAN = "Место;Территория;Помеха\nБ36.4;Ближнее;нет\n"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "cp866", "koi8-r"],
)
def test_russian_text_is_read_in_every_encoding(encoding):
    assert decode_text(RUSSIAN.encode(encoding), "f") == RUSSIAN


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            (text, page)
            for text in ("Б36.4", "да", "нет", "Ёлкино", "РТПС ЮГ")
            for page in ("cp1251", "cp866")
        ),
        ("Пост «Ёлкино» № 7, 47°", "cp1251"),
        (
            "A-1а",
            "cp1251",
        ),  # In cp866 this one letter is the no-break space of cp1251, the likelier of the two.
        ("РТПС ЮГ\n" * 200, "cp1251"),
        ("нет", "koi8-r"),
        ("Т1,Т2", "cp1251"),
        ("TV-Центр,AБ1", "cp1251"),
        ("ДБМКВ", "cp1251"),
        ("dBµV, 47°", "cp1252"),
        ("Roë Fâsö-Meçbâné", "cp1252"),
        ("Chişinău, Bălţi", "cp1250"),
    ],
)
def test_a_word_or_two_tell_the_code_page(text, encoding):
    assert decode_text(f"place\n{text}\n".encode(encoding), "f") == f"place\n{text}\n"


def test_a_code_fence_copied_with_the_text_is_dropped_and_lines_keep_their_numbers():
    assert decode_text(b"```toml\nformat = 1\n```\n", "f") == "\nformat = 1\n\n"


def test_utf8_lines_appended_to_a_windows_file_keep_their_letters():
    assert decode_text("Ближнее\n".encode("cp1251") + "Дальнее\n".encode(), "f") == "Ближнее\nДальнее\n"


def test_line_ends_and_padding_are_evened_out():
    assert decode_text(b"a\r\nb\rc\nd\0\0\x1a", "f") == "a\nb\nc\nd"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (bytes(4096), "empty"),
        (bytes(range(256)), "binary"),
        (b"\xd0\xcf\x11\xe0....", "XLS"),
        (b"%PDF-1.7", "PDF"),
    ],
)
def test_what_is_not_text_is_refused_by_name(data, cause):
    with pytest.raises(InputError, match=f"^log.csv: .*{cause}"):
        decode_text(data, "log.csv")


def test_an_archive_that_expands_past_the_limit_is_refused():
    with pytest.raises(InputError, match="expands to more than 1 MB"):
        archive.unpack(zipped({"a": bytes(2 << 20)}), "a.kmz", 1 << 20)


@given(st.binary(max_size=200))
def test_any_bytes_give_text_or_our_error(data):
    with contextlib.suppress(InputError):
        assert "\r" not in decode_text(data, "f")
