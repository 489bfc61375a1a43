"""Finds the lines and the sentences that stand beside a reading."""

from collections.abc import Iterator, Sequence

from fbsm.formats.cells.numbers import is_number
from fbsm.formats.cells.signs import SIGNS
from fbsm.formats.containers.grid import Grid
from fbsm.formats.reading import Line
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.labelling import joined
from fbsm.formats.survey.parts import Block
from fbsm.formats.verdicts.finding.lines import lines_of
from fbsm.formats.verdicts.finding.margins import margins_of
from fbsm.formats.verdicts.finding.places import Atlas
from fbsm.formats.verdicts.finding.tables import TAKEN, tables_in
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.vocabulary import Told
from fbsm.model.conditions.catalogue import HUBS

_MOST_SENTENCES = 200
_MOST_WORDS = 300


def beside(atlas: Atlas, grids: Sequence[Grid]) -> tuple[list[Line], list[Line]]:
    """The lines that are not empty, and the sentences, each with its text as its head."""
    reading = atlas.reading
    own: list[Area] = []
    lines, taken = [], [*(part.cells for part in reading.all_parts), *reading.explained]
    for table in reading.cost_tables:
        margins, covered = margins_of(table, atlas, reading.areas)
        lines += margins
        own += covered
        taken += [*covered, *table.areas]
    sentences: list[Line] = []
    for grid in grids:
        titles = [] if grid in reading.grids else [grid.title, grid.sheet or ""]
        for area in tables_in(grid, taken, own, atlas):
            lines += [*_hubs_in(area, atlas), *lines_of(area, atlas, titles)]
            sentences += _sentences_in(area, atlas)
    return _without_idle(lines, sentences)


def _without_idle(lines: list[Line], sentences: list[Line]) -> tuple[list[Line], list[Line]]:
    """An empty line says nothing, and a sentence that heads a line is judged as that line."""
    lines = [line for line in lines if set(line.part.cells.distinct) - {"", TAKEN}]
    heads = {line.part.name for line in lines if meaning_of(line.part.name)}
    return lines, [sentence for sentence in sentences if sentence.part.name not in heads]


def _hubs_in(table: Area, atlas: Atlas) -> Iterator[Line]:
    """A row that lists the hubs after the word Hubs."""
    for row in table.rows:
        head = row.at(table.columns[0])
        if (head.role if isinstance(head, Told) else head.casefold().rstrip(":")) == HUBS.name:
            cells = Area(table.grid, [row], [c for c in table.columns[1:] if row.at(c)])
            if all(atlas.is_a_place(text) or not meaning_of(text) for text in cells.texts):
                yield Line(Block(cells, name=head), ("hub",))


def _sentences_in(table: Area, atlas: Atlas) -> Iterator[Line]:
    for row in table.rows[:_MOST_SENTENCES]:
        cells = Area(table.grid, [row], [c for c in table.columns[:_MOST_WORDS] if row.at(c)])
        if _is_a_sentence(cells, atlas):
            yield Line(Block(cells, name=joined(cells.texts)))


def _is_a_sentence(cells: Area, atlas: Atlas) -> bool:
    """It is one cell, a name with a text, or a row of aligned text. Heads and records are no sentences."""
    texts = cells.texts
    if not texts or _is_spoken_for(texts) or atlas.holding(texts[1:]) or atlas.holding(texts):
        return False
    if cells.grid.collapsed:
        numbers = sum(map(is_number, texts))
        return len(texts) > 2 * numbers + 1 or not numbers or not SIGNS.isdisjoint(texts)
    return _is_a_remark(texts) and not atlas.is_a_place(texts[0]) and not is_number(texts[-1])


def _is_spoken_for(texts: Sequence[str]) -> bool:
    return any(text == TAKEN or isinstance(text, Told) for text in texts)


def _is_a_remark(texts: Sequence[str]) -> bool:
    """Three or more short texts are heads."""
    return len(texts) <= 2 or any(text.count(" ") > 3 for text in texts)
