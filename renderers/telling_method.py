"""The steps of a method, as sentences and tables."""

from collections.abc import Iterator, Sequence
from itertools import product
from types import MappingProxyType

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import Number
from fbsm.model.steps import (
    Allocated,
    Balanced,
    Completed,
    LevelSolved,
    Move,
    Part,
    Planned,
    Reduced,
    Separated,
    Stuck,
)
from fbsm.model.tableau import Choice, Tableau
from fbsm.renderers.blocks import Block, Heading, Label, Maths, Reference, Spans
from fbsm.renderers.tableaux import Margin, shipments, tableau_table
from fbsm.renderers.words import Piece, cost_word, line, listed, message, place, route, say, spans

_MOST_LISTED = 12
_SUBTRACTION = (
    "Numbers are ranked by their middle, and then by their ends. They are subtracted level by level, or "
    "crosswise (least less greatest) where that would break their order. "
)
_DEFINITIONS = MappingProxyType(
    {
        "fbsm": (
            "A zero's suffix is the mean modulus of the non-zero entries in its row, "
            "plus that of its column. "
        ),
        "zero-suffix": "A zero's suffix is the mean of the non-zero entries next to it. ",
        "vogel": "The penalty of a row or a column is the gap between its two best entries. ",
    }
)


def separated(step: Separated, number: int, order: Order | None) -> Iterator[Block]:
    tableau, name = step.tableau, _name(step.part, step.tableau)
    if step.part == "upper":
        yield Heading(f"Steps 1 to 3: the upper half ({name})")
        yield say(
            "The problem splits into an upper half and a lower half. ",
            Reference(number),
            " holds the upper end of every number, and is solved first.",
        )
    else:
        caps = tableau.caps or ()
        limits = [
            (cap, " on ", place(tableau, (i, j)))
            for i, j in product(tableau.rows, tableau.columns)
            if (cap := caps[i][j])
        ]
        yield Heading(f"Step 4: the lower half ({name})")
        yield say(
            Reference(number),
            " holds the lower end of every number. No lower shipment may pass ",
            "the least value of its upper one"
            if order == "separated" and name.startswith("F")
            else "its upper one",
            ", so the upper plan caps each cell: ",
            (_some(limits), ". Every other cell is capped at 0.") if limits else "all at 0.",
        )
    kind = "Fuzzy {} integer" if name.startswith("F") else "{}"
    caption = f"{kind.format(step.part).capitalize()} transportation problem ({name})"
    yield tableau_table(number, caption, tableau)


def balanced(step: Balanced, number: int) -> Iterator[Block]:
    excess = "Supply exceeds demand" if step.dummy == "destination" else "Demand exceeds supply"
    yield say(
        f"{excess} by ",
        step.amount,
        ", so ",
        Reference(number),
        f" adds a dummy {step.dummy} whose routes cost nothing.",
    )
    yield tableau_table(number, _new(step.part, "balanced table"), step.tableau)


def reduced(step: Reduced, number: int) -> Iterator[Block]:
    tableau = step.tableau
    rows = _some([(least, " from ", Label(tableau.sources[i])) for i, least in step.row_minima])
    columns = _some([(least, " from ", Label(tableau.destinations[j])) for j, least in step.column_minima])
    yield say(
        "To maximise, we work on the negated profits. " * (tableau.sense == "max" and not step.allocations),
        ("Subtract its minimum from each row that has no zero: ", rows, ". ") if rows else "",
        ("Then do so for each column" if rows else "Subtract its minimum from each column") * bool(columns),
        (" that has no zero: ", columns, ". ") if columns else "",
        _SUBTRACTION * (tableau.supply[0].kind != "crisp" and not step.allocations and step.part != "lower"),
        "This gives ",
        Reference(number),
        _closed(tableau),
        ".",
    )
    caption = _new(step.part, "re-reduced table" if step.allocations else "reduced table")
    yield tableau_table(number, caption, tableau, working=True, zeros=True)


def allocated(step: Allocated, number: int) -> Iterator[Block]:
    # The paper gives its suffixes in the text, and its tables must stay as they are printed.
    scores_in_cells = step.rule != "fbsm"
    before, choice = step.before, step.choice
    forced = step.moves[1:] if choice else step.moves
    under, margin, sentences = shipments(step.moves), None, []
    if before.sense == "max" and step.number == 1 and not (step.reducing and choice):
        sentences.append(spans("To maximise, we work on the negated profits. "))
    if choice and step.number == 1 and step.part != "lower":
        sentences.append(spans(_DEFINITIONS.get(step.rule, "")))
    if choice:
        sentences += [
            _reason(before, choice, scores_in_cells),
            _shipped(step, step.moves[0], more=bool(forced)),
        ]
        for at, score in choice.scores if scores_in_cells else ():
            under.setdefault(at, []).append(line(f"{choice.measure} ", score, role="note"))
        if choice.row_scores or choice.column_scores:
            head = choice.line_measure.capitalize()
            margin = Margin(head, dict(choice.row_scores), head, dict(choice.column_scores))
    if forced:
        amounts = _some([(m.amount, " on ", place(before, m.cell), " (capped)" * m.capped) for m in forced])
        sentences.append(spans("One row or column is left, so its shipments are forced: ", amounts, ". "))
    yield say(sentences, "See ", Reference(number), _closed(before), ".")
    stage = "extended" if forced else "modified" if step.number == 1 else "re-modified"
    of_half = "" if step.part == "whole" else f" of {_name(step.part, before)}"
    yield tableau_table(
        number,
        _new(step.part, f"{stage} reduced table") if step.reducing else f"Allocation {step.number}{of_half}",
        before,
        working=True,
        zeros=step.reducing,
        chosen=choice.cell if choice else None,
        under=under,
        after=step.after,
        margin=margin,
    )


