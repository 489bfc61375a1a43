"""The plan in a workbook that we wrote. It stands there twice, as a list and as a matrix."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress, pairwise

from fbsm.errors import Fault, InputError, quote
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.choosing import advice
from fbsm.formats.containers.grid import Book, Grid, Row, trimmed
from fbsm.formats.plans.entries import Entry, shipments_of
from fbsm.formats.survey.area import Area
from fbsm.formats.words.labels import Places
from fbsm.fuzzy.draft import Printed, draft_of
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import KINDS
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.model.sheet_words import (
    AMOUNT,
    END_HEADS,
    LIST_TITLE,
    TOTAL,
    UNMET,
    UNUSED,
    is_plan_title,
    level_heads,
)
from fbsm.model.sides import Side, sides_of
from fbsm.plans.given import NamedShipments


def is_own(grid: Grid) -> bool:
    return is_plan_title(_title(grid))


def _title(grid: Grid) -> str:
    return grid.rows[0].at(0) if grid.rows else ""


def plan_of(
    book: Book, problem: Problem[Number], decimal: DecimalMark | None
) -> tuple[NamedShipments, list[str]]:
    """The plan that all our sheets agree on, and a note for each sheet that seems to have lost its title."""
    first, *others = grids = list(filter(is_own, book.grids))
    if len(set(map(_title, grids))) > 2:
        # A range has one plan for each of its ends.
        raise InputError(advice.choose_a_sheet([grid.sheet for grid in grids], "--plan-sheet"))
    plan = _plan_in(first, problem, decimal)
    for other in others:
        _refuse_difference(first, plan, other, _plan_in(other, problem, decimal))
    untitled = [grid for grid in book.grids if not is_own(grid) and _is_named_as_ours(grid)]
    return plan, [
        f"sheet {grid.sheet!r} was not read, as it has no title in its first cell" for grid in untitled
    ]


def _is_named_as_ours(grid: Grid) -> bool:
    return any(word in (grid.sheet or "").lower() for word in ("shipments", "matrix"))


def _refuse_difference(grid: Grid, plan: NamedShipments, other: Grid, other_plan: NamedShipments) -> None:
    for route in plan | other_plan:
        here, there = (_spelled(each.get(route, 0)) for each in (plan, other_plan))
        if here != there:
            expected = (
                f"the same plan on both sheets, but {' → '.join(map(quote, route))} has {here} on "
                f"{grid.sheet!r} and {there} on {other.sheet!r}; choose one with --plan-sheet"
            )
            raise InputError(Fault(expected=expected))


def _spelled(amount: object) -> str:
    """Under a ranking, an amount may be in a notation that no kind has."""
    return amount.text if isinstance(amount, Printed) else str(draft_of(amount))


def _plan_in(grid: Grid, problem: Problem[Number], decimal: DecimalMark | None) -> NamedShipments:
    rows = [row for row in grid.rows[1:] if any(row.cells)]
    top = next((k for k, row in enumerate(rows) if row.at(0) == END_HEADS[0]), None)
    if top is None:
        raise InputError(Fault(file=grid.name, expected=f"a row of headings that starts with {END_HEADS[0]}"))
    if _title(grid).startswith(LIST_TITLE):
        entries = _listed(grid, rows[top], rows[top + 1 :], problem)
    else:
        entries = _in_matrix(grid, rows[top - 1] if top else None, rows[top], rows[top + 1 :], problem)
    return shipments_of(list(entries), problem, decimal)


def _label_reader(grid: Grid, side: Side) -> Callable[[Row, int], str]:
    """Returns a function that gives the place which a cell names, as the problem spells it."""
    places = Places(list(map(trimmed, side.labels)))

    def label_at(row: Row, column: int) -> str:
        k = places.find(row.at(column))
        if k is None:
            expected = f"a {side.role} of the problem, {places.such_as}"
            raise InputError(Area(grid, [row], [column]).fault(0, expected))
        return side.labels[k]

    return label_at


def _listed(grid: Grid, heads: Row, body: Sequence[Row], problem: Problem[Number]) -> Iterator[Entry]:
    kind, amounts = _amount_columns(grid, heads)
    readers = [_label_reader(grid, side) for side in sides_of(problem)]
    shipments = [row for row in body if row.at(1) or not row.at(0).startswith(TOTAL)]
    for row in shipments:
        columns = [_column_of(head, grid, heads) for head in END_HEADS[: len(readers)]]
        source, destination, *by = (read(row, column) for read, column in zip(readers, columns, strict=True))
        yield Entry(source, destination, Area(grid, [row], amounts), "".join(by), kind)


def _amount_columns(grid: Grid, heads: Row) -> tuple[Kind | None, list[int]]:
    """Returns the kind that the heads of the levels show, or None where one column has the whole amount."""
    columns = [k for k, head in enumerate(heads.cells) if head == AMOUNT or head.startswith(f"{AMOUNT} (")]
    names = tuple(map(heads.at, columns))
    for kind in KINDS.values():
        if names == level_heads(AMOUNT, kind.level_names):
            return kind if kind.level_names else None, columns
    expected = f"the heading {AMOUNT}, or one for each level, such as {AMOUNT} (low) and {AMOUNT} (high)"
    raise InputError(Fault(file=grid.name, row=heads.number, expected=expected))


def _column_of(head: str, grid: Grid, heads: Row) -> int:
    if head not in heads.cells:
        raise InputError(Fault(file=grid.name, row=heads.number, expected=f"the heading {head}"))
    return heads.cells.index(head)


def _in_matrix(
    grid: Grid, above: Row | None, heads: Row, body: Sequence[Row], problem: Problem[Number]
) -> Iterator[Entry]:
    source_at, destination_at, *conveyance_at = (_label_reader(grid, side) for side in sides_of(problem))
    # A plan that ships nothing names no conveyance.
    is_solid = bool(conveyance_at) and heads.at(1) == END_HEADS[2]
    # Where shipments have levels, the destinations stand above the heads of those levels.
    names = above if above and not above.at(0) else heads
    columns = [
        (destination_at(names, group[0]), group, None if names is heads else _kind_under(grid, heads, group))
        for group in _columns_of_places(names, range(2 if is_solid else 1, heads.filled[-1] + 1), problem)
    ]
    for row in _rows_of_places(body, is_solid, problem):
        source, by = source_at(row, 0), conveyance_at[0](row, 1) if is_solid else ""
        for destination, group, kind in columns:
            if any(row.cells[group.start : group.stop]):
                yield Entry(source, destination, Area(grid, [row], group), by, kind)


def _columns_of_places(names: Row, among: range, problem: Problem[Number]) -> Iterator[range]:
    """The columns of each destination reach from its name to the next name."""
    starts = [column for column in among if names.at(column)]
    groups = [range(start, stop) for start, stop in pairwise([*starts, among.stop])]
    return compress(groups, _are_places(list(map(names.at, starts)), problem.destinations))


def _rows_of_places(body: Sequence[Row], is_solid: bool, problem: Problem[Number]) -> Iterator[Row]:
    if is_solid:
        return (row for row in body if row.at(1) or row.at(0) not in (TOTAL, UNMET))
    return compress(body, _are_places([row.at(0) for row in body], problem.sources))


def _are_places(names: Sequence[str], labels: Sequence[str]) -> Iterator[bool]:
    """Tells places from margins. A place may be called Total too, but then it comes before the margin."""
    awaited = set(labels)
    for name in names:
        yield name in awaited or name not in (TOTAL, UNUSED, UNMET)
        awaited.discard(name)


def _kind_under(grid: Grid, heads: Row, columns: range) -> Kind:
    cells = Area(grid, [heads], columns)
    for kind in KINDS.values():
        if tuple(cells.texts) == kind.level_names:
            return kind
    raise InputError(cells.fault(0, "the heading of each level of a shipment, such as Low and High"))
