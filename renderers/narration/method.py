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
from fbsm.renderers.document.blocks import Block, Heading, Label, Maths, Reference, Spans
from fbsm.renderers.narration.tableaux import Margin, shipments, tableau_table
from fbsm.renderers.narration.words import (
    Piece,
    cost_word,
    explained,
    line,
    listed,
    place,
    route,
    say,
    sentences,
)

_MOST_LISTED = 12
_NEGATED = "To maximise, we work on the negated profits."
_SUBTRACTION = (
    "Numbers are ranked by their middle, and then by their ends. They are subtracted level by level, or "
    "crosswise (least less greatest) where that would break their order."
)
_DEFINITIONS = MappingProxyType(
    {
        "fbsm": (
            "A zero's suffix is the mean modulus of the non-zero entries in its row, plus that of its column."
        ),
        "zero-suffix": "A zero's suffix is the mean of the non-zero entries next to it.",
        "vogel": "The penalty of a row or a column is the gap between its two best entries.",
    }
)


def separated(step: Separated, number: int, order: Order | None) -> Iterator[Block]:
    tableau, name = step.tableau, _name(step.part, step.tableau)
    is_fuzzy = tableau.supply[0].kind != "crisp"
    if step.part == "upper":
        yield Heading(f"Steps 1 to 3: the upper half ({name})")
        yield sentences(
            "The problem splits into an upper half and a lower half.",
            (Reference(number), " holds the upper end of every number, and is solved first."),
        )
    else:
        limit = "the least value of its upper one" if is_fuzzy and order == "separated" else "its upper one"
        yield Heading(f"Step 4: the lower half ({name})")
        yield sentences(
            (Reference(number), " holds the lower end of every number."),
            (f"No lower shipment may pass {limit}, so the upper plan caps each cell: ", _caps(tableau)),
        )
    half = f"Fuzzy {step.part} integer" if is_fuzzy else step.part.capitalize()
    yield tableau_table(number, f"{half} transportation problem ({name})", tableau)


def _caps(tableau: Tableau[Number]) -> Piece:
    caps = tableau.caps or ()
    cells = product(tableau.rows, tableau.columns)
    limits = [(cap, " on ", place(tableau, (i, j))) for i, j in cells if (cap := caps[i][j])]
    return (_some(limits), ". Every other cell is capped at 0.") if limits else "all at 0."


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
    tableau, is_first = step.tableau, not step.allocations
    introduces_subtraction = is_first and step.part != "lower" and tableau.supply[0].kind != "crisp"
    yield sentences(
        _NEGATED if is_first and tableau.sense == "max" else "",
        *_minima(step),
        _SUBTRACTION if introduces_subtraction else "",
        ("This gives ", Reference(number), _closed(tableau), "."),
    )
    caption = _new(step.part, "reduced table" if is_first else "re-reduced table")
    yield tableau_table(number, caption, tableau, working=True, zeros=True)


def _minima(step: Reduced) -> Iterator[Piece]:
    tableau = step.tableau
    rows = _some([(least, " from ", Label(tableau.sources[i])) for i, least in step.row_minima])
    columns = _some([(least, " from ", Label(tableau.destinations[j])) for j, least in step.column_minima])
    if rows:
        yield ("Subtract its minimum from each row that has no zero: ", rows, ".")
    if rows and columns:
        yield ("Then do so for each column that has no zero: ", columns, ".")
    elif columns:
        yield ("Subtract its minimum from each column that has no zero: ", columns, ".")


def allocated(step: Allocated, number: int) -> Iterator[Block]:
    yield sentences(*_allocation(step), ("See ", Reference(number), _closed(step.before), "."))
    choice, under, margin = step.choice, shipments(step.moves), None
    if choice and _scores_in_cells(step):
        for at, score in choice.scores:
            under.setdefault(at, []).append(line(f"{choice.measure} ", score, role="note"))
    if choice and (choice.row_scores or choice.column_scores):
        head = choice.line_measure.capitalize()
        margin = Margin(head, dict(choice.row_scores), head, dict(choice.column_scores))
    yield tableau_table(
        number,
        _allocation_caption(step),
        step.before,
        working=True,
        zeros=step.reducing,
        chosen=choice.cell if choice else None,
        under=under,
        after=step.after,
        margin=margin,
    )


