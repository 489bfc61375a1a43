"""Small pieces that several sheets share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.sheet_words import level_heads
from fbsm.renderers.document.sheets import (
    MOST_DIGITS,
    Exact,
    Head,
    SheetTable,
    Value,
    form_of,
    rounded_to_fit,
)


def sheet_name(case: str, contents: str) -> str:
    """`case` tells the plans of one workbook apart, as "best" and "worst" do. It is empty for a lone plan."""
    return f"{case} {contents}".strip().capitalize()


def single_heads(*names: str) -> list[Head]:
    return [Head([name]) for name in names]


def list_head(name: str, kind: Kind) -> Head:
    """A list has only one row of heads, as a filter or a pivot table needs."""
    return Head(level_heads(name, kind.level_names))


def spanning_head(name: str, kind: Kind) -> Head:
    return Head(kind.level_names, over=name) if kind.level_names else Head([name])


def fitted(values: Iterable[Scalar]) -> list[Value]:
    return list(map(rounded_to_fit, values))


def table_of_levels(
    corner: str, name: str, kind: Kind, rows: Sequence[tuple[str, Sequence[Scalar]]], footers: int = 0
) -> SheetTable:
    """One number in each row, after its label. The last `footers` rows are totals."""
    lines = [[label, *fitted(levels)] for label, levels in rows]
    body = len(lines) - footers
    heads = [*single_heads(corner), spanning_head(name, kind)]
    return SheetTable(heads=heads, rows=lines[:body], footers=lines[body:])


def long_number_notes(tables: Iterable[SheetTable]) -> Iterator[str]:
    """Says what became of the numbers that have more digits than a cell holds."""
    rows = [row for table in tables for row in (*table.rows, *table.footers)]
    if float in set(map(type, chain.from_iterable(rows))):
        yield f"A cell holds {MOST_DIGITS} digits, so longer costs and totals are rounded to that many."
    values = set(chain.from_iterable(rows))
    if any(isinstance(value, Exact) and form_of(value) == "text" for value in values):
        yield (
            f"Some numbers have more than {MOST_DIGITS} digits, and are written as text to keep them exact. "
            "SUM ignores such cells."
        )
