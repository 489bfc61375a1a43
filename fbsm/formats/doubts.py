"""Refuses a layout that may be a misreading, such as a last source taken for the demand row."""

from collections.abc import Iterator, Sequence

from fbsm.errors import Fault
from fbsm.formats.cells import is_number, is_value
from fbsm.formats.grid import Grid, Row
from fbsm.formats.layout import Layout
from fbsm.formats.names import continues, names_total


def fault_at(grid: Grid, layout: Layout, row: Row, column: int, expected: str) -> Fault:
    """A fault in one cell, with its place and its labels."""
    margins = ("supply", "demand") if layout.transposed else ("demand", "supply")
    row_label = layout.label(row) or (margins[0] if row is layout.margin_row else None)
    column_label = layout.head(column) or (margins[1] if column == layout.margin_column else None)
    return Fault(
        found=row.at(column),
        expected=expected,
        row=row.number,
        column=column + grid.first_column,
        row_label=None if row is layout.header else row_label,
        column_label=None if row is layout.header or column == layout.label_column else column_label,
    )


def doubts(grid: Grid, layout: Layout) -> list[Fault]:
    """A missing margin explains everything else, so it is reported alone."""
    return list(_missing_margins(grid, layout))[:1] or list(_strays(grid, layout))


def _missing_margins(grid: Grid, layout: Layout) -> Iterator[Fault]:
    margin, last = layout.margin_row, layout.margin_column
    labels = list(map(layout.label, layout.body))
    if not layout.row_is_named and (is_number(margin.at(last)) or continues(layout.label(margin), labels)):
        yield Fault(
            expected="a demand row after this one, which looks like a source; "
            "if it is the demand row, name it Demand",
            row=margin.number,
            row_label=layout.label(margin),
        )
    if not layout.column_is_named and continues(layout.head(last), list(map(layout.head, layout.columns))):
        expected = (
            "a supply column after this one, which looks like a destination; "
            "if it is the supply column, name it Supply"
        )
        yield fault_at(grid, layout, layout.header or margin, last, expected)
    if layout.header and not layout.column_is_named and continues(layout.label(layout.header), labels):
        yield fault_at(grid, layout, layout.header, last, "this source's supply")
    if layout.label_column is not None and _may_be_costs(labels, layout):
        yield fault_at(
            grid,
            layout,
            margin,
            layout.label_column,
            "a demand, or the name Demand if this column holds labels",
        )


def _may_be_costs(labels: Sequence[str], layout: Layout) -> bool:
    """Whether a column of numbers, taken for labels, may be a destination that lacks its demand."""
    if not any(map(is_number, labels)):
        return False
    corner = layout.label(layout.header) if layout.header else None
    if corner is not None and not (corner and continues(corner, list(map(layout.head, layout.columns)))):
        return bool(corner) and not layout.row_is_named and not _count_up(labels)
    return corner is not None or not (layout.row_is_named or _count_up(labels))


def _count_up(labels: Sequence[str]) -> bool:
    return len(labels) > 2 and labels == [str(k) for k in range(1, len(labels) + 1)]


def _strays(grid: Grid, layout: Layout) -> Iterator[Fault]:
    end = max(layout.margin_column, layout.columns[-1])
    for row in (*layout.body, layout.margin_row):
        for column in range(end + 1, len(row.cells)):
            is_remark = layout.column_is_named and layout.head(column) and row is not layout.margin_row
            if row.at(column) and is_number(row.at(column)) and not is_remark:
                yield fault_at(grid, layout, row, column, "the row to end before this; it has too many cells")
                break
        if row is not layout.margin_row and len(row.cells) <= end:
            count = sum(bool(row.at(c)) for c in (*layout.columns, layout.margin_column))
            yield Fault(
                found=f"{count} cell{'s' * (count != 1)}",
                expected=f"{len(layout.columns) + 1}: a cost for each destination, and the supply",
                row=row.number,
                row_label=layout.label(row),
            )
    for row in layout.below:
        if all(is_value(row.at(c)) for c in (*layout.columns, layout.margin_column)) and not names_total(
            row.at(row.filled[0])
        ):
            yield Fault(
                expected="no more costs after the demand row, and one problem in a file",
                row=row.number,
                row_label=layout.label(row),
            )
            break
