"""Bytes to text with plain line ends."""

import codecs
import re
import warnings

from fbsm.errors import Fault, InputError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_OTHER_FILES = (
    (b"%PDF", "a PDF file"),
    (b"\x89PNG", "an image"),
    (b"\xff\xd8\xff", "an image"),
    (b"{\\rtf", "an RTF document"),
    (b"\x1f\x8b", "a gzip file"),
)
# What another code page looks like when it is read as Windows-1252.
_GARBLED = "|".join(
    (
        r"[À-ÿ]{3}",  # a run of accents
        r"(?<![A-Za-zÀ-ÿ])[À-ÖØ-Þá-èê-ÿ]{1,2}(?![A-Za-zÀ-ÿ])",  # a word of accents alone
        r"[ÂÃ][\xa1-¿]",  # stray UTF-8
        r"[^\W\d_][¡-³µ-¿÷‚“”„†‡…‰‹›ˆ˜™ƒ][^\W\d_]",  # a sign inside a word
        r"[£¥¯][^\W\d_]|[a-z][ŠŒŽŸ]|[šŸ](?<=[A-Za-z].)",  # Polish and Mac letters
    )
)


def decode(data: bytes, encoding: str | None) -> str:
    """Returns the bytes as text.

    A byte-order mark decides the encoding first, and then `encoding`. Without either, the text is UTF-16 or
    UTF-8, or else Windows-1252 if that looks right.
    """
    _refuse_other_files(data)
    declared = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), encoding)
    chosen = declared or _unmarked_utf16(data)
    try:
        return data.decode(chosen or "utf-8")
    except LookupError:
        raise InputError(Fault(found=encoding, expected="the name of an encoding, such as cp1250")) from None
    except UnicodeError as error:
        text = _as_western(data) if chosen is None else None
        if text is None:
            raise InputError(_bad_byte(data, getattr(error, "start", 0), chosen or "UTF-8")) from None
        warnings.warn(
            "the file is not UTF-8, so it was read as Windows-1252; if a label looks wrong, give --encoding",
            UnicodeWarning,
            stacklevel=2,
        )
        return text


def _refuse_other_files(data: bytes) -> None:
    for magic, what in _OTHER_FILES:
        if data.startswith(magic):
            raise InputError(
                Fault(found=what, expected="a table as text or a workbook; paste it into a text file")
            )


def _bad_byte(data: bytes, position: int, encoding: str) -> Fault:
    expected = f"text in {encoding}; name the file's encoding with --encoding, such as cp1250"
    row = max(data.count(b"\n", 0, position), data.count(b"\r", 0, position)) + 1
    return Fault(found=f"byte 0x{data[position : position + 1].hex()}", expected=expected, row=row)


def plain_lines(text: str) -> str:
    """Turns every line end into a line feed, and drops the padding at the end of the text."""
    text = text.rstrip("\x1a\x00")
    for line_end in ("\r\r\n", "\r\n", "\r", "\x0c", "\x85", "\u2028", "\u2029"):
        if line_end[0] in text:
            text = text.replace(line_end, "\n")
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    """Recognises UTF-16 without a byte-order mark by its zero bytes, which stand at every second place."""
    head = data[:200]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) * 8 <= len(head) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _as_western(data: bytes) -> str | None:
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        return None
    return None if re.search(_GARBLED, text) else text
