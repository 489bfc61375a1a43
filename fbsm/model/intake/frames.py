"""A problem's DataFrames and Series as plain values, in the order of its labels."""

import warnings
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fbsm.errors import Fault, InputError, InputWarning, refuse
from fbsm.fuzzy.draft import parts_of
from fbsm.model.intake.foreign import Indexed, Table, is_frame, is_series
from fbsm.model.intake.labels import label_fault, tidy_label


class Index(NamedTuple):
    """The labels along one axis of a DataFrame or a Series."""

    where: str
    labels: tuple[str, ...]
    is_text: bool

    @property
    def is_default(self) -> bool:
        """0, 1, 2… is what pandas writes where nobody gave labels."""
        return not self.is_text and self.labels == tuple(map(str, range(len(self.labels))))

    @property
    def can_name(self) -> bool:
        labels = self.labels
        return self.is_text and len(set(labels)) == len(labels) and not any(map(label_fault, labels))


def index_of(where: str, labels: Iterable[object]) -> Index:
    given = list(labels)
    texts = tuple(tidy_label(str(label)) for label in given)
    return Index(where, texts, all(isinstance(label, str) for label in given))


def cells_of(frame: Table) -> list[list[object]]:
    """The rows, with None where a value is missing. Going by column keeps the type of each."""
    columns = [
        [None if missing else value for value, missing in zip(column.array, column.isna(), strict=True)]
        for _, column in frame.items()
    ]
    return [[column[i] for column in columns] for i, _ in enumerate(frame.index)]


def strangers(index: Index, known: Iterable[str], expected: str) -> list[Fault]:
    """A fault for each label that is unknown or repeated."""
    allowed = set(known)
    return [
        Fault(
            found=label, expected="each label once" if label in allowed else expected, row_label=index.where
        )
        for label, count in Counter(index.labels).items()
        if count > 1 or label not in allowed
    ]


class _Side:
    """The sources or the destinations. The first of these names them: the argument, the frame, a Series."""

    def __init__(self, role: str, given: object, frame: Index | None) -> None:
        self.role, self.given, self.frame = role, given, frame
        names = parts_of(given)
        self.leader = None if names is None else index_of(f"{role}s=", names)
        if self.leader is None and frame is not None and not frame.is_default:
            self.leader = frame

    @property
    def labels(self) -> object:
        return self.leader.labels if self.given is None and self.leader else self.given

    def arranged(self, where: str, values: object) -> object:
        if not is_series(values):
            return values
        items = list(values)
        return [items[k] for k in self.order(index_of(f"the index of {where}", values.index))]

    def order(self, index: Index) -> Sequence[int]:
        """Where each of this side's labels stands in the index."""
        as_given = range(len(index.labels))
        if self.leader is None and index.can_name:
            self.leader = index
        for other in filter(None, (self.leader, self.frame)):
            if other.labels == index.labels and other is self.leader:
                return as_given
            if index.is_default and other.is_text:
                continue
            if other is not index and sorted(other.labels) == sorted(index.labels):
                refuse(strangers(index, other.labels, ""))
                places = {label: k for k, label in enumerate(index.labels)}
                found = [places[label] for label in other.labels]
                # The frame's own lines may have been put in the order of the argument.
                return found if other is self.leader else [found[k] for k in self.order(other)]
        if index.is_default:
            return as_given
        if self.leader and self._must_match(index, self.leader):
            refuse(self._mismatches(index, self.leader))
        note = f"{index.where} does not name the {self.role}s, so its values are taken by position"
        warnings.warn(f"{note}; pass a list if that is meant", InputWarning, stacklevel=5)
        return as_given

    def _must_match(self, index: Index, leader: Index) -> bool:
        """Only the argument may rename a Series, and only with labels that are all new."""
        if self.given is None or (self.frame is not None and not self.frame.is_default):
            return True
        return not set(map(str.casefold, index.labels)).isdisjoint(map(str.casefold, leader.labels))

    def _mismatches(self, index: Index, leader: Index) -> list[Fault]:
        present = set(index.labels)
        return strangers(index, leader.labels, f"a {self.role} that is in {leader.where}") + [
            Fault(expected=f"the {self.role} {label!r}, which is in {leader.where}", row_label=index.where)
            for label in leader.labels
            if label not in present
        ] or strangers(leader, leader.labels, "")


def aligned(
    costs: object, supply: object, demand: object, sources: object, destinations: object
) -> tuple[object, object, object, object, object]:
    """The same five arguments, with no index left in them. Raises InputError for labels that differ."""
    down = across = None
    if is_frame(costs):
        down = index_of("the index of the costs", costs.index)
        across = index_of("the columns of the costs", costs.columns)
    rows, columns = _Side("source", sources, down), _Side("destination", destinations, across)
    if is_frame(costs) and down and across:
        costs = _cost_rows(costs, rows.order(down), columns.order(across))
    elif isinstance(costs := rows.arranged("the costs", costs), list | tuple):
        costs = [columns.arranged(f"row {k} of the costs", row) for k, row in enumerate(costs, 1)]
    supply = rows.arranged("the supplies", _one_column(supply, "supplies"))
    demand = columns.arranged("the demands", _one_column(demand, "demands"))
    return costs, supply, demand, rows.labels, columns.labels


def in_order_of(series: Indexed, role: str, labels: Sequence[str]) -> list[object]:
    """A value for each label, with None where it is missing."""
    values = [None if gap else value for value, gap in zip(series, series.isna(), strict=True)]
    side = _Side(role, None, index_of("the problem", labels))
    return [values[k] for k in side.order(index_of("the index", series.index))]


def _one_column(amounts: object, what: str) -> object:
    if not is_frame(amounts):
        return amounts
    columns = list(amounts.items())
    if len(columns) != 1:
        expected = f"one column of {what}; frame.apply(tuple, axis=1) makes a number of each row"
        raise InputError(Fault(found=f"{len(columns)} columns", expected=expected))
    return columns[0][1]


def _cost_rows(frame: Table, rows: Sequence[int], columns: Sequence[int]) -> object:
    """A missing cost forbids its route, since pandas stores None as NaN and a pivot leaves NaN."""
    if rows and columns and set(map(str, frame.dtypes)) <= {"int32", "int64", "float64"}:
        from fbsm.model.matrix.arrays import rearranged

        if (array := rearranged(frame.to_numpy(), rows, columns)) is not None:
            return array
    cells = cells_of(frame)
    return [[cells[i][j] for j in columns] for i in rows]
