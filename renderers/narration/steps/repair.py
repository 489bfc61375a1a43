"""Our two repairs of the paper's steps."""

from collections.abc import Iterator, Sequence
from typing import assert_never

from fbsm.fuzzy.number import Number
from fbsm.model.steps import Move, Raised, Rebalanced, Repaired, Settled
from fbsm.model.tableau import Tableau, without_exhausted
from fbsm.renderers.document.blocks import Block, Heading
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Pencil, is_fuzzy, shipments, tableau_table
from fbsm.renderers.narration.parts.words import Piece, listed, place, say, sentences, some
from fbsm.renderers.narration.steps.method import caption_of, half_name, where_and_why


def told(step: Repaired | Rebalanced | Settled | Raised, context: Context) -> Iterator[Block]:
    match step:
        case Repaired():
            context.repaired = True
            return _repaired(step, context)
        case Rebalanced():
            return _rebalanced(step, context)
        case Settled():
            return _settled(step, context)
        case Raised():
            return _raised(step, context)
        case _:
            assert_never(step)


def _repaired(step: Repaired, context: Context) -> Iterator[Block]:
    repairs = []
    if step.lower_first:
        repairs.append("solve the lower half first, so that its plan is a floor for the upper half")
    if step.two_dummies:
        repairs.append("use two dummies where one will not do, and settle what they leave")
    yield Heading("Where the paper's steps get stuck")
    halves = (
        "Pathak et al. solve the upper ends of all the numbers first, and then the lower ends with the upper "
        "shipments as caps."
    )
    yield sentences(
        halves if step.lower_first else "Pathak et al. balance a problem with one dummy.",
        ("Here their steps get stuck", where_and_why(step.stuck), "."),
        (
            "So the steps below are repaired, in a way that is ours and not theirs: we ",
            listed(repairs, last=", and "),
            ".",
        ),
        context.hint("The option --no-repair shows the stuck run."),
    )


def _rebalanced(step: Rebalanced, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(
        (
            "Total supply less total demand is ",
            step.gaps[0],
            " at level 1, and then changes by ",
            listed(step.gaps[1:]),
            ".",
        ),
        ("So ", table, " adds two dummies whose routes cost nothing (our repair)."),
        ("A destination takes the positive changes, which add up to ", step.surplus, ","),
        ("and a source makes up the negative ones, ", step.shortage, "."),
    )
    yield tableau_table(table.number, caption_of(step.part, "table with two dummies", context), step.tableau)


def _settled(step: Settled, context: Context) -> Iterator[Block]:
    if not step.moves:
        yield say(
            "The dummies leave no level with both unused supply and unmet demand, so there is "
            "nothing to settle."
        )
        return
    table = context.next_table()
    rule = "From the lowest level up, and cheapest route first, unused supply goes to unmet demand."
    yield sentences(
        (table, " has the supply and the demand that went to the dummies, and settles them (our repair)."),
        context.once("settling", rule),
        ("This adds ", _amounts(step.moves, step.tableau), "."),
    )
    caption = caption_of(step.part, "settling table", context)
    yield tableau_table(
        table.number, caption, without_exhausted(step.tableau), Pencil(shipments=shipments(step.moves))
    )


def _amounts(moves: Sequence[Move], tableau: Tableau[Number]) -> Piece:
    return some([(move.amount, " on ", place(tableau, move.cell)) for move in moves] or ["nothing"])


def _raised(step: Raised, context: Context) -> Iterator[Block]:
    table = context.next_table()
    name = half_name("upper", step.after)
    is_apart = is_fuzzy(step.after) and not step.by_level
    floor = "the greatest value of its lower one" if is_apart else "its lower one"
    amounts = _amounts(step.floor, step.after)
    yield Heading(f"Step 4, repaired: what the upper half adds ({name})")
    yield sentences(
        (
            f"No upper shipment may be less than {floor}, so the upper plan starts from a floor: ",
            amounts,
            ".",
        ),
        (
            table,
            " holds the upper end of every number, and takes that floor off the supplies and the demands.",
        ),
    )
    yield tableau_table(
        table.number, f"What the upper half adds ({name})", step.before, Pencil(after=step.after)
    )
