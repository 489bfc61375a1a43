from collections.abc import Mapping, Sequence
from typing import IO

XL_CELL_ERROR: int
error_text_from_code: Mapping[object, str]

class Sheet:
    name: str
    nrows: int
    def row_types(self, rowx: int) -> Sequence[int]: ...
    def cell_value(self, rowx: int, colx: int) -> object: ...

class Name:
    scope: int
    raw_formula: bytes

class Book:
    name_map: Mapping[str, Sequence[Name]]
    def sheets(self) -> list[Sheet]: ...

def open_workbook(
    *, file_contents: bytes, logfile: IO[str], ragged_rows: bool, ignore_workbook_corruption: bool
) -> Book: ...
