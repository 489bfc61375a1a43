"""What to tell the reader of a file that has no reading, or more than one. Each option given here works."""

import shlex
from collections.abc import Iterator, Sequence
from itertools import islice

from attrs import evolve

from fbsm.errors import Fault, counted, quote
from fbsm.formats.cells.numbers import is_number
from fbsm.formats.containers.grid import Unfollowed
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.reading import SUPPLIES_FIRST, Reading
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs, Lanes
from fbsm.formats.words.names import role_of

SPACES = Fault(
    expected=(
        "clear numbers, but a space may separate two columns or the thousands of a number; "
        "put commas between the columns, or take the spaces out of the numbers"
    )
)
WITHOUT_THE_MODEL = Fault(
    expected="tables that can be read without the model. Name them with --costs, --supply and --demand"
)

_MOST_LISTED = 6
_WANTED = "a table of costs, with supplies and demands"
_PLURALS = {"supply": "supplies", "demand": "demands"}


def what_was_found(survey: Survey, unlikely: Sequence[Reading]) -> Fault:
    found: list[Costs] = [*survey.lanes, *survey.blocks]
    if not found:
        return _no_numbers(survey)
    roles = {part.role for part in found} | {
        column.role for lanes in survey.lanes for column in lanes.amounts
    }
    missing = [role for role in _PLURALS if role not in roles]
    largest = max(part.cells.size for part in found)
    likely = [reading for reading in unlikely if reading.costs.cells.size * 3 >= largest]
    ways = list(names_for_two_ends(survey)) or _remedies(found, missing, likely)
    remedies = " ".join([*islice(_slips(survey), 1), *ways])
    return Fault(expected=f"{_WANTED}, but found {', '.join(_listed(found, missing))}. {remedies}")


def names_for_two_ends(survey: Survey) -> Iterator[str]:
    """Advises on two columns that name one part, as Demand from and Demand to do."""
    for block in survey.blocks:
        heads = block.column_labels.texts if block.column_labels else []
        for role in _PLURALS:
            if len(heads) == 2 and set(map(role_of, heads)) == {role}:
                yield (
                    f"If {block.cells.where} holds the two ends of each {role}, name its columns "
                    f"Low {role} and High {role}. To use only one column, give its range with --{role}."
                )


def _no_numbers(survey: Survey) -> Fault:
    if any(len(grid.rows) > MOST_BLOCK_ROWS for grid in survey.book.grids):
        return Fault(expected=f"{_WANTED}; only a list of lanes may have more than {MOST_BLOCK_ROWS:,} rows")
    return Fault(expected=f"{_WANTED}, but found no numbers")


def _listed(found: Sequence[Costs], missing: Sequence[str]) -> Iterator[str]:
    largest = sorted(found, key=lambda part: -part.cells.size)[:_MOST_LISTED]
    yield from (_described(part) for part in found if part in largest)
    if len(found) > len(largest):
        yield counted(len(found) - len(largest), "smaller block")
    if missing:
        absent = " or ".join(_PLURALS[role] for role in missing)
        yield f"and no {absent} by that name" if len(found) > 1 else f"and no {absent}"


def _slips(survey: Survey) -> Iterator[str]:
    """Cells that end a row of numbers, and are nearly numbers themselves."""
    for cells in (block.cells for block in survey.blocks):
        beside = Area(cells.grid, cells.rows[:1], [cells.columns[-1] + 1])
        if beside.texts[0][:1].isdigit() and not is_number(beside.texts[0]):
            yield f"{quote(beside.texts[0])} at {beside.where} is not a number."


def _described(part: Costs) -> str:
    has_a_role = isinstance(part, Block) and part.role not in (None, "other")
    return f"{part} ({part.role})" if has_a_role else str(part)


def _remedies(found: Sequence[Costs], missing: Sequence[str], unlikely: Sequence[Reading]) -> list[str]:
    remedies = [
        f"If it has {_parts(reading)}, give {_options(reading)}."
        for reading in unlikely[:2]
        if _options(reading)
    ]
    matrices = [part for part in found if part.role not in ("supply", "demand")]
    if len(matrices) != 1 or not missing:
        remedies.append("Name the three parts with --costs, --supply and --demand, each a range or a file.")
        return remedies
    options = " and ".join(f"--{role}" for role in missing)
    remedies.append(f"Give what is missing with {options}, as a file or a range.")
    return [*remedies, "If every amount is 1, give --assignment."] if len(missing) == 2 else remedies


def several_readings(readings: Sequence[Reading]) -> Fault:
    sheets = [reading.costs.cells.grid.sheet for reading in readings]
    if len(set(sheets)) == len(sheets) and all(reading.is_whole_table for reading in readings):
        return choose_a_sheet(sheets)
    ways = [
        f"{_parts(r)} (give {_options(r)})" if _options(r) else _parts(r) for r in readings[:_MOST_LISTED]
    ]
    expected = f"one way to read the file, but there are {len(readings)}: {'; or '.join(ways)}"
    if SUPPLIES_FIRST in readings[0].notes:
        expected += ". If the demands come first, exchange --supply and --demand"
    return Fault(expected=expected)


def choose_a_sheet(sheets: Sequence[str | None], option: str = "--sheet") -> Fault:
    return Fault(expected=f"one table; use {option} to choose one of {', '.join(map(repr, sheets))}")


def plan_for_costs(reading: Reading, survey: Survey) -> Fault:
    others = [block for block in survey.blocks if block.cells.shape == reading.costs.cells.shape]
    rivals = [block for block in others if not block.cells.overlaps(reading.costs.cells)]
    meant = evolve(reading, costs=rivals[0]) if rivals else reading
    return Fault(
        expected=(
            f"costs, but the numbers at {reading.costs.cells.where} add up to the amounts, as shipments do. "
            f"If the costs are at {meant.costs.cells.where}, give {_options(meant)}."
        )
    )


def cannot_follow(part: Unfollowed) -> Fault:
    expected = f"a model that fbsm can understand, but it cannot use {part.text}, since {part.cause}"
    return Fault(file=part.file, row=part.row, expected=expected)


def guessed(reading: Reading) -> str:
    return f"the amounts have no names, so the file was read as having {_parts(reading)}"


def chosen_by_totals(best: Reading, other: Reading) -> str:
    how = f"; for that, give {_options(other)}" if _options(other) else ""
    return (
        f"read as having {_parts(best)}, since those totals agree best. "
        f"It could also have {_parts(other)}{how}"
    )


def _parts(reading: Reading) -> str:
    costs = reading.costs
    size = "lanes with" if isinstance(costs, Lanes) else "{}×{}".format(*costs.cells.shape)
    if not (reading.supply and reading.demand):
        return f"{size} costs at {costs.cells.where}"
    supply, demand = reading.supply.cells.where, reading.demand.cells.where
    return f"{size} costs at {costs.cells.where}, supplies at {supply} and demands at {demand}"


def _options(reading: Reading) -> str:
    """The options that force this reading. Empty where its cells have no addresses."""
    parts, costs = reading.parts, reading.costs
    if any((part.cells.grid.origin or "").startswith(("numbers ", "the ")) for part in parts.values()):
        return ""
    own = costs.amounts if isinstance(costs, Lanes) else ()
    named = {name: part.cells.where for name, part in parts.items() if part not in own}
    return " ".join(f"--{name} {shlex.quote(where)}" for name, where in named.items())
