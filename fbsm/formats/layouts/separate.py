"""Costs, supplies and demands as separate blocks or lists, matched by label, by name or by size."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations, product

from attrs import evolve

from fbsm.errors import Fault, InputError, counted
from fbsm.formats.reading import SUPPLIES_FIRST, Evidence, Given, Objection, Proposal, Reading
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs, Lanes, plainest
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.labels import Places, label_key
from fbsm.formats.words.names import (
    Role,
    asks_to_maximise,
    has_total,
    names_margin,
    names_profit,
    names_total,
)
from fbsm.formats.words.vocabulary import NUMBERED, Told, words_in

_MOST_CANDIDATES = 12
_MOST_AMOUNTS = 4
_FURTHEST_LABELS = 8


def proposals(survey: Survey, given: Given) -> Iterator[Proposal]:
    taken = [part.cells for part in (*given.costs, given.supply, given.demand) if part]
    if taken:
        survey = evolve(survey, taken=[*survey.taken, *taken])
    matrices = [block for block in survey.blocks if block.role not in ("supply", "demand", "other")]
    matrices.sort(key=lambda block: block.cells.size, reverse=True)
    candidates: Sequence[Costs] = given.costs or [*survey.lanes, *matrices[:_MOST_CANDIDATES]]
    if given.assignment:
        yield from _assignments(survey, candidates, bool(given.costs))
    else:
        yield from _transportations(survey, candidates, matrices, given)


def _transportations(
    survey: Survey, candidates: Sequence[Costs], matrices: Sequence[Block], given: Given
) -> Iterator[Proposal]:
    vectors = [block for block in survey.blocks if block.is_vector and not _is_total(block)]
    readings = [reading for costs in candidates for reading in _with_amounts(survey, costs, vectors, given)]
    for reading in _priced_first(readings):
        yield evolve(reading, is_forced=bool(given.costs)) if given else _weighed(reading, matrices)
    if not readings and candidates:
        yield from _misfit(candidates[0], vectors, given)


def _is_total(block: Block) -> bool:
    """A lone number may also be an answer, or the number of an exercise."""
    name = block.name
    is_a_note = has_total(name) or meaning_of(name) == "result" or NUMBERED.intersection(words_in(name))
    return names_total(name) or (block.cells.size == 1 and bool(is_a_note))


def _priced_first(readings: list[Reading]) -> list[Reading]:
    """Where some matrix is named as costs, the others are not, unless one has the margins and no name."""
    if not any(reading.costs.role == "cost" for reading in readings):
        return readings
    return [reading for reading in readings if reading.costs.role == "cost" or _is_a_bare_tableau(reading)]


def _is_a_bare_tableau(reading: Reading) -> bool:
    costs, supply, demand = reading.costs, reading.supply, reading.demand
    return bool(supply and demand and not meaning_of(costs.name) and _is_tableau(costs, supply, demand))


def _reading(survey: Survey, costs: Costs, supply: Block | None, demand: Block | None) -> Reading:
    return Reading(
        layout="a list of lanes" if isinstance(costs, Lanes) else "separate blocks",
        evidence=Evidence.STATED,
        costs=costs,
        supply=supply,
        demand=demand,
        maximise=survey.book.maximise or asks_to_maximise(costs.name) or names_profit(costs.name),
    )


def _assignments(survey: Survey, candidates: Sequence[Costs], is_forced: bool) -> Iterator[Reading]:
    """Every block of several numbers is a candidate, so a piece of a broken matrix is not taken alone."""
    sizeable = [costs for costs in candidates if costs.cells.size > 2 and not _is_summary(costs)]
    candidates = sizeable or candidates
    readings = [
        evolve(_reading(survey, costs, None, None), layout="an assignment", is_forced=is_forced)
        for costs in candidates
    ]
    yield from _priced_first(readings) if all(costs.name for costs in candidates) else readings


def _is_summary(costs: Costs) -> bool:
    """Whether it is a plan or a margin. A line of ones is the margin of an assignment."""
    is_a_margin = names_margin(costs.name) or (isinstance(costs, Block) and costs.cells.distinct == ["1"])
    return costs.role == "plan" or (1 in costs.cells.shape and is_a_margin)


def _with_amounts(survey: Survey, costs: Costs, vectors: Sequence[Block], given: Given) -> Iterator[Reading]:
    if costs.cells.size < 2 and not given and not isinstance(costs, Lanes):
        return
    others = [vector for vector in vectors if vector is not costs]
    usable = others if given else _usable(survey, costs, others)
    found = _fitted(survey, costs, usable, given)
    for reading in found:
        if not _could_swap(reading, found):
            yield reading
        elif _comes_first(reading, usable):
            yield evolve(reading, notes=(SUPPLIES_FIRST,))


def _usable(survey: Survey, costs: Costs, vectors: list[Block]) -> list[Block]:
    """The vectors that may be its amounts. A table with margins has no others."""
    margins = [vector for vector in vectors if is_margin(vector, costs)]
    if not any(_is_tableau(costs, *pair) for pair in combinations(margins, 2)):
        return vectors
    return margins if _has_a_twin(survey, costs) else []


def _fitted(survey: Survey, costs: Costs, vectors: Sequence[Block], given: Given) -> list[Reading]:
    """The readings with the sources down the rows, or else those with the sources along the columns."""
    is_turned = _lean_to_columns(given.supply, costs) > _lean_to_columns(given.demand, costs)
    for transposed in (is_turned, not is_turned):
        source_axis, destination_axis = (1, 0) if transposed else (0, 1)
        supplies = _fitting(costs, source_axis, "supply", vectors, given.supply)
        demands = _fitting(costs, destination_axis, "demand", vectors, given.demand)
        readings = [
            _trimmed(evolve(_reading(survey, costs, supply, demand), transposed=transposed))
            for supply, demand in product(supplies, demands)
            if not supply.cells.overlaps(demand.cells)
        ]
        if readings:
            return readings
    return []


def _trimmed(reading: Reading) -> Reading:
    """A column such as Postcode, which the list of amounts does not have, is no part of the costs."""
    costs, amounts = reading.costs, reading.supply if reading.transposed else reading.demand
    if isinstance(costs, Lanes) or not (costs.column_labels and amounts and amounts.labels):
        return reading
    heads, places = costs.column_labels.texts, Places(amounts.labels.texts)
    kept = [j for j, head in enumerate(heads) if places.find(head) is not None or not meaning_of(head)]
    if len(kept) == len(heads):
        return reading
    return evolve(reading, costs=costs.part(range(len(costs.cells.rows)), kept))


def _lean_to_columns(amounts: Block | None, costs: Costs) -> int:
    """Returns 1 for amounts in line with the costs' columns, -1 for those beside their rows, or else 0."""
    if amounts is None or isinstance(costs, Lanes) or amounts.cells.grid is not costs.cells.grid:
        return 0
    if amounts.is_column:
        return -1 if is_margin(amounts, costs) else 0
    return 1 if list(amounts.cells.columns) == list(costs.cells.columns) else 0


