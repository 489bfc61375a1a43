"""A plan's shipments as cells, and their reading as numbers."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from fbsm.errors import NumberError
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.cells.numbers import is_forbidden
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.survey.area import Area
from fbsm.fuzzy.draft import ZERO, Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.plans.given import NamedShipments


class Entry(NamedTuple):
    source: str
    destination: str
    cell: Area
    conveyance: str = ""

    @property
    def route(self) -> tuple[str, ...]:
        ends = self.source, self.destination
        return (*ends, self.conveyance) if self.conveyance else ends


def shipments_of(
    entries: Sequence[Entry], problem: Problem[Number], decimal: DecimalMark | None
) -> NamedShipments:
    suggested = entries[0].cell.grid.mark if entries else None
    numbers = NumberReader((entry.cell.texts[0] for entry in entries), decimal, suggested)
    kind = kind_of(problem)
    plan: NamedShipments = {}
    for entry in entries:
        route, text = entry.route, entry.cell.texts[0]
        fault = partial(entry.cell.fault, 0, row_label=entry.source, column_label=entry.destination)
        draft = ZERO if _is_no_shipment(text) else numbers.read(text, fault)
        if route in plan:
            numbers.note(fault("one shipment for this route"))
        try:
            plan[route] = Draft(kind, draft.lifted(kind)).plain if any(draft.levels) else 0
        except NumberError:
            numbers.note(fault(f"an amount of kind {problem.kind}"))
    numbers.note_suspects()
    numbers.finish()
    return {route: amount for route, amount in plan.items() if amount}


def _is_no_shipment(text: str) -> bool:
    return not text or is_forbidden(text)
