"""Refuses a layout that may be a misreading, such as a last source taken for the demand row."""

import re
from collections.abc import Iterator
from itertools import chain, islice, takewhile

from fbsm.errors import Fault, InputError, counted, refuse
from fbsm.formats.cells.numbers import A_NUMBER, is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.tableau.finder import Layout
from fbsm.formats.layouts.tableau.shapes import is_further, lead_of
from fbsm.formats.reading import NoTableError
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.labels import continues, counts_up
from fbsm.formats.words.names import names_corner, names_demand, names_supply, names_total

NO_DEMAND_ROW = "a demand row after this one, which looks like a source; add one, or give it with --demand"
NO_MORE_COSTS = "no more costs after the demand row, and one problem in a file"


def fault_at(grid: Grid, layout: Layout, row: Row, column: int, expected: str) -> Fault:
    """A fault in one cell, with its place and its labels."""
    row_name, column_name = ("supply", "demand") if layout.transposed else ("demand", "supply")
    row_label = layout.label(row) or (row_name if row is layout.margin_row else None)
    column_label = layout.head(column) or (column_name if column == layout.margin_column else None)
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
    if fault := next(chain(_missing_demands(grid, layout), _missing_supplies(grid, layout)), None):
        raise InputError(fault) if layout.row_is_named or layout.column_is_named else NoTableError(fault)
    if layout.header:
        refuse(list(_misplaced_heads(grid, layout, layout.header))[:1])
    if _may_be_costs(layout):
        expected = "a demand, or the name Demand if this column holds labels"
        raise InputError(fault_at(grid, layout, layout.margin_row, layout.label_column or 0, expected))
    refuse([*_uneven_rows(grid, layout), *_costs_outside(grid, layout)])


def _missing_demands(grid: Grid, layout: Layout) -> Iterator[Fault]:
    margin = layout.margin_row
    corner, label = margin.at(layout.margin_column), layout.label(margin)
    is_a_source = (corner and not is_number(corner)) or continues(label, layout.labels)
    if is_a_source and not layout.row_is_named:
        yield from _unreadable_demands(grid, layout)
        expected = NO_DEMAND_ROW if corner else f"{NO_DEMAND_ROW}. If it is the demand row, name it Demand"
        yield Fault(file=grid.name, expected=expected, row=margin.number, row_label=label)
    if re.search(r"[\s:=][\[(]?[0-9][0-9.,\])]*$", label) and not label.endswith(("(000)", "(1000)")):
        expected = "a separator between the label and its number"
        yield fault_at(grid, layout, margin, layout.label_column or 0, expected)


def _unreadable_demands(grid: Grid, layout: Layout) -> Iterator[Fault]:
    """A row named Demand is not found as the margin if it has no number, but only cells such as 20 t."""
    for row in layout.below:
        if names_demand(layout.label(row)) or names_supply(layout.label(row)):
            columns = (c for c in layout.columns if row.at(c) and not is_value(row.at(c)))
            yield from (fault_at(grid, layout, row, column, A_NUMBER) for column in columns)


def _missing_supplies(grid: Grid, layout: Layout) -> Iterator[Fault]:
    last = layout.margin_column
    expected = (
        "a supply column after this one, which looks like a destination; add one, or give it with --supply"
    )
    if not layout.margin_row.at(last):
        expected += ". If it is the supply column, name it Supply"
    if not layout.column_is_named and continues(layout.head(last), layout.heads):
        yield fault_at(grid, layout, layout.header or layout.margin_row, last, expected)
    if not layout.header and _opens_with_heads(layout):
        yield fault_at(grid, layout, layout.body[0], last, expected)


def _opens_with_heads(layout: Layout) -> bool:
    """Whether the first row, which was taken for a source, numbers the destinations."""
    first, *others = layout.labels
    if not others or not any(layout.labels) or continues(first, others):
        return False
    cells = [layout.body[0].at(c) for c in (*layout.columns, layout.margin_column)]
    return (len(cells) > 2 and counts_up(cells)) or not first or names_corner(first)


