"""A plan's shipments as cells, and their reading as numbers."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, cast

from fbsm.errors import Fault, InputError, NumberError
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.cells.numbers import is_forbidden
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.plans.epsilon import without_epsilon
from fbsm.formats.survey.area import Area
from fbsm.fuzzy.draft import ZERO, Draft, NumberLike
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.plans.given import NamedShipments

if TYPE_CHECKING:
    from fbsm.fuzzy.ranking import Ranking


class Entry(NamedTuple):
    source: str
    destination: str
    cell: Area
    conveyance: str = ""
    kind: Kind | None = None
    """The kind of the shipment, if it has a cell for each level."""

    @property
    def route(self) -> tuple[str, ...]:
        ends = self.source, self.destination
        return (*ends, self.conveyance) if self.conveyance else ends

    @property
    def is_dummy(self) -> bool:
        return not (self.source and self.destination)

    @property
    def texts(self) -> list[str]:
        return list(map(without_epsilon, self.cell.texts))

    def fault(self, index: int, expected: str) -> Fault:
        return self.cell.fault(index, expected, row_label=self.source, column_label=self.destination)


def shipments_of(
    entries: Sequence[Entry], problem: Problem[Number], decimal: DecimalMark | None
) -> NamedShipments:
    suggested = entries[0].cell.grid.mark if entries else None
    numbers = NumberReader((text for entry in entries for text in entry.texts), decimal, suggested)
    plan: NamedShipments = {}
    for entry in entries:
        if entry.route in plan:
            numbers.note(entry.fault(0, "one shipment for this route"))
        plan[entry.route] = _amount_of(entry, numbers, problem)
    numbers.note_suspects()
    numbers.finish()
    return {route: amount for route, amount in plan.items() if amount}


def _amount_of(entry: Entry, numbers: NumberReader, problem: Problem[Number]) -> NumberLike:
    text = entry.texts[0]
    if problem.ranked and not entry.kind and not _is_no_shipment(text):
        return _to_be_ranked(numbers, text, partial(entry.fault, 0), problem.ranked.ranking)
    draft = _draft_of(entry, numbers)
    kind = draft.kind if problem.ranked else kind_of(problem)
    try:
        return Draft(kind, draft.lifted(kind)).plain if any(draft.levels) else 0
    except NumberError:
        numbers.note(entry.fault(0, f"an amount of kind {problem.kind}"))
        return 0


def _to_be_ranked(
    numbers: NumberReader, text: str, fault: Callable[[str], Fault], ranking: "Ranking"
) -> NumberLike:
    """Reads a shipment for a ranked problem, which may be in any notation that has a rank."""
    from fbsm.plans.ranks import ranked_shipment

    cell = numbers.read_printed(text, fault)
    try:
        cell, _ = ranked_shipment(ranking, cell)
    except InputError as error:
        numbers.note(fault(error.faults[0].expected))
    if cell.draft and cell.numbers == cell.draft.written:
        return cell.draft.plain
    return cast(NumberLike, cell)


def _draft_of(entry: Entry, numbers: NumberReader) -> Draft:
    drafts = []
    for k, text in enumerate(entry.texts):
        fault = partial(entry.fault, k)
        draft = ZERO if _is_no_shipment(text) else numbers.read(text, fault)
        if entry.kind and draft.kind.depth > 1:
            draft = numbers.note(fault("one plain number, as this column is for one level"))
        drafts.append(draft)
    return Draft(entry.kind, tuple(draft.levels[0] for draft in drafts)) if entry.kind else drafts[0]


def _is_no_shipment(text: str) -> bool:
    return not text or is_forbidden(text)
