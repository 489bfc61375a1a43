"""An assignment as pairs, one on each line: `W1,J3`, `W1 -> J3` or `(W1, J3)`."""

import re
from collections.abc import Iterable, Iterator, Sequence

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.grid import Grid
from fbsm.formats.plans.rows import is_dummy
from fbsm.formats.words.labels import Places
from fbsm.fuzzy.number import Number
from fbsm.model.intake.labels import LONGEST_LABEL
from fbsm.model.problem import Problem
from fbsm.plans.given import NamedShipments

Lines = Sequence[tuple[int, str]]
"""The lines that are not empty, with their numbers."""
_Pair = tuple[str, str] | tuple[()]
"""A source and a destination. A pair with a dummy is empty."""

_BETWEEN = re.compile(r"\s*+(?:[-=]{1,3}>|[-–—→⟶⇒↦,;:|=]|\bto\b)\s*+|\s++")
_LONGEST_LINE = 2 * LONGEST_LABEL + 20


def lines_of_text(text: str) -> Lines:
    """Leaves out a comment, and the fence of a Markdown block."""
    lines = enumerate(text.split("\n"), 1)
    return _numbered((number, line) for number, line in lines if not line.startswith(("# ", "```")))


def lines_of_grid(grid: Grid) -> Lines:
    return _numbered((row.number, ", ".join(filter(None, row.cells))) for row in grid.rows)


def _numbered(lines: Iterable[tuple[int, str]]) -> Lines:
    return [(number, text.strip()) for number, text in lines if text.strip(" \t,;")]


def plan_of(lines: Lines, problem: Problem[Number]) -> NamedShipments | None:
    """Returns a shipment of 1 for each pair, or None unless at least half of the lines are pairs."""
    if problem.conveyances or len(lines) > 2 * sum(problem.shape):
        return None
    sides = _Sides(problem)
    pairs = [sides.pair_in(text) for _, text in lines]
    if not any(pairs) or 2 * pairs.count(None) > len(pairs):
        return None
    if not _is_assignment(problem):
        expected = "an amount for each route, since a pair of labels alone is a plan only for an assignment"
        raise InputError(Fault(found=lines[-1][1], expected=expected, row=lines[-1][0]))
    if pairs[0] is None and sides.is_head(lines[0][1]):
        return _one_on_each(lines[1:], pairs[1:], problem)
    return _one_on_each(lines, pairs, problem)


def _one_on_each(lines: Lines, pairs: Sequence[_Pair | None], problem: Problem[Number]) -> NamedShipments:
    """Ships 1 on each pair. Refuses a line that is no pair, and a pair that comes twice."""
    plan: NamedShipments = {}
    for (number, text), pair in zip(lines, pairs, strict=True):
        if pair is None:
            example = f"{problem.sources[0]},{problem.destinations[0]}"
            raise InputError(Fault(found=text, expected=f"one pair of labels, such as {example}", row=number))
        if pair in plan:
            raise InputError(Fault(found=text, expected="each pair only once", row=number))
        if pair:
            plan[pair] = 1
    return plan


def _is_assignment(problem: Problem[Number]) -> bool:
    """Where every supply is 1, or every demand is, a route that is used can only ship 1."""
    return any(all(set(amount.levels) == {1} for amount in side) for side in (problem.supply, problem.demand))


class _Sides:
    def __init__(self, problem: Problem[Number]) -> None:
        self._problem = problem
        self._sources, self._destinations = Places(problem.sources), Places(problem.destinations)
        self._share_a_label = any(self._sources.find(label) is not None for label in problem.destinations)

    def pair_in(self, text: str) -> _Pair | None:
        """A label may itself hold a hyphen or a space, so the line must split in only one way."""
        if len(text) > _LONGEST_LINE:
            return None
        bare = text.rstrip(" ,;.")
        spellings = [bare, bare[1:-1].strip()] if bare[:1] + bare[-1:] in ("()", "[]") else [bare]
        found = {pair for spelling in spellings for pair in self._splits(spelling)}
        return found.pop() if len(found) == 1 else None

    def _splits(self, text: str) -> Iterator[_Pair]:
        for between in _BETWEEN.finditer(text):
            left, right = text[: between.start()], text[between.end() :]
            yield from self._pair_of(left, right)
            if not self._share_a_label:
                yield from self._pair_of(right, left)

    def _pair_of(self, source: str, destination: str) -> Iterator[_Pair]:
        i, j = self._sources.find(source), self._destinations.find(destination)
        if i is not None and j is not None:
            yield self._problem.sources[i], self._problem.destinations[j]
        elif (i is not None and is_dummy(destination)) or (j is not None and is_dummy(source)):
            yield ()

    def is_head(self, text: str) -> bool:
        """A head, such as `Worker,Job`, has no digit and names no place, unlike a misspelt pair."""
        words = _BETWEEN.split(text.strip("()[]"))
        runs = [" ".join(words[:k]) for k in range(1, len(words) + 1)]
        runs += [" ".join(words[k:]) for k in range(len(words))]
        places = [side.find(run) for run in runs for side in (self._sources, self._destinations)]
        return not re.search("[0-9]", text) and all(place is None for place in places)
