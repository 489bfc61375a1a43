"""Tells apart the files that are zipped or packed as a workbook is."""

import re
from io import BytesIO
from zipfile import BadZipFile, ZipFile

from fbsm.errors import Fault, InputError

_SAVE_AS_DOCX = "a docx file; open it, and save it again as docx"
_COPY_THE_TABLE = "a workbook, a docx file or text; copy the table into one of them"


def is_word(data: bytes) -> bool:
    """Whether it is a docx file, even a damaged one. Raises InputError if it is no workbook either."""
    if not data.startswith(b"PK"):
        _refuse_old_files(data)
        return False
    try:
        with ZipFile(BytesIO(data)) as archive:
            names = "\n".join(archive.namelist())
    except (BadZipFile, OSError, RuntimeError, ValueError):
        return b"word/document" in data
    if re.search(r"(?m)^word/document[0-9]*\.xml$", names):
        return True
    _refuse_other_archives(names, data)
    return False


def _refuse_old_files(data: bytes) -> None:
    def has_stream(name: str) -> bool:
        return f"{name}\0".encode("utf-16-le") in data

    if has_stream("Workbook") or has_stream("Book"):
        return
    if has_stream("WordDocument"):
        raise InputError(Fault(found="an old Word document (.doc)", expected=_SAVE_AS_DOCX))
    if has_stream("PowerPoint Document"):
        raise InputError(Fault(found="a presentation", expected=_COPY_THE_TABLE))
    if has_stream("EncryptedPackage"):
        raise InputError(Fault(found="a protected file", expected="a copy that is saved without a password"))


def _refuse_other_archives(names: str, data: bytes) -> None:
    # An OpenDocument file states its type at its start.
    if b"opendocument.text" in data[:200]:
        raise InputError(Fault(found="an OpenDocument text (.odt)", expected=_SAVE_AS_DOCX))
    if b"opendocument.presentation" in data[:200] or re.search("(?m)^ppt/presentation", names):
        raise InputError(Fault(found="a presentation", expected=_COPY_THE_TABLE))
    if not re.search(r"(?im)workbook\.(?:xml|bin)$|^content\.xml$|^xl[/\\]", names):
        raise InputError(Fault(found="a zip archive", expected="one file; unpack the archive first"))
