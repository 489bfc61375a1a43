"""Turns the cells of a reading into numbers, or into their ranks."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from attrs import frozen

from fbsm.errors import Fault
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.cells.signs import unsigned
from fbsm.formats.containers.grid import Grid
from fbsm.formats.survey.area import Area
from fbsm.fuzzy.draft import Draft, Printed, draft_of

if TYPE_CHECKING:
    from fbsm.fuzzy.ranking import Ranking


@frozen
class Spelling:
    """How cells become numbers."""

    decimal: DecimalMark | None = None
    ranking: "Ranking | None" = None


class Values:
    """Reads cells and keeps their faults. Each grid has a decimal mark of its own."""

    def __init__(self, costs: Area, others: Sequence[Area], spelling: Spelling) -> None:
        self.ranking = spelling.ranking
        self.printed: dict[str, Printed] = {}
        """Under a ranking, what each text was before it was ranked."""
        self._readers: dict[Grid, NumberReader] = {}
        for grid in dict.fromkeys(area.grid for area in (*others, costs)):
            texts = _texts_of(grid, costs, others)
            self._readers[grid] = NumberReader(texts, spelling.decimal, grid.mark)

    def reader(self, cells: Area) -> NumberReader:
        return self._readers[cells.grid]

    def number(self, cells: Area, text: str, fault: Callable[[str], Fault]) -> Draft:
        numbers = self.reader(cells)
        if self.ranking is None:
            return numbers.read_in_order(text, fault)
        from fbsm.fuzzy.ranking.formula import FormulaError

        self.printed[text] = numbers.read_printed(text, fault)
        try:
            return draft_of(self.ranking.rank(self.printed[text]))
        except FormulaError as error:
            return numbers.note(fault(str(error)))

    def refuse_faults(self) -> None:
        for numbers in self._readers.values():
            numbers.note_suspects()
            numbers.finish()


def _texts_of(grid: Grid, costs: Area, others: Sequence[Area]) -> Iterator[str]:
    """Only amounts may have signs, and the costs are too many to look at for nothing."""
    for area in others:
        if area.grid is grid:
            yield from map(unsigned, area.distinct)
    if costs.grid is grid:
        yield from costs.texts
