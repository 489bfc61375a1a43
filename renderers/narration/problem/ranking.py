"""A ranked problem as it was printed, and the formula of its ranks."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from fbsm.fuzzy.draft import Printed
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.renderers.document.blocks import Block, Cell, Label, Maths, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import FORBIDDEN
from fbsm.renderers.narration.parts.words import (
    Piece,
    as_printed_maths,
    cell,
    cost_word,
    counted,
    in_full,
    row_name,
    say,
    sentences,
)

if TYPE_CHECKING:
    from fbsm.model.ranked import Ranked


def as_printed(problem: Problem[Number], ranked: "Ranked", context: Context) -> Iterator[Block]:
    table = context.next_table()
    ranking = ranked.ranking
    words = context.vocabulary
    yield say(
        table,
        f" gives the {words.unit}{cost_word(problem.sense)}s {words.size(problem.shape)}",
        ", as they are printed.",
    )
    yield _printed_table(problem, ranked, table.number, words.has_amounts)
    by = "a formula" if ranking.is_formula else f"the ranking {ranking.name}"
    yield sentences(
        f"Each number is replaced by one value, its rank, by {by}. The problem of those ranks is "
        "crisp, and is the one solved here.",
        *(piece for example in ranked.examples for piece in _worked(ranked, example)),
        "" if ranking.digits is None else f"Ranks are rounded to {counted(ranking.digits, 'decimal')}.",
    )


def _worked(ranked: "Ranked", example: Printed) -> Iterator[Piece]:
    """Gives the ranking's formula, and works it out for one printed number."""
    ranking = ranked.ranking
    formula = ranking.formula_for(example)
    worked = ranking.worked(example)
    if worked:
        names = "a1, a2, …" if "a1" in formula or "a2" in formula else "a, b, …"
        yield f"With {names} for a cell's numbers from left to right, the rank is {formula}."
    else:
        yield f"The rank is {formula}."
    read_as: Piece = ""
    if example.draft and not ranking.is_formula and example.numbers != example.draft.written:
        read_as = (" is ", in_full(example.draft), ", which")
    working = f"{worked} = " if worked else ""
    yield ("So ", Maths(example.text), read_as, " ranks as ", working, ranking.rank(example), ".")


def _printed_table(problem: Problem[Number], ranked: "Ranked", number: int, has_amounts: bool) -> Table:
    def shown(printed: Printed | None) -> Cell:
        return cell(FORBIDDEN if printed is None else as_printed_maths(printed.text))

    corner = "Maximise" if problem.sense == "max" else ""
    head = (cell(corner), *(cell(Label(label)) for label in problem.destinations), cell("Supply"))
    if problem.conveyances or not has_amounts:
        lines = ((cell(row_name(problem, i)), *map(shown, costs)) for i, costs in enumerate(ranked.costs))
        return Table(number, "The costs as printed", head[:-1], tuple(lines))
    rows = [
        (cell(Label(label)), *map(shown, costs), shown(supply))
        for label, costs, supply in zip(problem.sources, ranked.costs, ranked.supply, strict=True)
    ]
    demands = (cell("Demand"), *map(shown, ranked.demand), ())
    return Table(number, "The problem as printed", head, (*rows, demands), footers=1)
