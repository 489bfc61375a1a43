"""Finds a place that a list of lanes may spell in two ways. A list of amounts would show that by itself."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations

from fbsm.errors import quote
from fbsm.formats.reading import Reading
from fbsm.formats.survey.parts import Lanes
from fbsm.formats.words.labels import continues, label_key
from fbsm.formats.words.vocabulary import folded
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.model.sides import Side, sides_of

_MOST_COMPARED = 300


def misspelt(reading: Reading, problem: Problem[Number], axis: int) -> Iterator[tuple[str, str]]:
    """Two places that have one amount and like names, and that never share a partner."""
    lanes, amounts = reading.costs, (reading.supply, reading.demand)[axis]
    if not isinstance(lanes, Lanes) or lanes.cells.size == len(problem.costs.allowed):
        return
    if amounts and amounts not in lanes.amounts:
        return
    # Whether the list would have every route if two of its places were one.
    is_one_short = lanes.cells.size == (problem.shape[axis] - 1) * problem.shape[1 - axis] > 4
    for rare, usual in _strangers(sides_of(problem)[axis], _partners(lanes, axis ^ reading.transposed)):
        if _are_one(rare, usual, is_one_short):
            yield rare, f"it may be another spelling of {quote(usual)}. If so, use the same name for both"


def _partners(lanes: Lanes, axis: int) -> dict[str, set[str]]:
    """For each place at one end of the lanes, the places at their other ends."""
    keys = {label: label_key(label) for ends in lanes.ends for label in ends.distinct}
    partners = defaultdict(set)
    for own, other in zip(lanes.ends[axis].texts, lanes.ends[1 - axis].texts, strict=True):
        partners[keys[own]].add(keys[other])
    return partners


def _strangers(side: Side, partners: Mapping[str, set[str]]) -> Iterator[tuple[str, str]]:
    """The pairs of places with one amount and no common partner. The one with fewer lanes comes first."""
    own = {label: partners[label_key(label)] for label in side.labels}
    groups = defaultdict(list)
    # Of two that are equally rare, the later is taken for the slip.
    for label, amount in reversed(list(zip(side.labels, side.amounts, strict=True))):
        groups[amount].append(label)
    for labels in groups.values():
        rarest = sorted(labels, key=lambda label: len(own[label]))[:_MOST_COMPARED]
        yield from ((one, other) for one, other in combinations(rarest, 2) if own[one].isdisjoint(own[other]))


def _are_one(one: str, other: str, is_one_short: bool) -> bool:
    """Names that differ in their numbers, or that are two of a series, are meant to differ."""
    a, b = sorted((re.sub(r"[\W_]", "", folded(label)) for label in (one, other)), key=len)
    if a == b:
        return True
    if re.findall("[0-9]+", a) != re.findall("[0-9]+", b) or continues(one, [other]):
        return False
    return is_one_short or (len(a) > 2 and _look_alike(a, b))


def _look_alike(short: str, long: str) -> bool:
    """Whether one is the other with a slip, or is short for it."""
    from difflib import SequenceMatcher

    same = sum(block.size for block in SequenceMatcher(None, short, long).get_matching_blocks())
    return len(long) - same <= (1 if len(long) < 12 else 2) or (same == len(short) and short[0] == long[0])
