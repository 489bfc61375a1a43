"""Which source and which destination each cell of a Solver plan belongs to."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations

from fbsm.formats.layouts.solver.formulas import Sheets
from fbsm.formats.layouts.solver.linear import Key
from fbsm.formats.layouts.solver.model import Model
from fbsm.formats.programme import Constraint
from fbsm.formats.programme.network import Network, network_of
from fbsm.formats.programme.places import Ends
from fbsm.formats.words.names import names_demand

_FURTHEST_LABELS = 8


def network_in(model: Model) -> Network:
    """Raises UnreadableError."""
    return network_of(model.programme, partial(_groupings, model.sheets), partial(_is_a_demand, model.sheets))


def _is_a_demand(sheets: Sheets, limit: Constraint) -> bool:
    if limit.bound_cell is None:
        return False
    sheet, row, column = limit.bound_cell
    return names_demand(sheets.text((sheet, row - 1, column)))


def _groupings(
    sheets: Sheets, plan: Sequence[Key], constraints: Sequence[Constraint]
) -> Iterator[Sequence[Ends]]:
    """Yields the ends by row and column, by two columns of labels to the left, and by the constraints."""
    sheet, top, left = min(plan)
    yield (
        {key: (key[1], _label(sheets, ((sheet, key[1], left - k) for k in (1, 2)))) for key in plan},
        {key: (key[2], _label(sheets, ((sheet, top - k, key[2]) for k in (1, 2)))) for key in plan},
    )
    for columns in combinations(range(max(1, left - _FURTHEST_LABELS), left), 2):
        yield [_by_labels(sheets, plan, column) for column in columns]
    yield from _by_totals(plan, constraints)


def _label(sheets: Sheets, cells: Iterable[Key]) -> str:
    return next(filter(None, (sheets.text(key) for key in cells if key not in sheets.variables)), "")


def _by_labels(sheets: Sheets, plan: Sequence[Key], column: int) -> Ends:
    texts = {key: sheets.text((key[0], key[1], column)) for key in plan}
    return {key: (text.casefold(), text) for key, text in texts.items()}


def _by_totals(plan: Sequence[Key], constraints: Sequence[Constraint]) -> Iterator[Sequence[Ends]]:
    """Yields the totals as places with no labels, if they cover the plan twice, as with two tables."""
    sides: list[dict[Key, tuple[int, str]]] = [{}, {}]
    for number, total in enumerate(constraints):
        free = [side for side in sides if side.keys().isdisjoint(total.summed)]
        if free and len(total.summed) > 1:
            free[0].update(dict.fromkeys(total.summed, (number, "")))
    if all(len(side) == len(plan) for side in sides):
        yield sides
