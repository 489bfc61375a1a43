"""The sources and the destinations of a reading, each with the cell of its amount."""

from collections.abc import Sequence
from functools import partial
from itertools import count

from attrs import frozen

from fbsm.errors import Fault, refuse
from fbsm.formats.building.values import Values
from fbsm.formats.cells.signs import unsigned
from fbsm.formats.reading import Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.words.labels import Places, label_key

NO_AMOUNT = -1
A_PLACE_WITH_AN_AMOUNT = "a place that has an amount"
AN_AMOUNT_FOR_EACH_PLACE = "one amount for each place that has costs"


@frozen
class Side:
    """The sources or the destinations, in the problem's order."""

    labels: Sequence[str]
    label_cells: Area | None
    amounts: Block | None
    places: Sequence[int]
    """Where each one's amount is in `amounts`. A hub may have NO_AMOUNT."""


def sides_of(reading: Reading, hubs: set[str], values: Values) -> list[Side]:
    costs, amounts = reading.costs, (reading.supply, reading.demand)
    if isinstance(costs, Lanes):
        ends = costs.ends[::-1] if reading.transposed else costs.ends
        return [_of_lanes(*pair, hubs, values) for pair in zip(ends, amounts, strict=True)]
    sizes = costs.cells.shape[::-1] if reading.transposed else costs.cells.shape
    return list(map(_of_a_matrix, reading.ends, sizes, amounts))


def hubs_of(reading: Reading) -> set[str]:
    """The places that both receive and send. A lane from a name to itself shows that it names two places."""
    lanes = reading.costs
    if not isinstance(lanes, Lanes) or reading.supply is None:
        return set()
    shared = set(map(label_key, lanes.sources.distinct)) & set(map(label_key, lanes.destinations.distinct))
    pairs = zip(lanes.sources.texts, lanes.destinations.texts, strict=True)
    return set() if not shared or any(label_key(a) == label_key(b) for a, b in pairs) else shared


def _of_lanes(ends: Area, amounts: Block | None, hubs: set[str], values: Values) -> Side:
    """The places of a list of lanes: those that have amounts, or else those that it names."""
    if amounts is None or amounts.labels is None:
        return Side(list(dict.fromkeys(_spellings(ends).values())), ends, None, ())
    if amounts.labels is ends:
        return _with_a_column(ends, amounts, hubs, values)
    return _with_a_list(ends, amounts, amounts.labels, hubs)


def _with_a_list(ends: Area, amounts: Block, labels: Area, hubs: set[str]) -> Side:
    # A list of all places may give each source a demand of 0, and each destination a supply of 0.
    known, texts = set(map(label_key, ends.distinct)), amounts.cells.texts
    kept = [k for k, label in enumerate(labels.texts) if texts[k] != "0" or label_key(label) in known]
    _refuse_repeats(labels, kept)
    unlisted = hubs.difference(label_key(labels.texts[k]) for k in kept)
    bare = [label for label in dict.fromkeys(_spellings(ends).values()) if label_key(label) in unlisted]
    return Side([*(labels.texts[k] for k in kept), *bare], labels, amounts, kept + [NO_AMOUNT] * len(bare))


def _with_a_column(ends: Area, amounts: Block, hubs: set[str], values: Values) -> Side:
    """Each row of a place repeats its amount, or leaves it empty."""
    spelling, texts = _spellings(ends), amounts.cells.texts
    places = dict.fromkeys(spelling.values(), NO_AMOUNT)
    for (written, text), k in dict(zip(zip(ends.texts, texts, strict=True), count())).items():
        label = spelling[written]
        first = places[label]
        if first == NO_AMOUNT or not texts[first]:
            places[label] = k
        elif text:
            _require_the_same(amounts, label, first, k, values)
    at = [k if texts[k] or label_key(label) not in hubs else NO_AMOUNT for label, k in places.items()]
    return Side(list(places), ends, amounts, at)


def _require_the_same(amounts: Block, label: str, first: int, second: int, values: Values) -> None:
    cells = amounts.cells
    numbers = values.reader(cells)
    if len({numbers.read(unsigned(cells.texts[k]), partial(cells.fault, k)) for k in (first, second)}) > 1:
        expected = f"{cells.texts[first]}, since {label} has one amount, the same in each of its rows"
        numbers.note(cells.fault(second, expected, label, amounts.name))


def _spellings(ends: Area) -> dict[str, str]:
    """Each label's first spelling, so that Leeds and LEEDS are one place."""
    first: dict[str, str] = {}
    return {label: first.setdefault(label_key(label), label) for label in ends.distinct}


def _of_a_matrix(labels: Area | None, size: int, amounts: Block | None) -> Side:
    """A matrix's rows or columns, with their amounts found by label where both have labels."""
    theirs = amounts.labels if amounts else None
    if labels and theirs and labels.texts != theirs.texts:
        return Side(labels.texts, labels, amounts, _matched(labels, theirs))
    known = labels or theirs
    return Side(known.texts if known else [""] * size, known, amounts, range(size))


def _matched(ours: Area, theirs: Area) -> list[int]:
    """Where each label of the costs stands among the labels of the amounts."""
    _refuse_repeats(theirs, range(theirs.size))
    places, faults = Places(theirs.texts), []
    found: dict[int, None] = {}
    for k, at in enumerate(map(places.find, ours.texts)):
        if at is None:
            faults.append(ours.fault(k, f"{A_PLACE_WITH_AN_AMOUNT}, {places.such_as}"))
        elif at in found:
            faults.append(ours.fault(k, "each place once"))
        else:
            found[at] = None
    expected = f"{AN_AMOUNT_FOR_EACH_PLACE}, {Places(ours.texts).such_as}"
    refuse(faults + [theirs.fault(k, expected) for k in range(theirs.size) if k not in found])
    return list(found)


def _refuse_repeats(labels: Area, among: Sequence[int]) -> None:
    first: dict[str, int] = {}
    faults: list[Fault] = [
        labels.fault(k, "each place once, but this one is listed twice")
        for k in among
        if first.setdefault(labels.texts[k], k) != k
    ]
    refuse(faults)
