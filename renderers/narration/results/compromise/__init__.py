"""Several objectives: their optima, the payoff table, the compromise and the trade-off."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.scalar import Scalar
from fbsm.model.results.compromise import Compromise, Objective, Outcome
from fbsm.renderers.document.blocks import Block, Heading, Label, Maths, Table, text_of
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.figures import trade_off_figure
from fbsm.renderers.narration.parts.rankings import ranked_by
from fbsm.renderers.narration.parts.routes import Amounts, amounts_by_route, route_rows
from fbsm.renderers.narration.parts.words import Piece, cell, listed, operand, say, sentences, spans
from fbsm.renderers.narration.results.compromise import claimed_totals
from fbsm.renderers.narration.results.remainders import remainders
from fbsm.renderers.narration.results.solution import proved_by_search
from fbsm.renderers.narration.results.verdicts import broken_constraints


def document(result: Compromise, context: Context) -> Iterator[Block]:
    yield from _optima(result, context)
    yield from _satisfaction(result, context)
    if len(result.objectives) == 2:
        yield from _trade_off(result, context)
    yield from _compromise(result, context)
    if result.given or result.violations:
        yield from _verdict(result, context)
    if result.claimed or result.claimed_lambda:
        yield from _claim(result, context)


def _is_fuzzy(result: Compromise) -> bool:
    return any(plan.cost.kind != "crisp" for plan in result.outcome.plans)


def _optima(result: Compromise, context: Context) -> Iterator[Block]:
    plans_table = context.next_table()
    payoff_table = context.next_table()
    objectives = result.objectives
    yield Heading("Each objective alone")
    yield sentences(
        ("We ", listed((f"{o.sense}imise ", Label(o.name)) for o in objectives), "."),
        ranked_by(result.ranking) if result.ranking else "",
        "The value of an objective is its score, which is the weighted sum of the levels of its total."
        if _is_fuzzy(result)
        else "",
        "Shipments may be fractional." if result.continuous else "",
        (
            plans_table,
            " gives the best plan for each objective. Ties are broken by the other objectives, in order.",
        ),
    )
    columns = [(("Best for ", Label(o.name)), o.optimum) for o in objectives]
    yield _side_by_side(plans_table.number, "Each objective's optimum", columns, objectives)
    yield say(payoff_table, " gives the value of every objective for each of those plans.")
    rows = [(cell(title), *map(cell, outcome.scores)) for title, outcome in columns]
    ends = [
        (cell("Best"), *(cell(o.best) for o in objectives)),
        (cell("Worst"), *(cell(o.worst) for o in objectives)),
    ]
    head = (cell("Plan"), *(cell(Label(o.name)) for o in objectives))
    yield Table(payoff_table.number, "The payoff table", head, (*rows, *ends), footers=2)


def _side_by_side(
    number: int, caption: str, columns: Sequence[tuple[Piece, Outcome]], objectives: Sequence[Objective]
) -> Table:
    plans = [_amounts(outcome) for _, outcome in columns]
    used = {ends for plan in plans for ends in plan}
    # Shorter labels come first, so that S2 comes before S10.
    routes = sorted(used, key=lambda ends: [(len(end), end) for end in ends])
    rows = route_rows(routes, plans)
    totals = [
        (cell("Total ", Label(o.name)), *(cell(outcome.plans[r].cost) for _, outcome in columns))
        for r, o in enumerate(objectives)
    ]
    head = (cell("Route"), *(cell(title) for title, _ in columns))
    return Table(number, caption, head, (*rows, *totals), len(totals))


def _amounts(outcome: Outcome) -> Amounts:
    """Returns the outcome's shipments, as written for the objective whose numbers have the fewest levels."""
    simplest = min(outcome.plans, key=lambda plan: len(plan.cost.levels))
    return amounts_by_route(simplest)


