"""Refuses a layout that may be a misreading, such as a last source taken for the demand row."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from fbsm.errors import Fault, InputError, refuse
from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.tableau.finder import Layout
from fbsm.formats.reading import NoTableError
from fbsm.formats.words.labels import continues, counts_up
from fbsm.formats.words.names import names_corner, names_supply, names_total

NO_DEMAND_ROW = "a demand row after this one, which looks like a source; add one, or give it with --demand"


def fault_at(grid: Grid, layout: Layout, row: Row, column: int, expected: str) -> Fault:
    """A fault in one cell, with its place and its labels."""
    margins = ("supply", "demand") if layout.transposed else ("demand", "supply")
    row_label = layout.label(row) or (margins[0] if row is layout.margin_row else None)
    column_label = layout.head(column) or (margins[1] if column == layout.margin_column else None)
    return Fault(
        file=grid.name,
        found=row.at(column),
        expected=expected,
        row=row.number,
        column=column + grid.first_column,
        row_label=None if row is layout.header else row_label,
        column_label=None if row is layout.header or column == layout.label_column else column_label,
    )


def refuse_doubts(grid: Grid, layout: Layout) -> None:
    """A missing margin explains everything else, so it is reported alone."""
    if fault := next(_missing_margins(grid, layout), None):
        raise InputError(fault) if layout.row_is_named or layout.column_is_named else NoTableError(fault)
    refuse(
        list(_misplaced_heads(grid, layout))[:1]
        or [*_uneven_rows(grid, layout), *_costs_outside(grid, layout)]
    )


def _missing_margins(grid: Grid, layout: Layout) -> Iterator[Fault]:
    margin, last, top = layout.margin_row, layout.margin_column, layout.body[0]
    labels, heads = list(map(layout.label, layout.body)), list(map(layout.head, layout.columns))
    corner, label = margin.at(last), layout.label(margin)
    if not layout.row_is_named and ((corner and not is_number(corner)) or continues(label, labels)):
        expected = NO_DEMAND_ROW if corner else f"{NO_DEMAND_ROW}. If it is the demand row, name it Demand"
        yield Fault(file=grid.name, expected=expected, row=margin.number, row_label=label)
    if re.search(r"[\s:=][\[(]?[0-9][0-9.,\])]*$", layout.label(margin)):
        yield fault_at(
            grid, layout, margin, layout.label_column or 0, "a delimiter between the label and its number"
        )
    expected = (
        "a supply column after this one, which looks like a destination; add one, or give it with --supply"
    )
    if not corner:
        expected += ". If it is the supply column, name it Supply"
    if not layout.column_is_named and continues(layout.head(last), heads):
        yield fault_at(grid, layout, layout.header or margin, last, expected)
    if not layout.header and any(labels) and not continues(labels[0], labels[1:]):
        numbered = counts_up([top.at(c) for c in (*layout.columns, last)]) and len(layout.columns) > 1
        if len(labels) > 1 and (numbered or not labels[0] or names_corner(labels[0])):
            yield fault_at(grid, layout, top, last, expected)


def _misplaced_heads(grid: Grid, layout: Layout) -> Iterator[Fault]:
    labels, heads = list(map(layout.label, layout.body)), list(map(layout.head, layout.columns))
    if header := layout.header:
        corner = layout.label(header)
        numbered = counts_up(heads) and layout.head(layout.margin_column).isalpha()
        is_source = continues(corner, labels) or (
            corner and not (numbered or names_corner(corner)) and any(map(is_number, heads))
        )
        if is_source and not layout.column_is_named:
            yield fault_at(
                grid, layout, header, layout.margin_column, "this source's supply, or the name Supply"
            )
        if not layout.column_is_named and names_supply(heads[-1]):
            expected = "as many labels as the rows have costs; the header is too short"
            yield fault_at(grid, layout, header, layout.columns[-1], expected)
        if corner and continues(corner, heads):
            expected = "a label and then a cost for each destination in every row; the header is one too long"
            yield fault_at(grid, layout, header, layout.label_column or 0, expected)
    if _may_be_costs(labels, layout):
        expected = "a demand, or the name Demand if this column holds labels"
        yield fault_at(grid, layout, layout.margin_row, layout.label_column or 0, expected)


def _may_be_costs(labels: Sequence[str], layout: Layout) -> bool:
    """Whether a column of numbers, taken for labels, may be a destination that lacks its demand."""
    if (
        not any(map(is_number, labels))
        or layout.row_is_named
        or ((len(labels) > 2 or layout.header) and counts_up(labels))
    ):
        return False
    return layout.header is None or bool((corner := layout.label(layout.header)) and not names_corner(corner))


def _uneven_rows(grid: Grid, layout: Layout) -> Iterator[Fault]:
    end = max(layout.margin_column, layout.columns[-1])
    for row in (*layout.body, layout.margin_row):
        for column in range(end + 1, len(row.cells)):
            is_remark = layout.column_is_named and layout.head(column)
            if row.at(column) and is_number(row.at(column)) and not is_remark:
                yield fault_at(grid, layout, row, column, "the row to end before this; it has too many cells")
                break
        if row is not layout.margin_row and len(row.cells) <= end:
            count = sum(bool(row.at(c)) for c in (*layout.columns, layout.margin_column))
            yield Fault(
                file=grid.name,
                found=f"{count} cell{'s' * (count != 1)}",
                expected=f"{len(layout.columns) + 1}: a cost for each destination, and the supply",
                row=row.number,
                row_label=layout.label(row),
            )


def _costs_outside(grid: Grid, layout: Layout) -> Iterator[Fault]:
    """A source that is broken, or delimited in another way, is neither a title nor a note."""
    size = len(layout.columns) + 1
    for row in layout.above[-3:] if layout.header is None else ():
        if _numbers_at_end(row) >= size:
            yield Fault(file=grid.name, expected="this row to be delimited as the others are", row=row.number)
    for row in layout.below:
        values = sum(is_value(row.at(c)) for c in (*layout.columns, layout.margin_column))
        if max(values + (size > 2), _numbers_at_end(row)) >= size and not names_total(row.at(row.filled[0])):
            expected = "no more costs after the demand row, and one problem in a file"
            yield Fault(file=grid.name, expected=expected, row=row.number, row_label=layout.label(row))
            return


def _numbers_at_end(row: Row) -> int:
    """However they are delimited."""
    words = re.findall(
        r"[\[(]+[^\[\]()]*+(?:[\])][, ]*+[\[(][^\[\]()]*+)?[\])]*|[^\s,;|\[(]+", " ".join(row.cells)
    )
    return sum(1 for _ in takewhile(is_value, reversed(words)))
