"""Why a rule chose its cell, with the arithmetic that a student would write."""

from collections.abc import Iterator
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.facts import LargestPenalty, LargestSuffix, Mean
from fbsm.model.matrix.costs import Cell
from fbsm.model.tableau import Choice, Tableau
from fbsm.renderers.document.blocks import Label, Maths
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import (
    Piece,
    difference,
    explained,
    listed,
    operand,
    place,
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
    """The paper gives its suffixes in the text, and its tables must stay as they are printed."""
    return not isinstance(choice.fact, LargestSuffix)


def reasons(rule: str, tableau: Tableau[Number], choice: Choice, context: Context) -> Iterator[Piece]:
    yield context.once(f"the rule {rule}", _DEFINITIONS.get(rule, ""))
    is_fuzzy = tableau.supply[0].kind != "crisp"
    if is_fuzzy and rule != "north-west":
        yield context.once("ranking", RANKING)
    if is_fuzzy and rule in ("vogel", "russell"):
        yield context.once("subtraction", SUBTRACTION)
    reason: Piece = explained(choice.fact, choice.reason)
    if isinstance(choice.fact, LargestSuffix):
        below = [entry for entry in tableau.open_cells().values() if entry.levels[0] < 0]
        if rule == "fbsm" and below and context.is_new("modulus"):
            yield "An entry that reaches below 0 counts by its modulus, the range of its absolute values:"
            yield (below[0], " counts as ", abs(below[0]), ".")
        yield from _suffixes(tableau, choice, choice.fact, work_all=not is_fuzzy)
    elif isinstance(choice.fact, LargestPenalty):
        yield from _penalties(tableau, choice, choice.fact)
        reason = "has that line's lowest entry"
    elif rule == "russell":
        reason = (
            reason if context.is_new("Δ of Russell") else "has the lowest Δ",
            _difference(tableau, choice),
        )
    yield ("Cell ", place(tableau, choice.cell), " ", reason, _tie(tableau, choice), ".")


def _tie(tableau: Tableau[Number], choice: Choice) -> Piece:
    if not choice.tied:
        return ""
    settled_by = (choice.tie_break or "the rule").replace("the reading order", "coming first, row by row")
    return (
        "; its line's penalty ties with that for "
        if isinstance(choice.fact, LargestPenalty)
        else "; it ties with ",
        some([place(tableau, at) for at in choice.tied]),
        f", and it wins by {settled_by}",
    )


def _suffixes(
    tableau: Tableau[Number], choice: Choice, fact: LargestSuffix, work_all: bool
) -> Iterator[Piece]:
    scores, means = dict(choice.scores), dict(fact.means)

    def worked(at: Cell) -> Piece:
        sums = listed(map(_mean, means[at]), " + ", " + ")
        return scores[at] if sums == spans(scores[at]) else (sums, " = ", scores[at])

    def is_short(at: Cell) -> bool:
        return sum(len(mean.terms) for mean in means[at]) <= _MOST_WORKED

    if len(scores) <= _MOST_WORKED and work_all and all(map(is_short, scores)):
        yield (
            "The suffixes are: ",
            listed((("at ", place(tableau, at), ", ", worked(at)) for at in scores), "; ", "; "),
            ".",
        )
        return
    yield (
        "The suffixes are ",
        some([(score, " at ", place(tableau, at)) for at, score in scores.items()]),
        ".",
    )
    if is_short(choice.cell):
        yield ("That of ", place(tableau, choice.cell), " is ", worked(choice.cell), ".")


def _mean(mean: Mean) -> Piece:
    if len(mean.terms) < 2:
        return mean.value if mean.terms else 0
    return (Maths("("), listed(mean.terms, " + ", " + "), f")/{len(mean.terms)}")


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
    i, j = choice.cell
    winner = (
        ("row ", Label(tableau.sources[i])) if fact.is_row else ("column ", Label(tableau.destinations[j]))
    )
    yield ("The largest penalty, ", fact.penalty, ", is that of ", winner, ".")


def _difference(tableau: Tableau[Number], choice: Choice) -> Piece:
    (i, j), entry = choice.cell, tableau.open_cells()[choice.cell]
    largest = dict(choice.row_scores)[i], dict(choice.column_scores)[j]
    return (
        ": ",
        entry,
        " - (",
        listed(map(operand, largest), " + ", " + "),
        ") = ",
        dict(choice.scores)[choice.cell],
    )
