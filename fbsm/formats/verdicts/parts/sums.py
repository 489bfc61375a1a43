"""Finds a line of totals among the sources or the destinations."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from fbsm.formats.words.labels import continues
from fbsm.formats.words.names import has_total, names_margin
from fbsm.formats.words.vocabulary import words_in
from fbsm.fuzzy.number import Number, total
from fbsm.model.problem import Problem
from fbsm.model.sides import sides_of


def sums(problem: Problem[Number], axis: int) -> Iterator[tuple[str, str]]:
    """Each such label among the sources (axis 0) or the destinations, with the cause."""
    side = sides_of(problem)[axis]
    for k, label in enumerate(side.labels):
        is_named = has_total(label) or names_margin(label)
        if _is_a_named_sum(problem, axis, k) if is_named else _is_an_unnamed_sum(problem, axis, k):
            yield label, f"it seems to be a line of totals, and not a {side.role}"


def _is_a_named_sum(problem: Problem[Number], axis: int, k: int) -> bool:
    """A place may be called Total, so it takes one more sign."""
    side = sides_of(problem)[axis]
    is_certain = {"grand", "sub", "subtotal", "subtotals"}.intersection(words_in(side.labels[k]))
    return bool(is_certain) or _sums_others(side.amounts, k) or _costs_sum(problem, axis, k)


def _is_an_unnamed_sum(problem: Problem[Number], axis: int, k: int) -> bool:
    """It is the last line, and its amount and each of three or more costs are sums."""
    if k != problem.shape[axis] - 1 or min(problem.shape) < 3:
        return False
    side = sides_of(problem)[axis]
    sums_the_amounts = side.amounts[k] == total(side.amounts[:k])
    return (
        sums_the_amounts and not continues(side.labels[k], side.labels[:k]) and _costs_sum(problem, axis, k)
    )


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
        costs = _costs_across(problem, axis, other)
        if not costs[k] or costs[k] + costs[k] != total(costs):
            return False
    return True


def _costs_across(problem: Problem[Number], axis: int, other: int) -> list[Number]:
    """The costs between each place of one side and one place of the other. A forbidden route counts as 0."""
    cells = ((other, own) if axis else (own, other) for own in range(problem.shape[axis]))
    return [problem.costs.at(*cell) or problem.costs.zero for cell in cells]
