"""Doubts about the costs and the amounts themselves: a line of totals, a misspelt place, an odd unit."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, combinations

from fbsm.errors import quote
from fbsm.formats.reading import Line, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.verdicts.finding.places import ENDS
from fbsm.formats.verdicts.roles import Marked
from fbsm.formats.verdicts.verdict import NOT_CONVERTED, Doubtful
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.labels import continues, label_key
from fbsm.formats.words.names import has_total, names_margin, role_of
from fbsm.formats.words.units import unit_of
from fbsm.formats.words.vocabulary import folded, words_in
from fbsm.fuzzy.number import Number, total
from fbsm.model.problem import Problem

_MOST_COMPARED = 300


def doubts_about_parts(reading: Reading, problem: Problem[Number], files: Marked) -> Iterator[Doubtful]:
    if reading.is_a_model:
        return
    for axis, labels in enumerate(reading.ends):
        if labels is None:
            continue
        for label, cause in chain(
            _sums(problem, axis), _misspelt(reading, problem, axis), _descriptions(reading, labels)
        ):
            if not files.role_of(label):
                yield Doubtful(
                    Line(Block(_cell_of(label, labels), name=label)), cause, [ENDS[axis], "ignore"], label
                )
    for name, cause in _odd_units(reading, problem):
        part = reading.parts[name]
        if not files.role_of(part.name) and not (name == "costs" and reading.is_forced):
            yield Doubtful(Line(part), cause, [name], part.name)


def _cell_of(label: str, labels: Area) -> Area:
    k = next((k for k, text in enumerate(labels.texts) if label_key(text) == label_key(label)), 0)
    i, j = divmod(k, len(labels.columns))
    return Area(labels.grid, [labels.rows[i]], [labels.columns[j]])


def _sums(problem: Problem[Number], axis: int) -> Iterator[tuple[str, str]]:
    """A line with a name like Total needs one sign that it is a sum. Any other line needs two."""
    labels, amounts = [(problem.sources, problem.supply), (problem.destinations, problem.demand)][axis]
    for k, label in enumerate(labels):
        if has_total(label) or names_margin(label):
            is_a_sum = _is_named_as_a_sum(label) or _sums_others(amounts, k) or _costs_sum(problem, axis, k)
        else:
            could_be = len(labels) > 2 and k == len(labels) - 1 and not continues(label, labels[:k])
            is_a_sum = could_be and amounts[k] == total(amounts[:k]) and _costs_sum(problem, axis, k)
        if is_a_sum:
            yield label, f"it seems to be a line of totals, and no {ENDS[axis]}"


def _is_named_as_a_sum(label: str) -> bool:
    return bool({"grand", "sub", "subtotal", "subtotals"}.intersection(words_in(label)))


def _sums_others(amounts: Sequence[Number], k: int) -> bool:
    """Whether it is the sum of some amounts just before or just after it, or the mean of the others."""
    before, after = amounts[:k], amounts[k + 1 :]
    is_the_mean = len(amounts) > 2 and amounts[k] * len(amounts) == total(amounts)
    return is_the_mean or amounts[k] in (*accumulate(reversed(before)), *accumulate(after))


def _costs_sum(problem: Problem[Number], axis: int, k: int) -> bool:
    """Whether each of its costs is the sum of the other costs in that row or column."""
    if problem.conveyances or problem.shape[axis] < 3 or problem.shape[1 - axis] < 2:
        return False
    for other in range(problem.shape[1 - axis]):
        cells = ((own, other)[:: 1 - 2 * axis] for own in range(problem.shape[axis]))
        costs = [problem.costs.at(*cell) or problem.costs.zero for cell in cells]
        if not costs[k] or costs[k] + costs[k] != total(costs):
            return False
    return True


def _descriptions(reading: Reading, labels: Area) -> Iterator[tuple[str, str]]:
    """An assignment has no amounts to show where its matrix ends."""
    if reading.supply or reading.is_forced or isinstance(reading.costs, Lanes):
        return
    odd = [label for label in labels.texts if meaning_of(label) in ("description", "limit", "money")]
    if odd == labels.texts[-len(odd) :] and 2 * len(odd) < labels.size:
        yield from (
            (label, "it may describe the others, and be no part of the matrix")
            for label in odd
            if label != "Max"
        )


def _misspelt(reading: Reading, problem: Problem[Number], axis: int) -> Iterator[tuple[str, str]]:
    """Two places that have one amount and like names, and that never share a partner."""
    amounts = (reading.supply, reading.demand)[axis]
    if not isinstance(reading.costs, Lanes) or (amounts and amounts not in reading.costs.amounts):
        return
    if reading.costs.cells.size == len(problem.costs.allowed):
        return
    # Whether the list would have every route if two of its places were one.
    others = problem.shape[1 - axis]
    is_one_short = reading.costs.cells.size == (problem.shape[axis] - 1) * others > 4
    partners = _partners(reading.costs, axis ^ reading.transposed)
    for labels in _by_amount(problem, axis):
        sparse = [label for label in labels if len(partners[label_key(label)]) < others]
        for pair in combinations(sparse[_MOST_COMPARED::-1], 2):
            rare, usual = sorted(pair, key=lambda label: len(partners[label_key(label)]))
            if partners[label_key(rare)].isdisjoint(partners[label_key(usual)]) and _are_one(
                rare, usual, is_one_short
            ):
                yield rare, f"it may be another spelling of {quote(usual)}. If so, give the two one name"


def _partners(lanes: Lanes, axis: int) -> dict[str, set[str]]:
    """For each place at one end of the lanes, the places at their other ends."""
    keys = {label: label_key(label) for ends in lanes.ends for label in ends.distinct}
    partners = defaultdict(set)
    for own, other in zip(lanes.ends[axis].texts, lanes.ends[1 - axis].texts, strict=True):
        partners[keys[own]].add(keys[other])
    return partners


def _by_amount(problem: Problem[Number], axis: int) -> list[list[str]]:
    labels, amounts = [(problem.sources, problem.supply), (problem.destinations, problem.demand)][axis]
    groups = defaultdict(list)
    for label, amount in zip(labels, amounts, strict=True):
        groups[amount].append(label)
    return list(groups.values())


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


def _odd_units(reading: Reading, problem: Problem[Number]) -> Iterator[tuple[str, str]]:
    """Each part whose head does not fit the others, with the cause."""
    costs = unit_of(reading.costs.name)
    if costs.is_per_distance:
        yield "costs", "it is a rate for each unit of distance, and is not multiplied by any distance"
    if isinstance(reading.costs, Lanes) and has_total(reading.costs.name) and _has_shipments(reading.costs):
        yield "costs", "it may be the cost of a whole shipment, and not of one unit"
    if not (reading.supply and reading.demand):
        return
    supply, demand = unit_of(reading.supply.name), unit_of(reading.demand.name)
    if (
        re.search(r"(?i)(per |/)(1,?00|hundred|thousand)", reading.costs.name)
        and supply.scale == demand.scale == 1
    ):
        yield "costs", f"it is the cost of many units. {NOT_CONVERTED}"
    if supply.clashes_with(demand, "measure", "period") or _scales_differ(reading, problem):
        yield "demand", f"its unit is not that of {quote(reading.supply.name)}. {NOT_CONVERTED}"
    elif costs.clashes_with(supply, "measure") or costs.clashes_with(demand, "measure"):
        yield "costs", f"its unit is not that of the amounts. {NOT_CONVERTED}"


def _has_shipments(lanes: Lanes) -> bool:
    return any(role_of(head) == "plan" for row in lanes.cells.above(1) for head in row.cells)


def _scales_differ(reading: Reading, problem: Problem[Number]) -> bool:
    """Books often say "in thousands" over one margin only. Then the totals show whether it holds for both."""
    ours, theirs = (unit_of(reading.parts[name].name).scale for name in ("supply", "demand"))
    if ours == theirs or 1 not in (ours, theirs):
        return ours != theirs
    supply, demand = (sum(total(side).levels) for side in (problem.supply, problem.demand))
    as_written = max(supply, demand) * min(supply * ours, demand * theirs)
    return bool(max(supply * ours, demand * theirs) * min(supply, demand) < as_written)
