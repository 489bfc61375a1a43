"""The sheets of an xlsx, xls or ods workbook, through python-calamine."""

import datetime
from io import BytesIO

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fbsm.errors import Fault, InputError
from fbsm.formats.cells import Typed
from fbsm.formats.grid import Grid, Row, trimmed
from fbsm.formats.limits import check_cells
from fbsm.formats.workbook_guard import DAMAGED, check_archive


def grids(data: bytes, sheet: str | None) -> list[Grid]:
    """The sheet with this name or number, or else every visible sheet that is not empty."""
    if data.startswith(b"PK"):
        check_archive(data)
    try:
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        return [grid for name in _names(book, sheet) if (grid := _grid(book, name)).rows]
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the Rust library is not an Exception.
        raise InputError(DAMAGED) from error


def _names(book: CalamineWorkbook, sheet: str | None) -> list[str]:
    if sheet is None:
        shown = (meta for meta in book.sheets_metadata if meta.visible == SheetVisibleEnum.Visible)
        return [meta.name for meta in shown if meta.typ == SheetTypeEnum.WorkSheet]
    by_number = {str(number): name for number, name in enumerate(book.sheet_names, 1)}
    known = by_number | {name.casefold(): name for name in book.sheet_names}
    if sheet.casefold() not in known:
        raise InputError(Fault(found=sheet, expected=f"a sheet: {', '.join(map(repr, book.sheet_names))}"))
    return [known[sheet.casefold()]]


def _grid(book: CalamineWorkbook, name: str) -> Grid:
    sheet = book.get_sheet_by_name(name)
    check_cells(sheet.height * sheet.width)
    top, left = sheet.start or (0, 0)
    rows = (Row(number, list(map(_text, row))) for number, row in enumerate(sheet.to_python(), top + 1))
    return Grid(tuple(rows), first_column=left + 1, sheet=name)


def _text(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet shows 15 digits, so its 0.1 + 0.2 is 0.3.
        return Typed(int(value) if value.is_integer() and abs(value) < 2**53 else f"{value:.15g}")
    if isinstance(value, datetime.date):
        return f"the date {value:%Y-%m-%d}"
    return trimmed(str(value))
