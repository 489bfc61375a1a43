"""The sheets of an xlsx, xls or ods workbook, through python-calamine."""

import datetime
from collections.abc import Mapping
from io import BytesIO

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import Broken, Date, Typed
from fbsm.formats.containers.grid import Address, Book, Grid, Row, Workings, trimmed
from fbsm.formats.containers.workbook.guard import DAMAGED, check_archive
from fbsm.formats.containers.workbook.hidden import hidden_parts
from fbsm.formats.limits import check_cells


def book(data: bytes, sheet: str | None, file: str) -> Book:
    """Reads the sheet with this name or number, or else every visible sheet that is not empty."""
    if data.startswith(b"PK"):
        check_archive(data)
    try:
        opened = CalamineWorkbook.from_filelike(BytesIO(data))
        hidden = hidden_parts(data)
        wanted = _wanted_sheets(opened, sheet)
        has_model = any(name == "solver_adj" for _, name in hidden.names)
        # A model's formulas may reach into any sheet.
        needed = _worksheets(opened) + wanted if has_model else wanted
        sheets = {
            name: _grid(opened, name, hidden.broken.get(name, {}), file) for name in dict.fromkeys(needed)
        }
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # A panic in the Rust library is not an Exception.
        raise InputError(DAMAGED) from error
    grids = tuple(sheets[name] for name in wanted if sheets[name].rows)
    workings = Workings(sheets, hidden.formulas, hidden.names) if has_model else None
    return Book(grids, "workbook", workings, notes=hidden.notes)


def _worksheets(opened: CalamineWorkbook) -> list[str]:
    return [meta.name for meta in opened.sheets_metadata if meta.typ == SheetTypeEnum.WorkSheet]


def _wanted_sheets(opened: CalamineWorkbook, sheet: str | None) -> list[str]:
    if sheet is None:
        shown = {meta.name for meta in opened.sheets_metadata if meta.visible == SheetVisibleEnum.Visible}
        return [name for name in _worksheets(opened) if name in shown]
    by_number = {str(number): name for number, name in enumerate(opened.sheet_names, 1)}
    known = by_number | {name.casefold(): name for name in opened.sheet_names}
    if sheet.casefold() not in known:
        raise InputError(Fault(found=sheet, expected=f"a sheet: {', '.join(map(repr, opened.sheet_names))}"))
    return [known[sheet.casefold()]]


def _grid(opened: CalamineWorkbook, name: str, broken: Mapping[Address, str], file: str) -> Grid:
    sheet = opened.get_sheet_by_name(name)
    corners = [(row + 1, column + 1) for row, column in filter(None, (sheet.start, sheet.end))]
    if not corners and not broken:
        return Grid((), sheet=name, file=file)
    numbers, columns = zip(*corners, *broken, strict=True)
    top, left = min(numbers), min(columns)
    width = max(columns) - left + 1
    check_cells((max(numbers) - top + 1) * width)
    cells = [[""] * width for _ in range(top, max(numbers) + 1)]
    first_row, first_column = corners[0] if corners else (top, left)
    for row, values in zip(cells[first_row - top :], sheet.to_python(), strict=False):
        row[first_column - left : first_column - left + len(values)] = map(_text, values)
    for (number, column), text in broken.items():
        cells[number - top][column - left] = Broken(text)
    return Grid(tuple(map(Row._make, enumerate(cells, top))), first_column=left, sheet=name, file=file)


def _text(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet shows 15 digits, so its 0.1 + 0.2 is 0.3.
        return Typed(int(value) if value.is_integer() and abs(value) < 2**53 else f"{value:.15g}")
    if isinstance(value, datetime.date):
        return Date(str(value).removesuffix(" 00:00:00"))
    return trimmed(str(value))
