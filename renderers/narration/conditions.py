"""Side conditions: as tables, as lines of the programme, folded into a table, and in a plan."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions import OF_DESTINATIONS, OF_ROUTES, OF_SOURCES, TITLES, conditions_of
from fbsm.model.costs import CostMatrix
from fbsm.model.plan import Plan
from fbsm.model.problem import Problem
from fbsm.model.steps import Folded
from fbsm.model.tableau import tableau_of
from fbsm.renderers.document.blocks import Block, Cell, Formula, Heading, Label, Maths, Table
from fbsm.renderers.narration.context import Context
from fbsm.renderers.narration.tableaux import FORBIDDEN, tableau_table
from fbsm.renderers.narration.words import Piece, cell, in_full, listed, route, row_name, say, sentences, some

_RELATIONS = MappingProxyType({"<=": "at most", "=": "exactly", ">=": "at least"})
_LIMITS = MappingProxyType({"route_min": "the minimum of ", "route_max": "the maximum of "})
_CHARGED_FOR = MappingProxyType(
    {
        "source_cost": "for each unit that a source gives",
        "source_fixed": "of each source that ships",
        "route_fixed": "of each route that is used",
        "holding": "for each unit unused",
        "penalty": "for each unit unmet",
    }
)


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


def _worded(text: str) -> Formula:
    return Formula("", text, rf"\text{{{text}}}")


def charge_formulas(problem: Problem[Number]) -> Iterator[Formula]:
    for name in filter(_CHARGED_FOR.__contains__, conditions_of(problem)):
        charge = TITLES[name].lower().removeprefix("route ")
        yield _worded(f"{'plus' if problem.sense == 'min' else 'less'} the {charge} {_CHARGED_FOR[name]}")


def limit_formulas(problem: Problem[Number]) -> Iterator[Formula]:
    for bounds, plain, sign, word in (
        (problem.route_min, "≥", "ge", "minimum"),
        (problem.route_max, "≤", "le", "maximum"),
    ):
        if bounds:
            yield Formula(
                "", f"x(i,j) {plain} the route's {word}", rf"x_{{ij}} \{sign} \text{{the route's {word}}}"
            )
    if problem.conveyances:
        yield _worded("with every sum taken over the conveyances too")
        yield _worded("and no conveyance carrying more than its capacity")
    if problem.hubs:
        yield _worded("with what passes through a hub left out of its two sums")


def folded(step: Folded[Number], original: Problem[Number], context: Context) -> Iterator[Block]:
    table, is_min = context.next_table(), original.sense == "min"
    has_dummy = any(label.startswith("Dummy") for label in _new_labels(step.problem, original))
    said: list[Piece] = []
    if step.buffer is not None:
        said.append(
            (
                "Each hub is a source and a destination with a free route to itself, and both its "
                "amounts gain a buffer of ",
                step.buffer,
                ". What it sends to itself is the buffer that it does not need.",
            )
        )
    if original.source_cost:
        said.append(f"Each source's production cost is {'added to' if is_min else 'taken off'} its routes.")
    if has_dummy:
        said.append("A dummy takes the gap between the totals.")
    if original.holding or original.penalty:
        said.append(
            "Its cells hold the charge, if any, for what is left at each place."
            if has_dummy
            else "Nothing that is charged for is left over."
        )
    if step.sent_first is not None:
        said.append(
            (
                "The minimum shipments are sent first, and taken off the supplies and demands. They come to ",
                step.sent_first,
                ", which the totals below leave out until the last.",
            )
        )
    yield Heading("The conditions folded into the table")
    yield sentences(*said, ("This gives ", table, "."))
    yield tableau_table(table.number, "The folded problem", tableau_of(step.problem))


def _new_labels(table: Problem[Number], original: Problem[Number]) -> Sequence[str]:
    return table.sources[original.shape[0] :] + table.destinations[original.shape[1] :]


def way_to_the_optimum(problem: Problem[Number], context: Context) -> Iterator[Block]:
    if context.folded:
        first = ", with the minimum shipments added back" if problem.route_min else ""
        yield say(f"This is the folded table's best plan in the problem's own terms{first}.")
    elif context.method not in ("exact", "start"):
        yield say(
            "These conditions do not fold into a table, so the method does not apply. The programme is "
            "solved as it stands, by a solver whose steps are not shown."
        )


def in_plan(plan: Plan[Number], noun: str, context: Context) -> Iterator[Block]:
    if plan.breakdown:
        rows = [(cell(TITLES.get(name, name.capitalize())), cell(part)) for name, part in plan.breakdown]
        table, head = context.next_table(), (cell("Part"), cell(noun.capitalize()))
        yield say(table, f" breaks the total {noun} down.")
        yield Table(
            table.number, f"The total {noun} in parts", head, (*rows, (cell("Total"), cell(plan.cost))), 1
        )
    if plan.binding:
        limits = [
            (
                _LIMITS.get(limit.condition, f"the {limit.condition} of "),
                limit.amount,
                (" on ", route(*limit.places)) if limit.places[1:] else (" at ", Label(limit.places[0])),
            )
            for limit in plan.binding
        ]
        yield say(
            "The limits that bind are " if limits[1:] else "The limit that binds is ", some(limits), "."
        )


def argument(noun: str) -> Iterator[Piece]:
    yield ("Take ", Maths("u + v"), f" off each route's {noun}, summed over its weighted levels.")
    yield (
        "Charge each source's u for each unit that it gives, and each destination's v for each that it keeps."
    )
    yield "That changes no plan's score. Then each route and place alone has a best amount within its limits."
    yield "No plan does better than all those together, and this plan does as well."
