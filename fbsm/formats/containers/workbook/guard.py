"""Measures a zipped workbook before it is opened.

calamine lays a sheet out as a dense rectangle and copies every shared or repeated string, so a file of a
few kilobytes can exhaust the memory.
"""

from io import BytesIO
from xml.parsers import expat
from zipfile import ZipFile

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.archive import ARCHIVE_ERRORS
from fbsm.formats.containers.grid import address_of
from fbsm.formats.limits import MOST_CELLS, MOST_UNPACKED_BYTES, check_cells, past_limit

DAMAGED = Fault(found="a damaged or protected file", expected="an xlsx, xls or ods workbook")


def check_archive(data: bytes) -> None:
    try:
        with ZipFile(BytesIO(data)) as archive:
            _check_unpacked(sum(member.file_size for member in archive.infolist()))
            if any(name.lower().endswith("workbook.bin") for name in archive.namelist()):
                raise InputError(Fault(found="an xlsb workbook", expected="xlsx, xls or ods"))
            string_lengths: list[int] = []
            # The shared strings go first, since the sheets refer to them.
            for member in sorted(archive.infolist(), key=lambda m: "sharedstrings" not in m.filename.lower()):
                with archive.open(member) as stream:
                    if member.filename.lower().endswith(".xml"):
                        _Survey(string_lengths, member.file_size).parser.ParseFile(stream)
                    # Reading to the end checks that the member is no larger than it says.
                    while stream.read(2**20):
                        pass
    except InputError:
        raise
    except ARCHIVE_ERRORS as error:
        raise InputError(DAMAGED) from error


def _check_unpacked(size: int) -> None:
    if size > MOST_UNPACKED_BYTES:
        raise past_limit(f"a workbook that unpacks to at most {MOST_UNPACKED_BYTES // 2**20} MiB")


class _Survey:
    """Follows one XML part of an xlsx or ods file, and refuses once its cells pass a limit."""

    def __init__(self, string_lengths: list[int], size: int) -> None:
        self._string_lengths = string_lengths
        self._size = size
        self._row = self._column = 0
        self._text_length = 0
        self._repeats = 0
        self._height = self._width = 1
        self._box: tuple[int, int, int, int] | None = None
        self._shared = self._in_string = False
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.CharacterDataHandler = self._characters
        self.parser.EntityDeclHandler = self._entity

    def _entity(self, *_: object) -> None:
        raise InputError(DAMAGED)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if name == "c":
            self._start_cell(attributes)
        elif name in ("v", "is"):
            self._occupy()
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif name == "si":
            self._string_lengths.append(0)
            self._in_string = True
        elif name == "dimension" and self._size > 20 * MOST_CELLS:
            # In a part this large the stated range is real, and saves reading it all.
            first, _, last = attributes.get("ref", "A1").partition(":")
            (top, left), (bottom, right) = address_of(first), address_of(last or first)
            check_cells((bottom - top + 1) * (right - left + 1))
        elif tag.startswith(("table:", "text:")):
            self._start_ods(name, attributes)

    def _start_cell(self, attributes: dict[str, str]) -> None:
        place = address_of(attributes["r"]) if "r" in attributes else (self._row, self._column + 1)
        self._row, self._column = place
        self._shared = attributes.get("t") == "s"

    def _start_ods(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table":
            self._row = 0
            self._height = 1
            self._box = None
        elif name == "table-row":
            self._row += self._height
            self._column = 0
            self._width = 1
            self._height = int(attributes.get("table:number-rows-repeated", 1))
        elif name.endswith("table-cell"):
            self._column += self._width
            self._width = int(attributes.get("table:number-columns-repeated", 1))
            self._repeats = self._height * self._width
            if any(key.startswith("office:") for key in attributes):
                self._occupy()
                self._count_text(len(attributes.get("office:string-value", "")) * self._repeats)
        elif name == "s":
            self._count_text(int(attributes.get("text:c", 1)) * self._repeats)

    def _characters(self, text: str) -> None:
        if self._in_string:
            self._string_lengths[-1] += len(text)
        elif self._shared and text.isdigit():
            self._count_text(self._string_lengths[int(text)])
        else:
            self._count_text(len(text) * self._repeats)

    def _count_text(self, characters: int) -> None:
        self._text_length += characters
        _check_unpacked(self._text_length)

    def _occupy(self) -> None:
        """Widens the box around the filled cells to hold the current cell, and checks its size."""
        top, left, bottom, right = self._box or (self._row, self._column, self._row, self._column)
        top, left = min(top, self._row), min(left, self._column)
        bottom, right = max(bottom, self._row + self._height - 1), max(right, self._column + self._width - 1)
        self._box = (top, left, bottom, right)
        check_cells((bottom - top + 1) * (right - left + 1))
