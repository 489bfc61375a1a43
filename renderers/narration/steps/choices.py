"""Why a rule chose its cell, with the arithmetic that a student would write."""

from collections.abc import Iterator
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.facts import LargestPenalty, LargestSuffix, Mean
from fbsm.model.matrix.costs import Cell
from fbsm.model.tableau import Choice, Tableau
from fbsm.renderers.document.blocks import Label, Maths
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import is_fuzzy
from fbsm.renderers.narration.parts.words import (
    Piece,
    difference,
    explained,
    joined,
    listed,
    operand,
    place,
    row_or_column,
    some,
    spans,
)

_MOST_WORKED = 8
_DEFINITIONS = MappingProxyType(
    {
        "fbsm": "A zero's suffix is the mean of the non-zero entries in its row, plus that of its column.",
        "zero-suffix": "A zero's suffix is the mean of the non-zero entries next to it.",
        "vogel": "The penalty of a row or a column is its second lowest entry less its lowest.",
    }
)
SUBTRACTION = (
    "Numbers are subtracted level by level, or crosswise (least less greatest) where that would break "
    "their order."
)
RANKING = (
    "Of two numbers, the smaller is the one with the smaller middle, or else with the smaller sum of its two "
    "ends, or else with the smaller right end."
)


def has_scores_in_cells(choice: Choice) -> bool:
    # The paper gives its suffixes in the text, and its tables must stay as they are printed.
    return not isinstance(choice.fact, LargestSuffix)


def reasons(rule: str, tableau: Tableau[Number], choice: Choice, context: Context) -> Iterator[Piece]:
    yield from _definitions(rule, tableau, context)
    reason: Piece = explained(choice.fact, choice.reason)
    if isinstance(choice.fact, LargestSuffix):
        if rule == "fbsm":
            yield from _modulus(tableau, context)
        yield from _suffixes(tableau, choice, choice.fact)
    elif isinstance(choice.fact, LargestPenalty):
        yield from _penalties(tableau, choice, choice.fact)
        reason = "has that line's lowest entry"
    elif rule == "russell":
        if not context.is_new("Δ of Russell"):
            reason = "has the lowest Δ"
        reason = (reason, _russells_difference(tableau, choice))
    yield ("Cell ", place(tableau, choice.cell), " ", reason, _tie(tableau, choice), ".")


def _definitions(rule: str, tableau: Tableau[Number], context: Context) -> Iterator[Piece]:
    """Defines the rule's terms and the fuzzy arithmetic that it uses, each the first time only."""
    yield context.once(f"the rule {rule}", _DEFINITIONS.get(rule, ""))
    if not is_fuzzy(tableau):
        return
    if rule != "north-west":
        yield context.once("ranking", RANKING)
    if rule in ("vogel", "russell"):
        yield context.once("subtraction", SUBTRACTION)


def _modulus(tableau: Tableau[Number], context: Context) -> Iterator[Piece]:
    """Explains the modulus, the first time that an entry needs it."""
    below = [entry for entry in tableau.open_cells().values() if entry.levels[0] < 0]
    if below and context.is_new("modulus"):
        yield "An entry that reaches below 0 counts by its modulus, the range of its absolute values:"
        yield (below[0], " counts as ", abs(below[0]), ".")


def _tie(tableau: Tableau[Number], choice: Choice) -> Piece:
    if not choice.tied:
        return ""
    is_by_penalty = isinstance(choice.fact, LargestPenalty)
    ties_with = "; its line's penalty ties with that for " if is_by_penalty else "; it ties with "
    settled_by = (choice.tie_break or "the rule").replace("the reading order", "coming first, row by row")
    return (ties_with, some([place(tableau, at) for at in choice.tied]), f", and it wins by {settled_by}")


def _suffixes(tableau: Tableau[Number], choice: Choice, fact: LargestSuffix) -> Iterator[Piece]:
    """Works out every suffix if they are crisp, few and short. Otherwise it works out only the chosen one."""
    scores = dict(choice.scores)
    means = dict(fact.means)

    def worked(at: Cell) -> Piece:
        sums = joined(map(_mean, means[at]), " + ")
        return scores[at] if sums == spans(scores[at]) else (sums, " = ", scores[at])

    def is_short(at: Cell) -> bool:
        return sum(len(mean.terms) for mean in means[at]) <= _MOST_WORKED

    if len(scores) <= _MOST_WORKED and not is_fuzzy(tableau) and all(map(is_short, scores)):
        workings = (("at ", place(tableau, at), ", ", worked(at)) for at in scores)
        yield ("The suffixes are: ", joined(workings, "; "), ".")
        return
    values = [(score, " at ", place(tableau, at)) for at, score in scores.items()]
    yield ("The suffixes are ", some(values), ".")
    if is_short(choice.cell):
        yield ("That of ", place(tableau, choice.cell), " is ", worked(choice.cell), ".")


def _mean(mean: Mean) -> Piece:
    if len(mean.terms) < 2:
        return mean.value if mean.terms else 0
    return (Maths("("), joined(mean.terms, " + "), f")/{len(mean.terms)}")


def _penalties(tableau: Tableau[Number], choice: Choice, fact: LargestPenalty) -> Iterator[Piece]:
    for lines, labels, bests, scores in (
        ("rows", tableau.sources, fact.row_bests, dict(choice.row_scores)),
        ("columns", tableau.destinations, fact.column_bests, dict(choice.column_scores)),
    ):
        if len(bests) <= _MOST_WORKED:
            worked = (
                (difference(second, best), " = ", scores[k], " for ", Label(labels[k]))
                for k, best, second in bests
            )
            yield (f"The penalties of the {lines} are ", listed(worked), ".")
    winner = row_or_column(tableau, choice.cell, fact.is_row)
    yield ("The largest penalty, ", fact.penalty, ", is that of ", winner, ".")


def _russells_difference(tableau: Tableau[Number], choice: Choice) -> Piece:
    i, j = choice.cell
    entry = tableau.open_cells()[i, j]
    largest = dict(choice.row_scores)[i], dict(choice.column_scores)[j]
    return (": ", entry, " - (", joined(map(operand, largest), " + "), ") = ", dict(choice.scores)[i, j])
