"""A ranked problem as it was printed, and the formula of its ranks."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from fbsm.fuzzy.draft import Printed
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.renderers.document.blocks import Block, Cell, Expression, Label, Maths, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.rankings import decimal_places, ranking_title
from fbsm.renderers.narration.parts.tableaux import FORBIDDEN
from fbsm.renderers.narration.parts.words import (
    Piece,
    as_printed_maths,
    cell,
    cost_word,
    in_full,
    row_name,
    say,
    sentences,
)
from fbsm.renderers.narration.parts.working import calculation, value, working

if TYPE_CHECKING:
    from fbsm.model.ranked import Ranked


def as_printed(problem: Problem[Number], ranked: "Ranked", context: Context) -> Iterator[Block]:
    table = context.next_table()
    ranking = ranked.ranking
    words = context.vocabulary
    yield say(
        table,
        f" gives the {words.unit}{cost_word(problem.sense)}s {words.size(problem.shape)}",
        ", before ranking.",
    )
    yield _printed_table(problem, ranked, table.number, words.has_amounts)
    using = f", using {ranking_title(ranking.name)}" if ranking.is_named else ""
    yield sentences(
        f"Each number is replaced by one value, its rank{using}.",
        "" if ranking.digits is None else f"Ranks are rounded to {decimal_places(ranking.digits)}.",
        "The ranks make a crisp problem, which is solved here.",
    )
    for example in ranked.examples:
        yield from _worked(ranked, example)


def _worked(ranked: "Ranked", example: Printed) -> Iterator[Block]:
    """Gives the ranking's formula, and works it out for one printed number."""
    ranking = ranked.ranking
    formula = ranking.formula_for(example)
    worked = ranking.worked(example)
    # The working below is text with the exact values in it, so no precision may round this.
    number: Piece = Maths(example.text)
    if example.draft and not ranking.is_formula and example.numbers != example.draft.written:
        number = (number, ", which stands for ", in_full(example.draft))
    if not worked:
        yield say(f"The rank is given by {formula}. For ", number, ", it is ", ranking.rank(example), ".")
        return
    names = "a1, a2, …" if "a1" in formula or "a2" in formula else "a, b, …"
    yield sentences(
        f"The rank is {formula}, where {names} are the values in a cell, from left to right.",
        ("For example, for ", number, ":"),
    )
    remark = "" if ranking.digits is None else "after rounding"
    yield working([calculation("rank", _terms(worked), value(ranking.rank(example)), remark=remark)])


def _terms(worked: str) -> Expression:
    """Splits a formula with numbers in it before each plus and minus, so that a line can break there."""
    terms = re.split(r"(?<=[0-9)])(?= ?[-+])", worked)
    # The name of a function, or a sign such as ^, is the user's own text.
    is_arithmetic = re.fullmatch(r"[-+×/(). 0-9]+", worked)
    return tuple((Maths(term) if is_arithmetic else term,) for term in terms)


def _printed_table(problem: Problem[Number], ranked: "Ranked", number: int, has_amounts: bool) -> Table:
    def shown(printed: Printed | None) -> Cell:
        return cell(FORBIDDEN if printed is None else as_printed_maths(printed.text))

    corner = "Maximise" if problem.sense == "max" else ""
    head = (cell(corner), *(cell(Label(label)) for label in problem.destinations), cell("Supply"))
    if problem.conveyances or not has_amounts:
        lines = ((cell(row_name(problem, i)), *map(shown, costs)) for i, costs in enumerate(ranked.costs))
        return Table(number, "The costs before ranking", head[:-1], tuple(lines))
    rows = [
        (cell(Label(label)), *map(shown, costs), shown(supply))
        for label, costs, supply in zip(problem.sources, ranked.costs, ranked.supply, strict=True)
    ]
    demands = (cell("Demand"), *map(shown, ranked.demand), ())
    return Table(number, "The problem before ranking", head, (*rows, demands), footers=1)