def _misplaced_heads(grid: Grid, layout: Layout, header: Row) -> Iterator[Fault]:
    corner = layout.label(header)
    if not layout.column_is_named and _is_a_source(header, layout):
        yield fault_at(grid, layout, header, layout.margin_column, "this source's supply, or the name Supply")
    if not layout.column_is_named and names_supply(layout.heads[-1]):
        expected = "as many labels as the rows have costs; the header is too short"
        yield fault_at(grid, layout, header, layout.columns[-1], expected)
    if corner and continues(corner, layout.heads):
        expected = (
            "a label and then a cost for each destination in every row; the header has one cell too many"
        )
        yield fault_at(grid, layout, header, layout.label_column or 0, expected)


def _is_a_source(header: Row, layout: Layout) -> bool:
    corner = layout.label(header)
    is_numbered = counts_up(layout.heads) and layout.head(layout.margin_column).isalpha()
    has_costs = not is_numbered and not names_corner(corner) and any(map(is_number, layout.heads))
    return continues(corner, layout.labels) or (bool(corner) and has_costs)


def _may_be_costs(layout: Layout) -> bool:
    """Whether a column of numbers, taken for labels, may be a destination that lacks its demand."""
    labels = layout.labels
    if layout.row_is_named or not any(map(is_number, labels)):
        return False
    if layout.header is None:
        return len(labels) <= 2 or not counts_up(labels)
    corner = layout.label(layout.header)
    return bool(corner) and not names_corner(corner) and not counts_up(labels)


def _uneven_rows(grid: Grid, layout: Layout) -> Iterator[Fault]:
    end = max(layout.margin_column, layout.columns[-1])
    for row in (*layout.body, layout.margin_row):
        beyond = (c for c in range(end + 1, len(row.cells)) if not _is_further(layout, c))
        for column in islice((c for c in beyond if is_number(row.at(c))), 1):
            yield fault_at(
                grid, layout, row, column, "the row to end before this cell; it has too many cells"
            )
        if row is not layout.margin_row and len(row.cells) <= end:
            yield _too_short(grid, layout, row)


def _too_short(grid: Grid, layout: Layout, row: Row) -> Fault:
    count = sum(bool(row.at(c)) for c in (*layout.columns, layout.margin_column))
    return Fault(
        file=grid.name,
        found=counted(count, "cell"),
        expected=f"{len(layout.columns) + 1}: a cost for each destination, and the supply",
        row=row.number,
        row_label=layout.label(row),
    )


def _is_further(layout: Layout, column: int) -> bool:
    head = layout.head(column)
    return bool(head) and (layout.column_is_named or meaning_of(head) is not None)


def _costs_outside(grid: Grid, layout: Layout) -> Iterator[Fault]:
    """A source that is broken, or delimited in another way, is neither a title nor a note."""
    size = len(layout.columns) + 1
    for row in layout.above[-3:]:
        if layout.header is None and _numbers_at_end(row) >= size:
            yield Fault(
                file=grid.name,
                expected="the same separator between the cells as in the other rows",
                row=row.number,
            )
    # With several destinations, a row counts as a source even if one of its cells is no value.
    fewest = size - 1 if size > 2 else size
    for row in layout.below:
        values = sum(is_value(row.at(c)) for c in (*layout.columns, layout.margin_column))
        if (values >= fewest or _numbers_at_end(row) >= size) and not _is_a_further_row(layout, row):
            yield Fault(file=grid.name, expected=NO_MORE_COSTS, row=row.number, row_label=layout.label(row))
            return


def _is_a_further_row(layout: Layout, row: Row) -> bool:
    label = lead_of(row)
    return names_total(label) or is_further(label, row.at(layout.margin_column), layout.labels)


def _numbers_at_end(row: Row) -> int:
    """Counts the values that end the row, however they are delimited."""
    words = re.findall(
        r"[\[(]+[^\[\]()]*+(?:[\])][, ]*+[\[(][^\[\]()]*+)?[\])]*|[^\s,;|\[(]+", " ".join(row.cells)
    )
    return sum(1 for _ in takewhile(is_value, reversed(words)))
