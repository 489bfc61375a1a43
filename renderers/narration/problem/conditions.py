"""Side conditions as tables."""

from collections.abc import Iterator
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions import OF_DESTINATIONS, OF_ROUTES, OF_SOURCES, TITLES, conditions_of
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.problem import Problem
from fbsm.renderers.document.blocks import Block, Cell, Label, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import FORBIDDEN
from fbsm.renderers.narration.parts.words import cell, in_full, listed, row_name, sentences

_RELATIONS = MappingProxyType({"<=": "at most", "=": "exactly", ">=": "at least"})


def _shown(number: Number | None) -> Cell:
    return cell(FORBIDDEN if number is None else in_full(number))


def tables(problem: Problem[Number], context: Context) -> Iterator[Block]:
    names = conditions_of(problem)
    for role, labels, amount, amounts, marks, own in (
        ("Source", problem.sources, "Supply", problem.supply, problem.supply_is, OF_SOURCES),
        ("Destination", problem.destinations, "Demand", problem.demand, problem.demand_is, OF_DESTINATIONS),
    ):
        columns = {TITLES[name]: list(map(_shown, getattr(problem, name))) for name in names if name in own}
        if marks:
            pairs = zip(marks, amounts, strict=True)
            columns = {amount: [cell(f"{_RELATIONS[mark]} ", in_full(a)) for mark, a in pairs], **columns}
        elif problem.conveyances:
            columns = {amount: list(map(_shown, amounts)), **columns}
        if columns:
            rows = tuple(zip((cell(Label(label)) for label in labels), *columns.values(), strict=True))
            caption = f"The {role.lower()}s"
            yield Table(context.next_table().number, caption, tuple(map(cell, (role, *columns))), rows)
    if problem.conveyances:
        rows = tuple((cell(Label(each.name)), _shown(each.capacity)) for each in problem.conveyances)
        yield Table(
            context.next_table().number, "The conveyances", (cell("Conveyance"), cell("Capacity")), rows
        )
    for name in (name for name in names if name in OF_ROUTES):
        yield route_table(problem, getattr(problem, name), TITLES[name], context.next_table().number)
    strict = [
        f"A dash for a {TITLES[name].lower()} means that nothing may be {left}."
        for name, left in (("holding", "unused"), ("penalty", "unmet"))
        if any(charge is None for charge in getattr(problem, name) or ())
    ]
    if problem.hubs or strict:
        hubs = listed(map(Label, problem.hubs or ()))
        yield sentences(*strict, hubs and ("Goods may pass through ", hubs, "."))


def route_table(
    problem: Problem[Number], matrix: CostMatrix[Number], caption: str, number: int | None
) -> Table:
    head = (cell(""), *(cell(Label(label)) for label in problem.destinations))
    rows = ((cell(row_name(problem, i)), *map(_shown, row)) for i, row in enumerate(matrix))
    return Table(number, caption, head, tuple(rows))
