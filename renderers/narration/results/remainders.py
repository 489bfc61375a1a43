"""Unused supply and unmet demand.

They can shrink as the amounts rise, so they are told level by level and never written as a fuzzy number.
"""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan, Remainder
from fbsm.renderers.document.blocks import Block, Label, Table
from fbsm.renderers.narration.parts.words import Piece, at_each_level, cell, level_words, listed, say

_MOST_IN_A_SENTENCE = 6
_MOST_IN_A_SENTENCE_BY_LEVEL = 2


def remainders(plan: Plan[Number]) -> Iterator[Block]:
    for title, role, left in (
        ("Unused supply", "Source", plan.unused_supply),
        ("Unmet demand", "Destination", plan.unmet_demand),
    ):
        if any(has_spread(each.levels) for each in left):
            yield _by_level(title, role, left, kind_of(plan.cost))
        elif left:
            yield _without_levels(title, role, left)


def unassigned(plan: Plan[Number]) -> Iterator[Block]:
    """Names the rows and the columns that an assignment leaves out."""
    labels = [Label(each.label) for each in plan.unused_supply + plan.unmet_demand]
    if labels:
        yield say(listed(labels), " is" if len(labels) == 1 else " are", " left out.")


def _without_levels(title: str, role: str, left: Sequence[Remainder]) -> Block:
    if len(left) <= _MOST_IN_A_SENTENCE:
        return say(f"{title}: ", _amounts_at(left, 0), ".")
    rows = tuple((cell(Label(each.label)), cell(each.levels[0])) for each in left)
    return Table(None, title, (cell(role), cell("Amount")), rows)


def _by_level(title: str, role: str, left: Sequence[Remainder], kind: Kind) -> Block:
    names = level_words(kind)
    if names and len(left) == 1:
        return say(f"{title} at ", Label(left[0].label), ": ", at_each_level(kind, left[0].levels), ".")
    if names and len(left) <= _MOST_IN_A_SENTENCE_BY_LEVEL:
        return say(f"{title}: ", at_each_level(kind, [_amounts_at(left, k) for k in range(kind.depth)]), ".")
    rows = tuple((cell(Label(each.label)), *map(cell, each.levels)) for each in left)
    if names:
        caption = f"{title} when all amounts are {' or '.join(names)}"
        heads = [f"When {name}" for name in names]
    else:
        caption = f"{title} at each level, from the lowest amounts to the highest"
        heads = [f"Level {k + 1}" for k in range(kind.depth)]
    return Table(None, caption, (cell(role), *map(cell, heads)), rows)


def _amounts_at(left: Sequence[Remainder], level: int) -> Piece:
    amounts = [(each.levels[level], " at ", Label(each.label)) for each in left if each.levels[level]]
    return listed(amounts) or "none"
