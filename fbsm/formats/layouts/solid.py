"""A solid problem: a list of conveyances, and a column of the lanes or a table of costs for each."""

from collections.abc import Iterator, Sequence

from attrs import evolve

from fbsm.errors import InputError
from fbsm.formats.layouts import separate
from fbsm.formats.reading import Evidence, Given, Objection, Proposal, Reading
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs, Lanes
from fbsm.formats.words.labels import Places, label_key
from fbsm.formats.words.names import names_conveyance


def proposals(survey: Survey, given: Given) -> Iterator[Proposal]:
    capacities = next(filter(_lists_conveyances, survey.blocks), None)
    if capacities is None or capacities.row_labels is None:
        return
    try:
        first, further, place = _costs(survey, given, capacities.row_labels)
    except InputError as error:
        yield Objection(Evidence.CONVEYANCES, error)
        return
    if not first:
        return
    # The margins of the further tables only repeat the amounts.
    narrowed = evolve(survey, taken=[*survey.taken, capacities.cells, *_margins(survey, further)])
    for reading in separate.proposals(narrowed, evolve(given, costs=first)):
        if isinstance(reading, Reading):
            yield evolve(
                reading,
                layout=f"{reading.layout} for each conveyance",
                evidence=Evidence.CONVEYANCES,
                capacities=capacities,
                further_costs=further,
                conveyance_of_costs=place,
                is_forced=bool(given.costs),
                explained=_column_of_conveyances(reading.costs),
            )


def _margins(survey: Survey, tables: Sequence[Block]) -> list[Area]:
    return [
        each.cells
        for each in survey.blocks
        if each.role in ("supply", "demand") and any(separate.is_margin(each, table) for table in tables)
    ]


def _column_of_conveyances(costs: Costs) -> list[Area]:
    return [costs.conveyances] if isinstance(costs, Lanes) and costs.conveyances else []


def _lists_conveyances(block: Block) -> bool:
    if block.role != "supply" or not block.is_column or block.row_labels is None:
        return False
    return any(names_conveyance(row.at(block.row_labels.columns[0])) for row in block.cells.above(1))


def _costs(survey: Survey, given: Given, names: Area) -> tuple[Sequence[Costs], Sequence[Block], int]:
    """The lanes or the first table that has margins, the other tables, and the place of that table."""
    if len(set(map(label_key, names.texts))) < names.size:
        raise InputError(names.fault(0, "each conveyance once in this list"))
    lists = [each for each in given.costs or survey.lanes if isinstance(each, Lanes) and each.conveyances]
    if lists:
        return lists, (), 0
    tables = _tables(survey, names)
    k = next((k for k, table in enumerate(tables) if _margins(survey, [table])), 0)
    return tables[k : k + 1], [*tables[:k], *tables[k + 1 :]], k


def _tables(survey: Survey, names: Area) -> list[Block]:
    """Returns the table of each conveyance, or [] if none has one. Raises InputError if only some do."""
    known, tables = Places(names.texts), {}
    for block in reversed(survey.blocks):
        if block.role in (None, "cost") and not block.cells.overlaps(names.column(names.columns[0] + 1)):
            tables[_conveyance_of(block, known)] = block
    missing = [k for k in range(names.size) if k not in tables]
    if len(missing) == names.size:
        return []
    if missing:
        expected = "a conveyance that has a table under its name, or a column of lanes"
        raise InputError(names.fault(missing[0], expected))
    return [tables[k] for k in range(names.size)]


def _conveyance_of(block: Block, known: Places) -> int | None:
    """The name stands in the table's corner, above it, in its caption, or is its sheet's."""
    grid, left = block.cells.grid, max(0, block.cells.columns[0] - 1)
    names = [row.at(left) for row in reversed(block.cells.above(2))]
    found = map(known.find, [*names, grid.title, grid.sheet or ""])
    return next((k for k in found if k is not None), None)
