"""Doubts about the costs and the amounts themselves: a line of totals, a misspelt place, an odd unit."""

from collections.abc import Iterator
from itertools import chain

from fbsm.formats.reading import Line, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.verdicts.finding.places import ENDS
from fbsm.formats.verdicts.parts.misspelt import misspelt
from fbsm.formats.verdicts.parts.sums import sums
from fbsm.formats.verdicts.parts.units import odd_units
from fbsm.formats.verdicts.roles import Marked
from fbsm.formats.verdicts.verdict import Doubtful
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.labels import label_key
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem


def doubts_about_parts(reading: Reading, problem: Problem[Number], files: Marked) -> Iterator[Doubtful]:
    """A label or a head that --role has named is not doubted."""
    if reading.is_a_model:
        return
    doubts = chain(_about_places(reading, problem), _about_units(reading, problem))
    yield from (doubt for doubt in doubts if not files.role_of(doubt.name))


def _about_places(reading: Reading, problem: Problem[Number]) -> Iterator[Doubtful]:
    for axis, labels in enumerate(reading.ends):
        if labels is None:
            continue
        found = chain(sums(problem, axis), misspelt(reading, problem, axis), _descriptions(reading, labels))
        for label, cause in found:
            line = Line(Block(_cell_of(label, labels), name=label))
            yield Doubtful(line, cause, [ENDS[axis], "ignore"], label)


def _about_units(reading: Reading, problem: Problem[Number]) -> Iterator[Doubtful]:
    for name, cause in odd_units(reading, problem):
        if name != "costs" or not reading.is_forced:
            yield Doubtful(Line(reading.parts[name]), cause, [name], reading.parts[name].name)


def _cell_of(label: str, labels: Area) -> Area:
    k = next((k for k, text in enumerate(labels.texts) if label_key(text) == label_key(label)), 0)
    i, j = divmod(k, len(labels.columns))
    return Area(labels.grid, [labels.rows[i]], [labels.columns[j]])


def _descriptions(reading: Reading, labels: Area) -> Iterator[tuple[str, str]]:
    """An assignment has no amounts to show where its matrix ends. Max is a common name."""
    if reading.supply or reading.is_forced or isinstance(reading.costs, Lanes):
        return
    odd = [label for label in labels.texts if meaning_of(label) in ("description", "limit", "money")]
    if odd == labels.texts[-len(odd) :] and 2 * len(odd) < labels.size:
        cause = "it may describe the others, and be no part of the matrix"
        yield from ((label, cause) for label in odd if label != "Max")