def _reason(tableau: Tableau[Number], choice: Choice, scores_in_cells: bool) -> Spans:
    scores = listed((score, " at ", place(tableau, at)) for at, score in choice.scores)
    tied = _some([place(tableau, at) for at in choice.tied])
    return spans(
        () if scores_in_cells or not scores else ("The suffixes are ", scores, ". "),
        ("Cell ", place(tableau, choice.cell), " ", message(choice.reason)),
        ("; it ties with ", tied, f", and wins by {choice.tie_break or 'the rule'}. ") if tied else ". ",
    )


def _shipped(step: Allocated, move: Move, more: bool) -> Spans:
    (i, j), before, after = move.cell, step.before, step.after
    if not move.amount:
        cause = (
            "Its cap lets it ship nothing"
            if move.capped
            else "Any shipment would leave an ill-formed remainder"
        )
        return spans(f"{cause}, so it is closed. ")
    opening = ("Its cap lets it ship only " if move.capped else "It ships ", move.amount)
    if more:
        return spans(opening, ". ")
    ends = ((before.sources[i], after.supply[i]), (before.destinations[j], after.demand[j]))
    effects = [
        ("leaves ", Label(label), " with ", left) if left else ("exhausts ", Label(label))
        for label, left in ends
    ]
    why = "Any more would leave a remainder out of order. " * (
        all(left for _, left in ends) and not move.capped
    )
    return spans(opening, ", which ", listed(effects), ". ", why)


def completed(step: Completed, number: int) -> Iterator[Block]:
    tableau, plan, noun = step.tableau, step.plan, cost_word(step.tableau.sense)
    name = _name(step.part, tableau)
    terms = listed(((s.unit_cost, Maths(" × "), s.amount) for s in plan.shipments), " + ", " + ")
    yield say(
        Reference(number),
        f" puts the shipments under the original unit {noun}s. The total {noun} is ",
        (terms, " = ") if terms else "",
        plan.cost,
        ".",
    )
    captions = {
        "whole": "Allocated table",
        "upper": f"Allocated table of {name}",
        "lower": f"Final allocated table of {name}",
    }
    yield tableau_table(number, captions[step.part], tableau, under=shipments(step.moves))


def level_solved(step: LevelSolved, number: int) -> Iterator[Block]:
    capped = ", with the plan above it as a cap on every route" if step.tableau.caps else ""
    yield say(
        Reference(number),
        f" solves level {step.level + 1} as a crisp problem{capped}. Its {cost_word(step.tableau.sense)} is ",
        step.cost,
        ".",
    )
    yield tableau_table(number, f"Plan for level {step.level + 1}", step.tableau, under=shipments(step.moves))


def stuck(step: Stuck) -> Iterator[Block]:
    where = "" if step.part == "whole" else f" in the {step.part} half"
    yield say(f"The method is stuck{where}: ", message(step.message), ".")


def planned(step: Planned[Number]) -> Iterator[Block]:
    plan = step.plan
    halves = kind_of(plan.cost).half is not None
    amounts = _some(
        [(s.amount, " on ", route(s.source, s.destination)) for s in plan.shipments] or ["nothing"]
    )
    mirrored = (
        " A negative unit value takes the other end of its shipment, so this can differ from "
        "the halves' totals."
    )
    yield Heading("Step 5: the plan" if halves else "The method's plan")
    yield say(
        "With lower and upper ends paired, the" if halves else "The",
        " plan ships ",
        amounts,
        ". Its total is ",
        plan.cost,
        ".",
        mirrored * (halves and any(s.unit_cost.levels[0] < 0 for s in plan.shipments)),
    )


def _closed(tableau: Tableau[Number]) -> str:
    shown = any(i in tableau.rows and j in tableau.columns for i, j in tableau.closed)
    return ", where × marks a closed cell" * shown


def _name(part: Part, tableau: Tableau[Number]) -> str:
    """FUITP and FLITP, or UTP and LTP for the halves of plain intervals."""
    letter = part[0].upper()
    return f"{letter}TP" if tableau.supply[0].kind == "crisp" else f"F{letter}ITP"


def _new(part: Part, caption: str) -> str:
    return f"New {caption}" if part == "lower" else caption.capitalize()


def _some(items: Sequence[Piece]) -> Spans:
    """A list short enough for a sentence."""
    if len(items) <= _MOST_LISTED:
        return listed(items)
    return listed([*items[: _MOST_LISTED - 2], f"{len(items) - _MOST_LISTED + 2} more"])
