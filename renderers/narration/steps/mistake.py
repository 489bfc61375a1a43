"""Whether a user's plan follows a method, and the allocation at which it does not."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.model.results.method_check import Departure, Difference, MethodCheck
from fbsm.model.steps import Allocated, Move, Reduced, Stuck
from fbsm.model.trail import Stretch, Trail
from fbsm.renderers.document.blocks import Block, Heading, Page
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.spreads import with_every_level
from fbsm.renderers.narration.parts.tableaux import Pencil, shipments, tableau_table
from fbsm.renderers.narration.parts.words import (
    Piece,
    cell_name,
    explained,
    in_full,
    place,
    say,
    sentences,
    some,
)
from fbsm.renderers.narration.problem.statement import title_of
from fbsm.renderers.narration.steps import folding, rounds

_HABITS = MappingProxyType(
    {
        "one-line-crossed": (
            "Where a row and a column are exhausted together, one of them may stay in the table with 0 left, "
            "as in some courses."
        ),
        "dummy-last": "The dummy's cells are filled last, as in some courses.",
        "dummy-after-profits": (
            "The dummy is added after the profits are subtracted from the largest, as in some courses."
        ),
    }
)
_SAME_WITH_A_LARGE_COST = ("least-cost", "vogel")
_FORBIDDEN_ROUTES = (
    "Here the method ignores forbidden routes. If your course gives them a large cost M, it can reach "
    "another plan: write that large number in the problem, and check again."
)


def checked(check: MethodCheck, context: Context) -> Iterator[Page]:
    """Yields the answer first, and then the working behind it."""
    trail = check.fact
    if not isinstance(trail, Trail):
        return
    context.method = check.method
    name = title_of(check.method).replace("The ", "the ", 1)
    yield (Heading(f"Does your plan follow {name}?"), *_answer(check, trail))
    if trail.folded:
        yield tuple(folding.folded(trail.folded, trail.problem, context))
    if check.follows:
        for stretch in trail.stretches:
            yield with_every_level(_order_of_allocations(stretch, context))
    last = trail.stretches[-1]
    if check.departure and isinstance(last.parting, Allocated):
        yield with_every_level(_working(last.parting, last, context))


def _answer(check: MethodCheck, trail: Trail) -> Iterator[Block]:
    habits = [_HABITS[habit] for habit in check.habits]
    if check.follows:
        yield sentences("Yes. Every allocation of your plan follows the method.", *habits)
    elif check.departure is None:
        yield sentences(
            "The answer is not known. The method has so many ties here that not every choice could be tried.",
            "None of those that were tried gives your plan, but no mistake is proved.",
        )
    else:
        departure, stretch = check.departure, trail.stretches[-1]
        if 0 in trail.problem.costs.allowed and check.method not in _SAME_WITH_A_LARGE_COST:
            habits.append(_FORBIDDEN_ROUTES)
        yield sentences("No.", *_so_far(stretch), *_what_differs(departure, stretch, trail))
        yield from _remarks(departure, stretch, habits)


def _so_far(stretch: Stretch) -> Iterator[Piece]:
    count = len(_moves(stretch))
    if stretch.part == "lower":
        yield "The upper half follows the method, and its shipments are the caps of the lower half."
    if count == 1:
        yield f"Allocation 1{_of_half(stretch)} follows the method."
    elif count:
        yield f"Allocations 1 {'and' if count == 2 else 'to'} {count}{_of_half(stretch)} follow the method."


def _what_differs(departure: Departure, stretch: Stretch, trail: Trail) -> Iterator[Piece]:
    at_allocation = f"At allocation {departure.allocation}{_of_half(stretch)}"
    differences = departure.differences
    if isinstance(stretch.parting, Stuck):
        why = explained(stretch.parting.fact, stretch.parting.message)
        yield (f"{at_allocation}, the method is stuck: ", why, ".")
        yield "So the method cannot finish from these allocations."
    elif departure.cause == "extra":
        extra = [(_amount(each.found, stretch), " on ", _cell(each)) for each in differences]
        yield ("The method ends there, but your plan also ships ", some(extra), ".")
    else:
        first, *tied = differences
        expected, found = _amount(first.expected, stretch), _amount(first.found, stretch)
        yield (f"{at_allocation}, the method ships ", expected, " on ", _cell(first), ".")
        yield ("Your plan ships ", found, " there.")
        if tied:
            yield _ties(tied, stretch)
        if not all(_is_a_route(each, trail) for each in differences):
            yield "What your plan leaves over counts as its shipment to or from the dummy."
    if trail.folded and trail.folded.sent_first is not None:
        yield "These amounts leave out the minimum shipments, which are sent first."


def _ties(tied: Sequence[Difference], stretch: Stretch) -> Piece:
    choices = []
    for each in tied:
        expected, found = _amount(each.expected, stretch), _amount(each.found, stretch)
        choices.append((expected, " on ", _cell(each), " (your plan has ", found, ")"))
    which = "choice does not fit" if len(tied) == 1 else "choices do not fit"
    return (f"There is a tie, but the other {which} your plan either: ", some(choices), ".")


def _remarks(departure: Departure, stretch: Stretch, habits: Sequence[str]) -> Iterator[Block]:
    remarks: list[Piece] = []
    moves = [(move.amount, " on ", place(stretch.tableau, move.cell)) for move in _moves(stretch)]
    if moves:
        remarks.append(("Up to there, the method ships ", some(moves), "."))
    remarks += habits
    if not departure.is_furthest:
        remarks.append(
            "No choice among the ties gives your plan. But there are too many to try them all, so another "
            "choice may follow your plan further than this one."
        )
    if remarks:
        yield sentences(*remarks)


def _working(step: Allocated, stretch: Stretch, context: Context) -> Iterator[Block]:
    yield Heading(f"Allocation {step.number}{_of_half(stretch)}, as the method makes it")
    if any(isinstance(earlier, Reduced) for earlier in stretch.rounds[:-1]):
        yield say("We start from the entries that the earlier reductions have left.")
    yield from rounds.one_round(step, stretch.rounds, context)


def _order_of_allocations(stretch: Stretch, context: Context) -> Iterator[Block]:
    table = context.next_table()
    moves = _moves(stretch)
    turns = {move.cell: number for number, move in enumerate(moves, 1) if move.amount}
    yield say(table, f" numbers the allocations{_of_half(stretch)} in an order that the method allows.")
    pencil = Pencil(shipments=shipments(move for move in moves if move.amount), turns=turns)
    yield tableau_table(table.number, f"The allocations{_of_half(stretch)}", stretch.tableau, pencil)


def _moves(stretch: Stretch) -> list[Move]:
    return [move for step in stretch.rounds if isinstance(step, Allocated) for move in step.moves]


def _of_half(stretch: Stretch) -> str:
    return "" if stretch.part == "whole" else f" of the {stretch.part} half"


def _amount(levels: Levels, stretch: Stretch) -> Piece:
    """Two amounts that differ must not look the same, so these are never rounded."""
    return in_full(Draft(kind_of(stretch.tableau.supply[0]), levels))


def _cell(difference: Difference) -> Piece:
    return cell_name(difference.source, difference.destination)


def _is_a_route(difference: Difference, trail: Trail) -> bool:
    return difference.source in trail.problem.sources and difference.destination in trail.problem.destinations
