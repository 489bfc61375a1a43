"""Costs, supplies and demands as separate blocks or lists, matched by label, by name or by size."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, permutations, product

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.reading import SUPPLIES_FIRST, Evidence, Given, Objection, Proposal, Reading
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs, Lanes
from fbsm.formats.words.labels import label_key
from fbsm.formats.words.names import Role, asks_to_maximise, names_margin, names_total

_MOST_CANDIDATES = 12
_FURTHEST_LABELS = 8


def proposals(survey: Survey, given: Given) -> Iterator[Proposal]:
    taken = [part.cells for part in (*given.costs, given.supply, given.demand) if part]
    blocks = [block for block in survey.blocks if not any(map(block.cells.overlaps, taken))]
    matrices = sorted((block for block in blocks if block.role not in ("supply", "demand")), key=_smallness)
    candidates: Sequence[Costs] = given.costs or [*survey.lanes, *matrices[:_MOST_CANDIDATES]]
    if given.assignment:
        yield from (evolve(each, is_forced=bool(given.costs)) for each in _assignments(survey, candidates))
        return
    vectors = [block for block in blocks if block.is_vector and not _is_total(block)]
    readings = [reading for costs in candidates for reading in _with_amounts(survey, costs, vectors, given)]
    readings = _priced_first(readings)
    yield from (_weighed(reading, readings, matrices, given) for reading in readings)
    if not readings:
        yield from _misfit(candidates, vectors, given)


def _smallness(block: Block) -> int:
    return -block.cells.size


def _is_total(block: Block) -> bool:
    return names_total(block.name) or (block.cells.size == 1 and "total" in block.name.casefold())


def _priced_first(readings: list[Reading]) -> list[Reading]:
    """Where some matrix is named as costs, the others are not."""
    return [reading for reading in readings if reading.costs.role == "cost"] or readings


def _reading(survey: Survey, costs: Costs, supply: Block | None, demand: Block | None) -> Reading:
    return Reading(
        layout="a list of lanes" if isinstance(costs, Lanes) else "separate blocks",
        evidence=Evidence.STATED,
        costs=costs,
        supply=supply,
        demand=demand,
        maximise=survey.book.maximise or asks_to_maximise(costs.name),
    )


def _assignments(survey: Survey, candidates: Sequence[Costs]) -> Iterator[Reading]:
    """Every block of several numbers is a candidate, so a piece of a broken matrix is not taken alone."""
    sizeable = [
        costs for costs in candidates if costs.cells.size > 2 and not _is_summary(costs)
    ] or candidates
    readings = [evolve(_reading(survey, costs, None, None), layout="an assignment") for costs in sizeable]
    yield from _priced_first(readings) if all(costs.name for costs in sizeable) else readings


def _is_summary(costs: Costs) -> bool:
    return costs.role == "plan" or (1 in costs.cells.shape and names_margin(costs.name))


def _with_amounts(survey: Survey, costs: Costs, vectors: Sequence[Block], given: Given) -> Iterator[Reading]:
    if costs.cells.size < 2 and not given and not isinstance(costs, Lanes):
        return
    others = [vector for vector in vectors if vector is not costs]
    margins = [vector for vector in others if _is_margin(vector, costs)]
    if not given and any(_is_tableau(costs, *pair) for pair in combinations(margins, 2)):
        if not _has_a_twin(survey, costs):
            return
        others = margins
    found = []
    for transposed in (False, True):
        supplies = _fitting(costs, int(transposed), "supply", others, given.supply)
        demands = _fitting(costs, int(not transposed), "demand", others, given.demand)
        for supply, demand in product(supplies, demands):
            if not supply.cells.overlaps(demand.cells):
                found.append(evolve(_reading(survey, costs, supply, demand), transposed=transposed))
        if found:
            break
    for reading in found:
        if not _could_swap(reading, found):
            yield reading
        elif _comes_first(reading, others):
            yield evolve(reading, notes=(SUPPLIES_FIRST,))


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
    if isinstance(costs, Lanes):
        places: Area | None = (costs.sources, costs.destinations)[axis]
        if own := [
            column for column in costs.amounts if column.role == role and not axis ^ (role == "demand")
        ]:
            return (
                [given]
                if given
                else _matched(costs, places, [v for v in vectors if v.role == role], 0) or own
            )
    else:
        places = (costs.row_labels, costs.column_labels)[axis]
    size = 0 if isinstance(costs, Lanes) else costs.cells.shape[axis]
    if given:
        return _matched(costs, places, [given], size)
    named = [vector for vector in vectors if vector.role == role and vector.cells.size > 1]
    fitting = _matched(costs, places, [vector for vector in vectors if vector.role == role], size)
    unnamed = [] if named else [vector for vector in vectors if vector.role is None]
    return list(islice(fitting or _matched(costs, places, unnamed, size), _MOST_CANDIDATES // 3))


def _matched(costs: Costs, places: Area | None, vectors: Sequence[Block], size: int) -> list[Block]:
    """Those with the places' labels, or with their number where one of the two has no labels."""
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
            labels = evolve(cells, columns=[column])
            if wanted <= set(map(label_key, labels.texts)):
                return evolve(vector, row_labels=labels)
    return vector


