"""What calamine leaves out: error cells, formulas and defined names."""

import re
from collections.abc import Iterator, Mapping, Sequence
from io import BytesIO, StringIO
from typing import TypeAlias
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from attrs import field, frozen

from fbsm.formats.containers.grid import Address, Formula, address_of
from fbsm.formats.limits import check_cells

_FORMULA_OR_ERROR = rb"""<(?:\w+:)?f[ >/]|t=["']e["']"""
_ODS_MODEL = rb"""<[^<>]*:name=["']solver_adj["'][^<>]*>"""
_XLS_DELETED_RANGES = (b"\x3c", b"\x3d")

_Names: TypeAlias = dict[tuple[str | None, str], str]


@frozen
class Hidden:
    broken: Mapping[str, Mapping[Address, str]]
    """For each sheet, its errors and its formulas that have no saved value."""
    formulas: Mapping[str, Mapping[Address, Formula]] = field(factory=dict)
    names: Mapping[tuple[str | None, str], str] = field(factory=dict)
    unread_models: Sequence[str | None] = ()
    """The sheets whose Solver models are in a format that we do not read, or None for the whole workbook."""


def hidden_parts(data: bytes) -> Hidden:
    if not data.startswith(b"PK"):
        return _of_xls(data)
    with ZipFile(BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            xml = archive.read("content.xml")
            has_model = b"solver_adj" in xml and any(
                b"#REF" not in tag for tag in re.findall(_ODS_MODEL, xml)
            )
            return Hidden(_broken_in_ods(xml), unread_models=[None] if has_model else [])
        return _of_xlsx(archive)


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.items()}


def _of_xlsx(archive: ZipFile) -> Hidden:
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    workbook = fromstring(archive.read(members["xl/workbook.xml"]))
    links = fromstring(archive.read(members["xl/_rels/workbook.xml.rels"]))
    targets = {
        link.get("Id"): link.get("Target", "").lower().lstrip("/").removeprefix("xl/") for link in links
    }
    sheets = list(map(_attributes, workbook.iterfind(".//{*}sheet")))
    broken, formulas = {}, {}
    for sheet in sheets:
        member = members.get(f"xl/{targets.get(sheet.get('id'))}")
        xml = archive.read(member) if member else b""
        if re.search(_FORMULA_OR_ERROR, xml):
            broken[sheet["name"]], formulas[sheet["name"]] = _of_sheet(xml)
    return Hidden(broken, formulas, _with_live_models(_defined_names(workbook, sheets)))


def _defined_names(workbook: Element, sheets: Sequence[Mapping[str, str]]) -> _Names:
    owners = {str(k): sheet["name"] for k, sheet in enumerate(sheets)}
    return {
        (owners.get(name.get("localSheetId", "")), name.get("name", "").lower()): name.text or ""
        for name in workbook.iterfind(".//{*}definedName")
    }


def _with_live_models(names: _Names) -> _Names:
    """Drops each Solver model whose whole plan was deleted. One of the workbook goes to its plan's sheet."""
    sheet = names.get((None, "solver_adj"), "").partition("!")[0].strip("'").replace("''", "'")
    if sheet and (sheet, "solver_adj") not in names:
        shared = (name for owner, name in names if owner is None and name.startswith("solver_"))
        names = names | {(sheet, name): names[None, name] for name in shared}
    return {
        (owner, name): text
        for (owner, name), text in names.items()
        if name != "solver_adj" or not _is_deleted(text)
    }


def _is_deleted(ranges: str) -> bool:
    return all("#REF!" in cells for cells in ranges.split(","))


def _of_sheet(xml: bytes) -> tuple[dict[Address, str], dict[Address, Formula]]:
    broken, formulas = {}, {}
    shared: dict[str | None, tuple[str, Address]] = {}
    for (row, column), cell in _xlsx_cells(xml):
        formula = cell.find("{*}f")
        if cell.get("t") == "e":
            broken[row, column] = cell.findtext("{*}v") or "#N/A"
        if formula is None:
            continue
        if formula.text:
            shared[formula.get("si")] = formula.text, (row, column)
        text, (first_row, first_column) = shared.get(formula.get("si"), ("", (row, column)))
        formulas[row, column] = Formula(text, (row - first_row, column - first_column))
        if not _has_saved_value(cell):
            broken[row, column] = f"={text}"
        check_cells(len(formulas))
    return broken, formulas


def _has_saved_value(cell: Element) -> bool:
    value = cell.findtext("{*}v")
    return bool(value) or cell.get("t") == "inlineStr" or (cell.get("t") == "str" and value is not None)


def _xlsx_cells(xml: bytes) -> Iterator[tuple[Address, Element]]:
    row = 0
    for _, element in iterparse(BytesIO(xml)):
        if _local(element.tag) == "row":
            row, column = int(element.get("r", row + 1)), 0
            for cell in element:
                row, column = address_of(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
                yield (row, column), cell
            element.clear()


def _broken_in_ods(xml: bytes) -> dict[str, dict[Address, str]]:
    if b"formula=" not in xml:
        return {}
    broken: dict[str, dict[Address, str]] = {}
    cells: dict[Address, str] = {}
    row = 1
    for _, element in iterparse(BytesIO(xml)):
        if _local(element.tag) == "table":
            broken[_attributes(element).get("name", "")] = cells
            cells = {}
            row = 1
        elif _local(element.tag) == "table-row":
            height = int(_attributes(element).get("number-rows-repeated", 1))
            for columns, text in _broken_in_ods_row(element):
                check_cells(len(cells) + height * len(columns))
                cells |= {(r, c): text for r in range(row, row + height) for c in columns}
            row += height
            element.clear()
    return broken


def _broken_in_ods_row(row: Element) -> Iterator[tuple[range, str]]:
    columns = range(1, 1)
    for cell in row:
        attributes = _attributes(cell)
        text = "".join(cell.itertext()).strip()
        columns = range(columns.stop, columns.stop + int(attributes.get("number-columns-repeated", 1)))
        if "formula" in attributes and ("error" in attributes.values() or text.startswith(("#", "Err:"))):
            yield columns, text
        elif "formula" in attributes and "value-type" not in attributes and not len(cell):
            yield columns, attributes["formula"].removeprefix("of:")


def _of_xls(data: bytes) -> Hidden:
    import xlrd

    opened = xlrd.open_workbook(
        file_contents=data, logfile=StringIO(), ragged_rows=True, ignore_workbook_corruption=True
    )
    broken = {
        sheet.name: {
            (row + 1, column + 1): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A")
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        for sheet in opened.sheets()
    }
    sheets = dict(enumerate(broken))
    plans = opened.name_map.get("solver_adj", ())
    live = [sheets.get(plan.scope) for plan in plans if not plan.raw_formula.startswith(_XLS_DELETED_RANGES)]
    return Hidden(broken, unread_models=live)
