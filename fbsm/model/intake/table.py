"""Checks a problem's costs, amounts and labels."""

from collections.abc import Sequence
from math import inf
from numbers import Real

from attrs import frozen

from fbsm.errors import MOST_FAULTS, Fault, InputError, NumberError, counted, refuse
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import LIST_FORMS, ZERO, Draft, draft_of, parts_of
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import CRISP, MixError, common_kind, kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.intake.labels import label_fault, tidy_label
from fbsm.model.matrix.costs import CostMatrix, pack, whole_numbers


@frozen
class Checked:
    """The parts of a problem, well-formed and of one kind."""

    costs: CostMatrix[Number]
    supply: tuple[Number, ...]
    demand: tuple[Number, ...]
    sources: tuple[str, ...]
    destinations: tuple[str, ...]


def take_in(costs: object, supply: object, demand: object, sources: object, destinations: object) -> Checked:
    """Raises InputError, whose faults are placed as in Table 1, with the supplies and the demands last."""
    supplies, demands = _items(supply, "a list of supplies"), _items(demand, "a list of demands")
    rows = _labels(sources, len(supplies), "S", "source")
    columns = _labels(destinations, len(demands), "D", "destination")
    reader = _CellReader(rows, columns)
    matrix = _whole_matrix(costs, (len(rows), len(columns)))
    cells = [] if matrix else reader.costs(costs)
    amounts = [reader.amount(value, i, len(columns)) for i, value in enumerate(supplies)]
    amounts += [reader.amount(value, len(rows), j) for j, value in enumerate(demands)]
    kind = reader.kind(kind_of(matrix) if matrix else CRISP)
    whole_numbers([level for amount in amounts for level in amount.levels], "supplies and demands")
    if matrix is None:
        matrix = pack(cells, (len(rows), len(columns)), kind)
    elif kind_of(matrix) is not kind:
        from fbsm.model.matrix.arrays import lifted

        matrix = lifted(matrix, kind)
    numbers = tuple(build(kind, amount.lifted(kind)) for amount in amounts)
    return Checked(matrix, numbers[: len(rows)], numbers[len(rows) :], rows, columns)


def matrix_of(values: object, rows: tuple[str, ...], columns: tuple[str, ...]) -> CostMatrix[Number]:
    """Checks a matrix of numbers and Nones, and returns it in the narrowest kind that holds them all."""
    shape, reader = (len(rows), len(columns)), _CellReader(rows, columns)
    return _whole_matrix(values, shape) or pack(reader.costs(values), shape, reader.kind(CRISP))


def _items(value: object, expected: str) -> Sequence[object]:
    items = parts_of(value)
    if not items:
        raise InputError(Fault(found=str(value), expected=f"{expected}, with at least one"))
    return items


def _labels(given: object, count: int, prefix: str, role: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{prefix}{k + 1}" for k in range(count))
    items = _items(given, f"a list of {role} labels")
    if len(items) != count:
        raise InputError(
            Fault(
                found=counted(len(items), "label"), expected=f"{counted(count, 'label')}, one for each {role}"
            )
        )
    faults, seen = [], set()
    for k, label in enumerate(items, 1):
        expected = label_fault(label) if isinstance(label, str) else "a label that is text"
        same_look = tidy_label(str(label))
        if same_look in seen:
            expected = f"a label that no other {role} has"
        seen.add(same_look)
        if expected:
            row, column = (k, None) if role == "source" else (None, k)
            faults.append(Fault(found=str(label), expected=expected, row=row, column=column))
    refuse(faults)
    return tuple(tidy_label(str(label)) for label in items)


def _whole_matrix(costs: object, shape: tuple[int, int]) -> CostMatrix[Number] | None:
    matrix = costs if isinstance(costs, CostMatrix) else None
    if hasattr(costs, "dtype"):
        from fbsm.model.matrix.arrays import from_array

        matrix = from_array(costs)
    return matrix if matrix and matrix.shape == shape else None


class _CellReader:
    """Reads cells one by one, and keeps their faults and where each kind first appears."""

    def __init__(self, sources: tuple[str, ...], destinations: tuple[str, ...]) -> None:
        self._rows = (*sources, "demand")
        self._columns = (*destinations, "supply")
        self._faults: list[Fault] = []
        self._omitted = 0
        self._first_of_kind: dict[Kind, tuple[Draft, int, int]] = {}

    def costs(self, costs: object) -> list[Draft | None]:
        height, width = len(self._rows) - 1, len(self._columns) - 1
        rows = _items(costs, "a list of rows of costs")
        if len(rows) != height:
            found = f"{counted(len(rows), 'row')} of costs"
            raise InputError(Fault(found=found, expected=f"{counted(height, 'row')}, one for each supply"))
        cells: list[Draft | None] = []
        for i, row in enumerate(rows):
            values = parts_of(row)
            if values is None or len(values) != width:
                found = str(row) if values is None else counted(len(values), "cost")
                self._note(found, f"a row of {counted(width, 'cost')}, one for each demand", i, None)
            else:
                cells += [None if _forbids(v) else self._read(v, i, j) for j, v in enumerate(values)]
        return cells

    def amount(self, value: object, i: int, j: int) -> Draft:
        draft = self._read(value, i, j)
        if draft.levels[0] < 0:
            self._note(str(draft), "an amount that is not negative", i, j)
        return draft

    def kind(self, matrix_kind: Kind) -> Kind:
        """The problem's kind, once every cell has been read without fault."""
        try:
            kind = common_kind([matrix_kind, *self._first_of_kind])
        except MixError as error:
            draft, i, j = next(filter(None, map(self._first_of_kind.get, error.kinds)))
            self._note(str(draft), f"a kind that fits the other numbers: {error}", i, j)
        if self._faults:
            raise InputError(*self._faults, omitted=self._omitted)
        return kind

    def _read(self, value: object, i: int, j: int) -> Draft:
        try:
            draft = draft_of(value)
        except NumberError:
            self._note(str(value), f"a finite number: {LIST_FORMS}", i, j)
            return ZERO
        if draft.kind is not CRISP and not draft.in_order:
            self._note(str(draft), draft.kind.rule, i, j)
        if draft.kind not in self._first_of_kind:
            self._first_of_kind[draft.kind] = (draft, i, j)
        return draft

    def _note(self, found: str, expected: str, i: int, j: int | None) -> None:
        if len(self._faults) == MOST_FAULTS:
            self._omitted += 1
            return
        column, column_label = (None, None) if j is None else (j + 1, self._columns[j])
        self._faults.append(
            Fault(
                found=found,
                expected=expected,
                row=i + 1,
                row_label=self._rows[i],
                column=column,
                column_label=column_label,
            )
        )


def _forbids(cost: object) -> bool:
    if type(cost) in (int, list, tuple):
        return False
    return cost is None or (isinstance(cost, Real) and cost == inf)