def _satisfaction(result: Compromise, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield Heading("Satisfaction")
    yield sentences(
        (
            "The satisfaction of an objective is a linear function of its value ",
            Maths("z"),
            ". It is 1 at the best value and 0 at the worst.",
        ),
        "We first maximise the smallest satisfaction, λ, and then the sum of all the satisfactions.",
        (table, " gives the functions, and their values for the resulting plan."),
    )
    rows = (
        (cell(Label(o.name)), cell(_function(o)), cell(score), cell(o.satisfaction))
        for o, score in zip(result.objectives, result.outcome.scores, strict=True)
    )
    head = (cell("Objective"), cell("Function"), cell(Maths("z")), cell("Satisfaction"))
    yield Table(table.number, "The satisfaction functions", head, tuple(rows))


def _function(objective: Objective) -> Piece:
    best, worst = objective.best, objective.worst
    if best == worst:
        return 1
    if objective.sense == "min":
        return (Maths("("), worst, Maths(" - z)/"), _divisor(worst - best))
    return (Maths("(z - "), operand(worst), Maths(")/"), _divisor(best - worst))


def _divisor(value: Scalar) -> Piece:
    """Puts a fraction in brackets, so that it can follow a sign of division."""
    return (Maths("("), value, Maths(")")) if "/" in text_of(spans(value)) else value


def _trade_off(result: Compromise, context: Context) -> Iterator[Block]:
    yield Heading("The trade-off")
    names = [objective.name for objective in result.objectives]
    if result.corners is None:
        yield say("The corners of the trade-off were not found within the limits of time and precision.")
    elif len(result.corners) == 1:
        yield say("There is no trade-off: one plan is best for both objectives.")
    else:
        table = context.next_table()
        yield say(table, " lists the corners of the trade-off. No plan lies beyond the lines that join them.")
        rows = tuple((cell(k), *map(cell, scores)) for k, scores in enumerate(result.corners, 1))
        head = (cell("Corner"), *(cell(Label(name)) for name in names))
        yield Table(table.number, "The corners of the trade-off", head, rows)
        yield trade_off_figure(1, names, result.corners, result.outcome.scores)


def _scores(objectives: Sequence[Objective], scores: Sequence[Scalar]) -> Piece:
    return listed((Label(o.name), " = ", score) for o, score in zip(objectives, scores, strict=True))


def _compromise(result: Compromise, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield Heading("The compromise")
    yield say(table, " lists the shipments.")
    yield _side_by_side(table.number, "The compromise plan", [("Amount", result.outcome)], result.objectives)
    yield from remainders(result.outcome.plans[0])
    yield sentences(
        "The plan is Pareto-optimal: no plan is better in one objective without being worse in another.",
        proved_by_search("This", result.rests_on),
    )
    yield say(
        "The compromise has the scores " if _is_fuzzy(result) else "The compromise has ",
        _scores(result.objectives, result.outcome.scores),
        ", and λ is ",
        result.satisfaction,
        ".",
    )
    if result.continuous_lambda is not None:
        yield sentences(
            "λ is 0 because the shipments must be whole numbers. In every such plan, some objective has its "
            "worst value in the payoff table, or an even worse one.",
            ("If shipments may be fractional, λ is ", result.continuous_lambda, "."),
            context.hint("For that plan, give --continuous."),
        )


def _verdict(result: Compromise, context: Context) -> Iterator[Block]:
    yield Heading("Your plan")
    given, rival, objectives = result.given, result.rival, result.objectives
    if given is None:
        yield from broken_constraints(result.violations)
    elif rival is None:
        yield say(
            "Your plan, with ", _scores(objectives, given.scores), ", is Pareto-optimal: no plan beats it."
        )
    else:
        table = context.next_table()
        better = [o.name for o, a, b in zip(objectives, given.scores, rival.scores, strict=True) if a != b]
        if len(better) == len(objectives):
            where: Piece = "every objective"
            remark = ""
        else:
            where = (listed(map(Label, better)), ", and equals it in the rest")
            remark = "No plan beats yours in every objective."
        yield _side_by_side(
            table.number, "A plan that beats yours", [("Yours", given), ("Better", rival)], objectives
        )
        yield sentences(
            ("Your plan is not Pareto-optimal: the other plan in ", table, " beats it in ", where, "."),
            remark,
        )


def _claim(result: Compromise, context: Context) -> Iterator[Block]:
    yield Heading("The claim")
    claim = result.claimed
    if claim:
        shown_in: Piece = "the compromise"
        if claim.witness and claim.witness not in (result.outcome, result.given):
            table = context.next_table()
            shown_in = ("the plan in ", table)
            columns = [("Amount", claim.witness)]
            yield _side_by_side(table.number, "A plan to compare with the claim", columns, result.objectives)
        yield sentences(*claimed_totals.on_totals(result, claim, shown_in, context))
    if result.claimed_lambda:
        yield sentences(*claimed_totals.on_lambda(result, result.claimed_lambda))