def _is_margin(vector: Block, matrix: Costs) -> bool:
    cells, around = vector.cells, matrix.cells
    if cells.grid is not around.grid or isinstance(matrix, Lanes):
        return False
    if vector.is_column:
        return (cells.rows[0].number, cells.rows[-1].number) == (
            around.rows[0].number,
            around.rows[-1].number,
        )
    is_near = around.rows[0].number - 2 <= cells.rows[0].number <= around.rows[-1].number + 2
    return is_near and list(cells.columns) == list(around.columns)


def _is_tableau(costs: Costs, supply: Block, demand: Block) -> bool:
    """Whether the matrix has these margins, one on each side."""
    margins = _is_margin(supply, costs) and _is_margin(demand, costs) and supply.is_column != demand.is_column
    return margins and not costs.cells.grid.origin and bool(supply.role or demand.role)


def _weighed(
    reading: Reading, readings: Sequence[Reading], matrices: Sequence[Block], given: Given
) -> Reading:
    costs, amounts = reading.costs, [part for part in (reading.supply, reading.demand) if part]
    if given:
        return evolve(reading, is_forced=bool(given.costs))
    has_labels = isinstance(costs, Lanes) or bool(costs.row_labels and costs.column_labels)
    names = sum(bool(part.role or (has_labels and part.labels)) for part in amounts)
    owners = [m for m in matrices if m is not costs and not m.is_vector and _is_tableau(m, *amounts)]
    if any(owner.role == "cost" or (owner.role != "plan" and costs.role != "cost") for owner in owners):
        # The amounts are another table's margins. They serve only if that table proves to be a plan.
        return evolve(reading, evidence=Evidence.SHAPE)
    if names:
        return evolve(reading, evidence=Evidence.of_names(names))
    is_crowded = sum(block.cells.size > 2 for block in matrices) > 3
    is_guess = is_crowded or any(_touch(a.cells, b.cells) for a, b in permutations((costs, *amounts), 2))
    return evolve(
        reading, evidence=Evidence.SHAPE if is_guess else Evidence.GAPS, is_guess=is_guess, must_balance=True
    )


def _touch(upper: Area, lower: Area) -> bool:
    is_next = upper.grid is lower.grid and upper.rows[-1].number + 1 == lower.rows[0].number
    return is_next and not set(upper.columns).isdisjoint(lower.columns)


def _misfit(candidates: Sequence[Costs], vectors: Sequence[Block], given: Given) -> Iterator[Objection]:
    """The amounts are known, and no costs go with them."""
    named = [vector for vector in vectors if vector.cells.size > 1]
    supply = given.supply or next((vector for vector in named if vector.role == "supply"), None)
    demand = given.demand or next((vector for vector in named if vector.role == "demand"), None)
    if not (supply and demand and candidates) or (not given and supply.is_column != demand.is_column):
        return
    costs = candidates[0]
    if isinstance(costs, Lanes) or (supply.cells.size, demand.cells.size) in (
        costs.cells.shape,
        costs.cells.shape[::-1],
    ):
        expected = (
            f"the labels of the supplies ({supply}) and of the demands ({demand}) to be those of {costs}"
        )
    else:
        expected = (
            f"{supply.cells.size} rows of {demand.cells.size} costs, for the supplies ({supply}) and the "
            f"demands ({demand}), but found {costs}"
        )
    yield Objection(Evidence.STATED if given else Evidence.NAMES, InputError(Fault(expected=expected)))
