"""One small problem, and ways to write it down."""

import io

import openpyxl
import xlwt
from odf import opendocument, table, text

import fbsm

CLEAN = fbsm.Problem([[4, 6, 9], [5, 3, 7]], [20, 30], [10, 25, 15])
ROWS = [
    ["", "D1", "D2", "D3", "Supply"],
    ["S1", 4, 6, 9, 20],
    ["S2", 5, 3, 7, 30],
    ["Demand", 10, 25, 15, ""],
]
CSV = ",D1,D2,D3,Supply\nS1,4,6,9,20\nS2,5,3,7,30\nDemand,10,25,15,\n"


def read(content, **options):
    return fbsm.read(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)


def numbers_of(problem):
    return problem.costs, problem.supply, problem.demand


def rows_of(problem):
    rows = [["Maximise" if problem.sense == "max" else "", *problem.destinations, "Supply"]]
    for label, costs, supply in zip(problem.sources, problem.costs, problem.supply, strict=True):
        rows.append([label, *("-" if cost is None else str(cost) for cost in costs), str(supply)])
    return [*rows, ["Demand", *map(str, problem.demand), ""]]


def xlsx(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(stream)
    return stream.getvalue()


def xls(**sheets):
    book, stream = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                sheet.write(i, j, cell)
    book.save(stream)
    return stream.getvalue()


def ods(repeat=1, **sheets):
    book, stream = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow(numberrowsrepeated=repeat)
            for value in row:
                kind = (
                    {"valuetype": "string"}
                    if isinstance(value, str)
                    else {"valuetype": "float", "value": value}
                )
                cell = table.TableCell(numbercolumnsrepeated=repeat, **kind)
                cell.addElement(text.P(text=str(value)))
                line.addElement(cell)
            sheet.addElement(line)
        book.spreadsheet.addElement(sheet)
    book.save(stream)
    return stream.getvalue()