def _scores_in_cells(step: Allocated) -> bool:
    """The paper gives its suffixes in the text, and its tables must stay as they are printed."""
    return step.rule != "fbsm"


def _forced(step: Allocated) -> Sequence[Move]:
    return step.moves[1:] if step.choice else step.moves


def _allocation_caption(step: Allocated) -> str:
    if not step.reducing:
        of_half = "" if step.part == "whole" else f" of {_name(step.part, step.before)}"
        return f"Allocation {step.number}{of_half}"
    if _forced(step):
        return _new(step.part, "extended reduced table")
    return _new(step.part, "modified reduced table" if step.number == 1 else "re-modified reduced table")


def _allocation(step: Allocated) -> Iterator[Piece]:
    before, choice, is_first = step.before, step.choice, step.number == 1
    was_reduced = step.reducing and choice is not None
    if is_first and before.sense == "max" and not was_reduced:
        yield _NEGATED
    if choice:
        if is_first and step.part != "lower":
            yield _DEFINITIONS.get(step.rule, "")
        if choice.scores and not _scores_in_cells(step):
            scores = listed((score, " at ", place(before, at)) for at, score in choice.scores)
            yield ("The suffixes are ", scores, ".")
        yield _reason(before, choice)
        yield from _shipped(step, step.moves[0])
    if forced := _forced(step):
        amounts = [(m.amount, " on ", place(before, m.cell), " (capped)" if m.capped else "") for m in forced]
        yield ("One row or column is left, so its shipments are forced: ", _some(amounts), ".")


def _reason(tableau: Tableau[Number], choice: Choice) -> Piece:
    reason = ("Cell ", place(tableau, choice.cell), " ", explained(choice.fact, choice.reason))
    if not choice.tied:
        return (reason, ".")
    tied = _some([place(tableau, at) for at in choice.tied])
    return (reason, "; it ties with ", tied, f", and wins by {choice.tie_break or 'the rule'}.")


def _shipped(step: Allocated, move: Move) -> Iterator[Piece]:
    (i, j), before, after = move.cell, step.before, step.after
    opening = ("Its cap lets it ship only " if move.capped else "It ships ", move.amount)
    if not move.amount and move.capped:
        yield "Its cap lets it ship nothing, so it is closed."
    elif not move.amount:
        yield "Any shipment would leave an ill-formed remainder, so it is closed."
    elif _forced(step):
        yield (opening, ".")
    else:
        effects = (
            _effect(before.sources[i], after.supply[i]),
            _effect(before.destinations[j], after.demand[j]),
        )
        yield (opening, ", which ", listed(effects), ".")
        if after.supply[i] and after.demand[j] and not move.capped:
            yield "Any more would leave a remainder out of order."


def _effect(label: str, left: Number) -> Piece:
    return ("leaves ", Label(label), " with ", left) if left else ("exhausts ", Label(label))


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
    yield say(f"The method is stuck{where}: ", explained(step.fact, step.message), ".")


def planned(step: Planned[Number]) -> Iterator[Block]:
    plan = step.plan
    halves = kind_of(plan.cost).half is not None
    amounts = _some(
        [(s.amount, " on ", route(s.source, s.destination)) for s in plan.shipments] or ["nothing"]
    )
    opening = "With lower and upper ends paired, the plan ships " if halves else "The plan ships "
    has_negative_costs = any(s.unit_cost.levels[0] < 0 for s in plan.shipments)
    mirrored = (
        "A negative unit value takes the other end of its shipment, "
        "so this can differ from the halves' totals."
    )
    yield Heading("Step 5: the plan" if halves else "The method's plan")
    yield sentences(
        (opening, amounts, "."),
        ("Its total is ", plan.cost, "."),
        mirrored if halves and has_negative_costs else "",
    )


def _closed(tableau: Tableau[Number]) -> str:
    shown = any(i in tableau.rows and j in tableau.columns for i, j in tableau.closed)
    return ", where × marks a closed cell" if shown else ""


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