def _has_a_twin(survey: Survey, costs: Costs) -> bool:
    """A lone table with margins is another layout's to read, but not one of two on a sheet."""
    cells = costs.cells
    alike = [b for b in survey.blocks if b.cells.grid is cells.grid and b.cells.shape == cells.shape]
    return len(alike) > 1 and min(cells.shape) > 1


def _could_swap(reading: Reading, readings: Sequence[Reading]) -> bool:
    return any((other.supply, other.demand) == (reading.demand, reading.supply) for other in readings)


def _comes_first(reading: Reading, vectors: Sequence[Block]) -> bool:
    """A column stands for the rows, and otherwise the first vector does."""
    pair = [vector for vector in vectors if vector in (reading.supply, reading.demand)]
    return not pair or min(pair, key=lambda vector: not vector.is_column) is reading.supply


def _fitting(
    costs: Costs, axis: int, role: Role, vectors: Sequence[Block], given: Block | None
) -> list[Block]:
    """The vectors that can be the amounts of the costs' rows (axis 0) or columns."""
    own = _own_columns(costs, axis, role)
    if given:
        return [given] if own else _matched(costs, axis, [given])
    named = [vector for vector in vectors if vector.role == role]
    # A list of its own comes before a column of the lanes, unless --role names that column.
    fitting = list(filter(_is_told, own)) or _matched(costs, axis, named) or own
    if fitting or any(vector.cells.size > 1 for vector in named):
        return plainest(fitting)[:_MOST_AMOUNTS]
    return _unnamed(costs, axis, vectors)


def _is_told(column: Block) -> bool:
    return isinstance(column.name, Told)


def _own_columns(costs: Costs, axis: int, role: Role) -> list[Block]:
    columns = costs.amounts if isinstance(costs, Lanes) else ()
    return [column for column in columns if column.labels is costs.ends[axis] and column.role == role]


def _unnamed(costs: Costs, axis: int, vectors: Sequence[Block]) -> list[Block]:
    """A line that speaks of money holds no amounts, whatever else it may be."""
    unnamed = [each for each in vectors if each.role is None and meaning_of(each.name) != "money"]
    return _matched(costs, axis, unnamed)[:_MOST_AMOUNTS]


