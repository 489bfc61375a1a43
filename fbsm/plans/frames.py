"""The shipments in a DataFrame, a Series or a list of records."""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from fbsm.errors import Fault, InputError, refuse
from fbsm.fuzzy.draft import parts_of
from fbsm.fuzzy.number import Number
from fbsm.model.intake.foreign import Indexed, Table, is_frame, is_series
from fbsm.model.intake.frames import Index, cells_of, index_of, unknown_or_repeated
from fbsm.model.plan import ENDS
from fbsm.model.problem import Problem
from fbsm.model.sides import sides_of

Named: TypeAlias = list[tuple[object, object]]
"""Routes, each a pair of labels, with their amounts."""

_FIELDS = ("source", "destination", "amount")


def named_shipments(problem: Problem[Number], plan: object) -> Named:
    """Returns the plan's routes with their amounts.

    A place that the labels leave out ships nothing, as in a pivot of the shipments.
    """
    if is_frame(plan):
        return _in_frame(problem, plan)
    if is_series(plan):
        return _in_series(problem, plan)
    rows = parts_of(plan) or ()
    if isinstance(rows[0], Mapping):
        return [_record(problem, row, k) for k, row in enumerate(rows, 1)]
    return _in_rows(problem, _unlabelled("the plan", rows), rows)


def _in_series(problem: Problem[Number], series: Indexed) -> Named:
    """Reads a Series that holds an amount for each route, or else a row of amounts for each source."""
    values = parts_of(series) or ()
    if all(isinstance(route, tuple) for route in series.index):
        entries = zip(series.index, values, series.isna(), strict=True)
        return [(route, amount) for route, amount, is_missing in entries if not is_missing]
    return _in_rows(problem, index_of("the index of the plan", series.index), values)


def _in_rows(problem: Problem[Number], row_index: Index, rows: Sequence[object]) -> Named:
    sources = _places(row_index, problem.sources, "source")
    named: Named = []
    for source, row in zip(sources, rows, strict=True):
        where = f"the plan's row for {source}"
        amounts = parts_of(row) or ()
        index = index_of(where, row.index) if is_series(row) else _unlabelled(where, amounts)
        named += _row(source, _places(index, problem.destinations, "destination"), amounts)
    return named


def _in_frame(problem: Problem[Number], frame: Table) -> Named:
    columns = index_of("the columns of the plan", frame.columns)
    rows = cells_of(frame)
    is_matrix = set(columns.labels) <= set(problem.destinations)
    if not is_matrix and set(_FIELDS) <= set(map(str.casefold, columns.labels)):
        return [
            _record(problem, dict(zip(columns.labels, row, strict=True)), k) for k, row in enumerate(rows, 1)
        ]
    hint = ", or else the columns source, destination and amount"
    destinations = _places(columns, problem.destinations, "destination", hint)
    sources = _places(index_of("the index of the plan", frame.index), problem.sources, "source")
    return [
        pair for source, row in zip(sources, rows, strict=True) for pair in _row(source, destinations, row)
    ]


def _row(source: str, destinations: Sequence[str], amounts: Sequence[object]) -> Named:
    return [((source, end), v) for end, v in zip(destinations, amounts, strict=True) if v is not None]


def _record(problem: Problem[Number], record: object, row: int) -> tuple[object, object]:
    fields = {str(k).casefold(): v for k, v in record.items()} if isinstance(record, Mapping) else {}
    ends = ENDS[: len(sides_of(problem))]
    if missing := [name for name in (*ends, "amount") if fields.get(name) is None]:
        raise InputError(Fault(expected=f"a record with its {' and '.join(missing)}", row=row))
    return tuple(fields[end] for end in ends), fields["amount"]


def _unlabelled(where: str, items: Sequence[object]) -> Index:
    return Index(where, ("",) * len(items), is_text=False)


def _places(index: Index, labels: Sequence[str], role: str, hint: str = "") -> Sequence[str]:
    """Returns the problem's label for each row or column of the plan."""
    faults = unknown_or_repeated(index, labels, f"a {role} of the problem{hint}")
    if not faults and index.labels:
        if index.is_default and len(index.labels) == len(labels) and index.labels != tuple(labels):
            expected = f"labels as text, since 0, 1… could be positions or the names of {role}s"
            raise InputError(Fault(expected=expected, row_label=index.where))
        return index.labels
    if not index.is_default and (index.is_text or any(index.labels)):
        refuse(faults)
        return ()
    if len(index.labels) != len(labels):
        expected = f"{len(labels)}, one for each {role}"
        raise InputError(
            Fault(found=f"a length of {len(index.labels)}", expected=expected, row_label=index.where)
        )
    return labels
