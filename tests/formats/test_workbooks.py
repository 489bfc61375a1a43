import datetime
import io
import struct
import zipfile

import pytest
import xlwt

import fbsm
from fbsm import InputError, LimitError
from fbsm.formats.cells.numbers import Covered
from fbsm.formats.containers import workbook
from fbsm.formats.containers.workbook import guard
from tests.formats.samples import CLEAN, ROWS, ods, read, xls, xlsx

WRITERS = pytest.mark.parametrize("book", [xlsx, xls, ods])


def edited(data, old, new):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return stream.getvalue()


@WRITERS
def test_the_only_sheet_with_a_problem_is_read(book):
    assert read(book(Notes=[["Read me"]], Data=[["Title"], [""], *(["", *row] for row in ROWS)])) == CLEAN


@WRITERS
def test_several_problems_need_a_sheet(book):
    data = book(Old=[*ROWS[:2], ROWS[3]], New=ROWS)
    with pytest.raises(InputError, match="--sheet to choose one of 'Old', 'New'"):
        read(data)
    assert read(data, sheet="new") == read(data, sheet="2") == CLEAN
    with pytest.raises(InputError, match="a sheet: 'Old', 'New'"):
        read(data, sheet="Newer")


def test_a_fault_has_its_place_in_the_sheet():
    rows = [[""], *(["", *row] for row in ROWS)]
    rows[2][3] = datetime.date(2026, 1, 3)
    with pytest.raises(
        InputError, match=r"sheet 'Data', row 3 \(S1\), column 4 \(D2\): found 'the date 2026-01-03'"
    ):
        read(xlsx(Data=rows))


def test_numeric_cells_are_what_the_sheet_shows():
    problem = read(xlsx(Data=[ROWS[0], ["S1", 0.1 + 0.2, 1.125, "2,5", 20], ROWS[3]]), decimal="comma")
    assert list(map(str, problem.costs[0])) == ["0.3", "1.125", "2.5"]


@WRITERS
def test_a_damaged_workbook_is_refused(book):
    with pytest.raises(InputError, match="damaged"):
        read(book(Data=ROWS)[:600])


def test_a_small_file_that_spans_a_huge_sheet_is_refused():
    for data in (edited(xlsx(Data=ROWS), b'r="D4"', b'r="XFD1048576"'), ods(repeat=10_000, Data=ROWS)):
        with pytest.raises(LimitError, match="cells"):
            read(data)


def test_unpacked_size_and_repeated_text_are_limited(monkeypatch):
    monkeypatch.setattr(guard, "MOST_UNPACKED_BYTES", 100_000)
    for data in (xlsx(Data=[[k] for k in range(9000)]), ods(repeat=100, Data=[["x" * 100]])):
        with pytest.raises(LimitError, match="unpacks"):
            read(data)


@pytest.mark.parametrize(
    ("cell", "words"), [("#REF!", "found '#REF!'"), ("=Other!B2", "this formula has no saved value")]
)
def test_a_source_of_errors_or_uncalculated_formulas_does_not_vanish(cell, words):
    with pytest.raises(InputError, match=words):
        read(xlsx(Data=[*ROWS[:2], [cell] * 5, *ROWS[2:]]))
    with pytest.raises(InputError, match=words):
        read(xlsx(Data=[*ROWS[:2], [cell, *ROWS[2][1:]], ROWS[3]]))


def test_an_error_in_a_plan_is_no_zero():
    rows = [ROWS[0][:4], ["S1", 10, 10, "#DIV/0!"], ["S2", 0, 15, 15]]
    in_ods = edited(
        ods(Data=rows), b'office:value-type="string"><text:p>#', b'table:formula="of:=1/0"><text:p>#'
    )
    book, stream = xlwt.Workbook(), io.BytesIO()
    book.add_sheet("Data").row(0).set_cell_error(2, "#DIV/0!")
    for i, j, value in [(0, 0, 10), (0, 1, 10), (1, 0, 0), (1, 1, 15), (1, 2, 15)]:
        book.get_sheet(0).write(i, j, value)
    book.save(stream)
    for data in (xlsx(Data=rows), in_ods, stream.getvalue()):
        with pytest.raises(InputError, match="found '#DIV/0!'"):
            fbsm.read_plan(io.BytesIO(data), CLEAN)