def _matched(costs: Costs, axis: int, vectors: Sequence[Block]) -> list[Block]:
    """Those with the places' labels, or with their number where one of the two has no labels."""
    places, size = costs.ends[axis], costs.cells.shape[axis]
    wanted = set(map(label_key, places.distinct)) if places and vectors else set()
    matched = []
    for vector in vectors:
        vector = _relabelled(vector, wanted) if wanted else vector
        if wanted and vector.labels:
            if not wanted.isdisjoint(map(label_key, vector.labels.texts)):
                matched.append(vector)
        elif vector.cells.size == size and not isinstance(costs, Lanes):
            matched.append(vector)
    return matched


def _relabelled(vector: Block, wanted: set[str]) -> Block:
    """A list may have several columns before its amounts. The labels are in the one that matches."""
    cells = vector.cells
    if vector.is_column and not (vector.labels and wanted <= set(map(label_key, vector.labels.texts))):
        for column in reversed(range(max(0, cells.columns[0] - _FURTHEST_LABELS), cells.columns[0])):
            labels = cells.column(column)
            if wanted <= set(map(label_key, labels.texts)):
                return evolve(vector, row_labels=labels)
    return vector


def is_margin(vector: Block, matrix: Costs) -> bool:
    cells, around = vector.cells, matrix.cells
    if cells.grid is not around.grid or isinstance(matrix, Lanes):
        return False
    top, bottom = around.rows[0].number, around.rows[-1].number
    if vector.is_column:
        return (cells.rows[0].number, cells.rows[-1].number) == (top, bottom)
    is_near = top - 2 <= cells.rows[0].number <= bottom + 2
    return is_near and list(cells.columns) == list(around.columns)


def _is_tableau(costs: Costs, supply: Block, demand: Block) -> bool:
    """Whether the matrix has these margins, one on each side."""
    margins = is_margin(supply, costs) and is_margin(demand, costs) and supply.is_column != demand.is_column
    return margins and not costs.cells.grid.origin and bool(supply.role or demand.role)


def _weighed(reading: Reading, matrices: Sequence[Block]) -> Reading:
    costs, amounts = reading.costs, [part for part in (reading.supply, reading.demand) if part]
    if any(_owns_the_amounts(matrix, costs, amounts) for matrix in matrices):
        # They serve only if that other table proves to be a plan.
        return evolve(reading, evidence=Evidence.SHAPE)
    named = [part for part in amounts if _is_named(part, costs)]
    if named:
        return evolve(reading, evidence=Evidence.of_names(len(named)))
    is_guess = _is_crowded([costs, *amounts], matrices)
    evidence = Evidence.SHAPE if is_guess else Evidence.GAPS
    return evolve(reading, evidence=evidence, is_guess=is_guess, must_balance=True)


def _is_named(amounts: Block, costs: Costs) -> bool:
    """Whether words tie the amounts to the costs: their own name, or the labels of their places."""
    return bool(amounts.role or (all(costs.ends) and amounts.labels))


def _owns_the_amounts(matrix: Block, costs: Costs, amounts: Sequence[Block]) -> bool:
    """Whether they are the margins of another table that may hold the costs."""
    if matrix is costs or matrix.is_vector or not _is_tableau(matrix, *amounts):
        return False
    return matrix.role == "cost" or (matrix.role != "plan" and costs.role != "cost")


def _is_crowded(parts: Sequence[Costs], matrices: Sequence[Block]) -> bool:
    """Whether the parts touch or have many rivals, so that the gaps between them say little."""
    has_rivals = sum(block.cells.size > 2 for block in matrices) > 3
    return has_rivals or any(_touch(a.cells, b.cells) for a, b in permutations(parts, 2))


def _touch(upper: Area, lower: Area) -> bool:
    is_next = upper.grid is lower.grid and upper.rows[-1].number + 1 == lower.rows[0].number
    return is_next and not set(upper.columns).isdisjoint(lower.columns)


def _misfit(costs: Costs, vectors: Sequence[Block], given: Given) -> Iterator[Objection]:
    """The amounts are known, and no costs go with them."""
    named = {vector.role: vector for vector in reversed(vectors) if vector.cells.size > 1}
    supply, demand = given.supply or named.get("supply"), given.demand or named.get("demand")
    if supply and demand and (given or supply.is_column == demand.is_column):
        fault = Fault(expected=_what_would_fit(costs, supply, demand))
        yield Objection(Evidence.STATED if given else Evidence.NAMES, InputError(fault))


def _what_would_fit(costs: Costs, supply: Block, demand: Block) -> str:
    m, n = supply.cells.size, demand.cells.size
    if isinstance(costs, Lanes) or costs.cells.shape in ((m, n), (n, m)):
        return f"the labels of the supplies ({supply}) and of the demands ({demand}) to be those of {costs}"
    size = f"{counted(m, 'row')} of {counted(n, 'cost')}"
    return f"{size}, for the supplies ({supply}) and the demands ({demand}), but found {costs}"
