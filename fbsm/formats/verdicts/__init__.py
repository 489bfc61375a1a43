"""Every line beside a problem gets one verdict: it is used, it is set aside, or it is in doubt.

A line is a further column, a further row, a matrix or a note. Layouts find only the costs and amounts.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from fbsm.formats.cells.signs import relation_in
from fbsm.formats.containers.grid import Grid
from fbsm.formats.reading import Line, Reading, Stated
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs
from fbsm.formats.verdicts.judge import Aside, Doubtful, Judge, Verdict, as_told
from fbsm.formats.verdicts.lines import line_at, lines_of
from fbsm.formats.verdicts.margins import margins_of
from fbsm.formats.verdicts.places import ENDS, Atlas
from fbsm.formats.verdicts.roles import Marked
from fbsm.formats.verdicts.tables import TAKEN, tables_in
from fbsm.formats.verdicts.wording import rules_in
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.names import names_demand, names_supply, role_of
from fbsm.formats.words.vocabulary import Told
from fbsm.model.conditions.catalogue import HUBS, RELATIONS
from fbsm.model.left_out import LeftOut

_MOST_NAMED_ON_A_SHEET = 3


class Verdicts(NamedTuple):
    used: list[Stated]
    left_out: list[LeftOut]
    doubtful: list[Doubtful]


def verdicts_on(reading: Reading, files: Marked, named_parts: frozenset[str]) -> Verdicts:
    """`named_parts` says which of the costs, the supply and the demand were named by an option."""
    atlas, working = Atlas(reading), _working(reading, files)
    grids = [grid for grid in files.grids if grid not in working]
    lines, sentences = _lines(reading, grids, atlas)
    lines += [line_at(cells, head, atlas) for cells, head in files.ranges]
    judge = Judge(reading, named_parts, lines)
    verdicts = [_verdict(line, judge, files) for line in lines]
    verdicts += [_verdict_on_words(line, reading, files) for line in sentences]
    verdicts = list(_without_second_lines(verdicts, reading))
    aside = [each.line.part for each in verdicts if isinstance(each, Aside)]
    return Verdicts(
        [*_signed_amounts(reading), *(each for each in verdicts if isinstance(each, Stated))],
        _summed_up(aside, reading, working),
        [each for each in verdicts if isinstance(each, Doubtful)],
    )


def _verdict(line: Line, judge: Judge, files: Marked) -> Verdict:
    if role := files.role_of(line.part.name):
        return as_told(line, role)
    verdict = judge.verdict(line)
    return Aside(line) if verdict and judge.reading.is_a_model else verdict


def _verdict_on_words(line: Line, reading: Reading, files: Marked) -> Verdict:
    if files.role_of(line.part.name) == "ignore" or reading.is_a_model:
        return Aside(line)
    return Doubtful(line, "it may state a rule. Write the rule into the tables, since no sentence is read")


def _lines(reading: Reading, grids: Sequence[Grid], atlas: Atlas) -> tuple[list[Line], list[Line]]:
    """The lines that are not empty, and the rows of words that may matter."""
    taken = [*(part.cells for part in reading.all_parts), *reading.explained]
    lines: list[Line] = []
    for table in (reading.costs, *reading.further_costs):
        margins, covered = margins_of(table, atlas, reading.areas)
        lines += margins
        taken += [*covered, *table.areas]
    sentences: list[Line] = []
    used_grids = {part.cells.grid for part in reading.all_parts}
    for grid in grids:
        titles = [] if grid in used_grids else [grid.title, grid.sheet or ""]
        for area in tables_in(grid, taken, atlas):
            lines += [*_hubs_in(area, atlas), *lines_of(area, atlas, titles)]
            sentences += rules_in(area, atlas)
    return [line for line in lines if set(line.part.cells.distinct) - {"", TAKEN}], sentences


def _hubs_in(table: Area, atlas: Atlas) -> Iterator[Line]:
    """A row that lists the hubs after the word Hubs."""
    for row in table.rows:
        head = row.at(table.columns[0])
        if (head.role if isinstance(head, Told) else head.casefold().rstrip(":")) == HUBS.name:
            cells = Area(table.grid, [row], [c for c in table.columns[1:] if row.at(c)])
            if all(atlas.is_a_place(text) or not meaning_of(text) for text in cells.texts):
                yield Line(Block(cells, name=head), ("hub",))


def _signed_amounts(reading: Reading) -> Iterator[Stated]:
    for record, side, amounts in zip(RELATIONS, ENDS, (reading.supply, reading.demand), strict=True):
        if amounts and any(map(relation_in, amounts.cells.distinct)):
            yield Stated(record, Line(amounts, (side,)))


def _without_second_lines(verdicts: Sequence[Verdict], reading: Reading) -> Iterator[Verdict]:
    """Two charges of one kind may be meant to be added, or one may replace the other."""
    seen = set()
    for verdict in verdicts:
        if isinstance(verdict, Stated):
            sheet = verdict.line.part.cells.grid.sheet if reading.further_costs else None
            if (verdict.condition, sheet) in seen:
                verdict = Doubtful(verdict.line, f"another line gives {verdict.condition.name} already")
            else:
                seen.add((verdict.condition, sheet))
        yield verdict


def _working(reading: Reading, files: Marked) -> list[Grid]:
    """A document states its problem first. From its first plan or next tableau on, it shows working."""
    book, used = next(iter(files.books.values())), {part.cells.grid for part in reading.all_parts}
    others = [grid for grid in book.grids if grid not in used and book.form == "document"]
    return others[len(list(takewhile(lambda grid: not _is_working(grid), others))) :]


def _is_working(grid: Grid) -> bool:
    heads = [text for row in grid.rows[:2] for text in row.cells]
    labels = [row.at(0) for row in grid.rows[1:]]
    is_a_tableau = any(map(names_supply, heads)) and any(map(names_demand, labels))
    return is_a_tableau or "plan" in map(role_of, [grid.title, *heads])


def _summed_up(aside: Sequence[Costs], reading: Reading, working: Sequence[Grid]) -> list[LeftOut]:
    """A sheet that gives nothing is named as a whole, and a long list is cut short."""
    used, main = {part.cells.grid for part in reading.all_parts}, reading.costs.cells.grid.file
    counts = Counter(part.cells.grid for part in aside)
    named: dict[LeftOut, None] = {}
    for part in aside:
        grid = part.cells.grid
        if grid not in used and grid.sheet and counts[grid] > _MOST_NAMED_ON_A_SHEET:
            name, where = "", f"sheet {grid.sheet!r}"
        else:
            name, where = "" if grid.origin or part.name == grid.sheet else str(part.name), part.cells.where
        named[LeftOut(name, where if grid.file == main else f"{where} in {grid.file}")] = None
    if working:
        first, last = working[0].sheet, working[-1].sheet
        named[LeftOut("", f"table {first}" if first == last else f"tables {first} to {last}")] = None
    return list(named)
