"""Doubts about the costs and the amounts themselves: a line of totals, a misspelt place, an odd unit."""

from collections.abc import Container, Iterator
from itertools import chain

from attrs import evolve

from fbsm.errors import quote
from fbsm.formats.reading import Line, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs, Lanes
from fbsm.formats.verdicts.finding.places import ENDS, Atlas
from fbsm.formats.verdicts.parts.misspelt import misspelt
from fbsm.formats.verdicts.parts.sums import sums
from fbsm.formats.verdicts.parts.units import odd_units
from fbsm.formats.verdicts.relations import would_ship_nothing
from fbsm.formats.verdicts.roles import Marked
from fbsm.formats.verdicts.verdict import Doubtful
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.labels import label_key
from fbsm.formats.words.names import LONGEST_TITLE, says_destination, says_source
from fbsm.formats.words.vocabulary import COST, GAINS, words_in
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem


def doubts_about_parts(reading: Reading, problem: Problem[Number], files: Marked) -> Iterator[Doubtful]:
    """A label or a head that --role has named is not doubted."""
    if reading.is_a_model:
        return
    doubts = chain(
        _about_places(reading, problem),
        _about_heads(reading, problem, files.places_of_parts),
        _about_corners(reading),
        _about_gains(reading),
    )
    yield from (doubt for doubt in doubts if not files.role_of(doubt.line.part.name))


def _about_places(reading: Reading, problem: Problem[Number]) -> Iterator[Doubtful]:
    for axis, labels in enumerate(reading.ends):
        if labels is None:
            continue
        found = chain(sums(problem, axis), misspelt(reading, problem, axis), _descriptions(reading, labels))
        for label, cause in found:
            line = Line(Block(_cell_of(label, labels), name=label))
            yield Doubtful(line, cause, [ENDS[axis], "ignore"], label)


def _about_heads(reading: Reading, problem: Problem[Number], places: Container[str]) -> Iterator[Doubtful]:
    for name, cause in chain(odd_units(reading, problem), _unclear_amounts(reading, problem)):
        if name not in places and (name != "costs" or not reading.is_forced):
            yield Doubtful(Line(reading.parts[name]), cause, [name])


def _unclear_amounts(reading: Reading, problem: Problem[Number]) -> Iterator[tuple[str, str]]:
    if would_ship_nothing(reading, problem):
        yield (
            "demand",
            "if the demands are only maximums, the cheapest plan ships nothing. "
            "They can be read as plain demands",
        )
    has_capacities = reading.supply and "capacity" in words_in(reading.supply.name)
    if has_capacities and any(problem.supply[problem.sources.index(hub)] for hub in problem.hubs or ()):
        yield "supply", "a hub's capacity may be what can pass through it, and not a supply of its own"


def _about_corners(reading: Reading) -> Iterator[Doubtful]:
    """With the same labels on both sides, a corner such as To/From may show a matrix to be turned."""
    matrices = [
        (each.condition.name, each.line.part) for each in reading.stated if each.line.sides == ("route",)
    ]
    if not reading.is_whole_table and not reading.is_forced:
        matrices.append(("costs", reading.costs))
    for role, matrix in matrices:
        corner = _corner_of(matrix)
        if _is_against(corner, reading.transposed) and Atlas(reading).are_alike:
            rows = "destinations" if reading.transposed else "sources"
            cause = f"its corner says {quote(corner)}, but its rows are read as the {rows}"
            yield Doubtful(Line(matrix), cause, [role])


def _about_gains(reading: Reading) -> Iterator[Doubtful]:
    costs = reading.costs
    if reading.maximise or reading.is_forced:
        return
    for name in (_corner_of(costs), costs.name, costs.cells.grid.sheet or ""):
        if len(words_in(name)) <= LONGEST_TITLE and _speaks_of_gains(name):
            cause = "a larger total may be better. To maximise the total, give --maximize"
            yield Doubtful(Line(evolve(costs, name=name)), cause, ["costs"])
            return


def _speaks_of_gains(name: str) -> bool:
    words = set(words_in(name))
    return bool(words & GAINS) and (not words & COST or bool(words & {"saving", "savings", "selling"}))


def _corner_of(matrix: Costs) -> str:
    left, top = matrix.ends
    return top.rows[0].at(left.columns[0]) if left and top and isinstance(matrix, Block) else ""


def _is_against(corner: str, transposed: bool) -> bool:
    """Whether the corner's first word, which names the rows, names the other side than we read them as."""
    first = next(iter(words_in(corner)), "")
    return says_source(first) != says_destination(first) and says_source(first) == transposed


def _cell_of(label: str, labels: Area) -> Area:
    k = next((k for k, text in enumerate(labels.texts) if label_key(text) == label_key(label)), 0)
    i, j = divmod(k, len(labels.columns))
    return Area(labels.grid, [labels.rows[i]], [labels.columns[j]])


def _descriptions(reading: Reading, labels: Area) -> Iterator[tuple[str, str]]:
    """An assignment has no amounts to show where its matrix ends. Max is a common name."""
    if reading.supply or reading.is_forced or isinstance(reading.costs, Lanes):
        return
    odd = [label for label in labels.texts if _may_describe(label)]
    if odd in (labels.texts[: len(odd)], labels.texts[-len(odd) :]) and 2 * len(odd) < labels.size:
        cause = "it may describe the other numbers, and not be a part of the matrix"
        yield from ((label, cause) for label in odd if label != "Max")


def _may_describe(label: str) -> bool:
    return label == "#" or meaning_of(label) not in (None, "result")