def test_dates_are_labels():
    months = [datetime.date(2026, month, 1) for month in (1, 2, 3)]
    assert read(xlsx(Data=[["", *months, "Supply"], *ROWS[1:]])).destinations[1] == "2026-02-01"


@WRITERS
@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("Answer Report 1", ""),
        ("Sensitivity Report 2", ""),
        ("limits report", ""),
        ("Informe de respuestas 1", ""),
        ("Results", "Microsoft Excel 16.0 Antwortbericht"),
    ],
)
def test_a_report_by_solver_is_never_a_candidate(book, name, title):
    data = book(**{name: [[title], *ROWS[:2], ROWS[3]], "Data": ROWS})
    with pytest.warns(fbsm.InputWarning, match="report by Solver"):
        assert read(data) == CLEAN


def test_a_report_is_not_offered():
    data = xlsx(Old=[*ROWS[:2], ROWS[3]], New=ROWS, **{"Answer Report 1": ROWS})
    for sheet in (None, "Newer"):
        with pytest.raises(InputError, match=r"'Old', 'New'$"):
            read(data, sheet=sheet)


def xls_with_a_plan(formula):
    """xlwt writes no defined names, so the record for one is added to its links."""
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Data")
    for i, row in enumerate(ROWS):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    sheet.write(9, 0, xlwt.Formula("Data!A1"))
    body = struct.pack("<HBBHHH5x", 1, 0, 10, len(formula), 0, 1) + b"solver_adj" + formula
    links = book._Workbook__all_links_rec()
    book._Workbook__all_links_rec = lambda: links + struct.pack("<HH", 0x18, len(body)) + body
    book.save(stream)
    return stream.getvalue()


def test_a_solver_model_in_another_format_is_refused():
    name = b'<table:named-range table:name="solver_adj" table:cell-range-address="$Data.$B$7:.$D$8"/>'
    end = b"</office:spreadsheet>"
    in_ods = edited(
        ods(Data=ROWS), end, b"<table:named-expressions>%b</table:named-expressions>%b" % (name, end)
    )
    for data in (in_ods, xls_with_a_plan(struct.pack("<B5H", 0x3B, 0, 6, 7, 1, 3))):
        with pytest.raises(InputError, match=r"Solver model.*save the workbook as xlsx"):
            read(data)
    assert read(xls_with_a_plan(struct.pack("<B5H", 0x3D, 0, 0, 0, 0, 0))) == CLEAN


def merged(*ranges):
    cells = "".join(f'<mergeCell ref="{each}"/>' for each in ranges)
    data = xlsx(Data=[[""], ["", "Max", "", "a"], ["", 5, "", ""], ["", "", "", 7]])
    return edited(data, b"</sheetData>", f"</sheetData><mergeCells>{cells}</mergeCells>".encode())


def covered(data):
    (grid,) = workbook.book(data, None, "book").grids
    cells = (
        (row.number, k, cell) for row in grid.rows for k, cell in enumerate(row.cells, grid.first_column)
    )
    return [(row, column) for row, column, cell in cells if isinstance(cell, Covered)]


def test_the_empty_cells_under_a_merged_one_are_marked():
    assert covered(merged("B2:C2", "B3:B4")) == [(2, 3), (4, 2)]
    assert covered(merged("C3:XFD1048576")) == [(3, 4), (4, 3)]
    book, stream = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Data")
    sheet.write_merge(0, 1, 0, 0, 5)
    sheet.write(1, 1, 7)
    book.save(stream)
    assert covered(stream.getvalue()) == [(2, 1)]
