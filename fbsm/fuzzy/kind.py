"""What a kind of number says about itself. `kinds.py` lists the kinds."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from operator import le
from typing import NamedTuple, TypeAlias

from attrs import field, frozen

from fbsm.errors import NumberError, quote
from fbsm.fuzzy.levels import Levels, Order
from fbsm.fuzzy.scalar import Scalar, spell, spell_alike

Pairs: TypeAlias = tuple[tuple[int, int], ...]
Plain: TypeAlias = str | Scalar | Levels | tuple[Levels, ...]


class Outline(NamedTuple):
    """One line of a figure, through these levels at these heights."""

    levels: tuple[int, ...]
    heights: tuple[Scalar, ...]
    dotted: bool = False


class Cut(NamedTuple):
    """At this height the membership spans these two levels. Between two cuts its sides are straight."""

    height: Scalar
    left: int
    right: int


@frozen(kw_only=True, eq=False, repr=False)
class Kind:
    name: str

    # How it is written.
    notation: str
    """The written form, with `a` for the first level, `b` for the second, and so on."""
    spellings: tuple[str, ...] = ()
    """The ways to write it other than as a list of its groups. Any brackets and spaces may be used."""
    groups: tuple[int, ...] | None
    """How many scalars each item holds when it is a list in Python or JSON. None if it has no such form."""
    format: int = 1
    """The first format of file that can hold it."""

    # Which levels are ordered.
    rule: str
    """What a well-formed number satisfies, in words."""
    loose_pairs: Pairs = ()
    """The pairs (j, k) with level j <= level k, where the levels need not form a chain."""

    half: "Kind | None" = None
    """The kind of its lower and its upper end, where Step 1 splits it."""
    holds: Mapping[str, tuple[int, ...]] = field(factory=dict)
    """For each narrower kind that it holds, the level that fills each of its own. Crisp is never listed."""

    # Its membership, and how it is drawn and introduced.
    cuts: tuple[Cut, ...]
    outer_cuts: tuple[Cut, ...] = ()
    """The cuts of 1 minus the non-membership, where that differs from the membership."""
    outlines: tuple[Outline, ...]
    figure_note: str = ""
    plural: str
    problem_title: str
    introduction: str = ""
    level_names: tuple[str, ...] = ()
    """A workbook's heads tell the kind by these, so no two kinds have the same. Crisp has none."""

    equal_steps: tuple[int, ...]
    """What each level adds in a generated problem with equal spreads."""

    def __repr__(self) -> str:
        return f"<kind {self.name}>"

    @cached_property
    def written_order(self) -> tuple[int, ...]:
        """The level of each scalar in the notation."""
        return tuple(ord(letter) - ord("a") for letter in re.findall("[a-z]", self.notation))

    @cached_property
    def depth(self) -> int:
        """How many levels it has."""
        return max(self.written_order) + 1

    @property
    def is_one_interval(self) -> bool:
        """Whether all its α-cuts are the same."""
        return len({(cut.left, cut.right) for cut in self.cuts}) == 1

    @cached_property
    def template(self) -> str:
        """The notation with `{}` in place of each scalar."""
        return re.sub("[a-z]", "{}", self.notation)

    def spell(self, levels: Sequence[Scalar]) -> str:
        """Writes the levels in this notation, in order or not. Fractions and decimals do not mix in it."""
        return self.template.format(*spell_alike([levels[k] for k in self.written_order]))

    def spell_as_data(self, levels: Sequence[Scalar]) -> str:
        """Writes the levels for programs, as in JSON, CSV and `str`, where each is a decimal if it can be."""
        return self.template.format(*(spell(levels[k]) for k in self.written_order))

    def plain(self, levels: Sequence[Scalar]) -> Plain:
        """Returns the value that JSON holds: a scalar, a list, or else the text of the notation."""
        written = tuple(levels[k] for k in self.written_order)
        if self.groups is None:
            return self.spell_as_data(levels)
        if not self.groups:
            return written[0]
        if len(self.groups) == len(written):
            return written
        return tuple(written[start:end] for start, end in pairwise(accumulate(self.groups, initial=0)))

    def levels_from(self, written: Sequence[Scalar]) -> Levels:
        """Takes the scalars in the order of the notation, and returns them in the order of the levels."""
        return tuple(written[self.written_order.index(k)] for k in range(self.depth))

    def ordered_pairs(self, order: Order = "componentwise") -> Pairs:
        """Returns the pairs (j, k) where level j may not exceed level k. The default order is the weaker."""
        if self.loose_pairs and order == "componentwise":
            return self.loose_pairs
        return tuple(pairwise(range(self.depth)))

    def in_order(self, levels: Sequence[Scalar], order: Order = "componentwise") -> bool:
        if all(map(le, levels, levels[1:])):
            return True
        return all(levels[j] <= levels[k] for j, k in self.ordered_pairs(order))

    def require_order(self, levels: Levels) -> None:
        if not self.in_order(levels):
            raise NumberError(f"expected {self.rule}, found {quote(self.spell(levels))}")

    def longest_chains(self) -> list[tuple[int, ...]]:
        """Returns each path of ordered pairs from the first level to the last, under the weaker order."""
        chains: dict[int, list[tuple[int, ...]]] = {0: [(0,)]}
        for low, high in sorted(self.ordered_pairs()):
            chains.setdefault(high, []).extend((*chain, high) for chain in chains[low])
        return sorted(chains[self.depth - 1])

    def can_hold(self, narrower: "Kind") -> bool:
        return narrower is self or narrower.depth == 1 or narrower.name in self.holds

    def fillers(self, narrower: "Kind") -> tuple[int, ...]:
        """Returns, for each level of this kind, the level of the narrower kind that fills it."""
        if not self.can_hold(narrower):
            raise NumberError(f"a number of kind {narrower.name} cannot be read as {self.name}")
        if narrower is self:
            return tuple(range(self.depth))
        return self.holds.get(narrower.name, (0,) * self.depth)
