"""Several plans side by side, with a row for each route and a column for each plan."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.blocks import Row
from fbsm.renderers.narration.parts.tableaux import cell_or_dash
from fbsm.renderers.narration.parts.words import cell, route

Ends: TypeAlias = tuple[str, ...]
Amounts: TypeAlias = Mapping[Ends, Number]


def amounts_by_route(plan: Plan[Number]) -> Amounts:
    return {s.ends: s.amount for s in plan.shipments}


def used_routes(solution: Solution[Number], plans: Sequence[Amounts]) -> list[Ends]:
    """Returns the routes that any of the plans uses, in the order of the solution's places."""
    rows = {label: i for i, label in enumerate(solution.sources)}
    columns = {label: j for j, label in enumerate(solution.destinations)}
    used = dict.fromkeys(ends for plan in plans for ends in plan)
    return sorted(used, key=lambda ends: (rows[ends[0]], columns[ends[1]]))


def route_rows(routes: Iterable[Ends], plans: Sequence[Amounts]) -> tuple[Row, ...]:
    return tuple((cell(route(*ends)), *(cell_or_dash(plan.get(ends)) for plan in plans)) for ends in routes)
