"""The whole of a head that takes two rows, or that a title or a sheet's name completes."""

from fbsm.formats.cells.numbers import Covered, is_number
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.area import place_of
from fbsm.formats.survey.labelling import joined
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.names import role_of
from fbsm.formats.words.units import unit_of
from fbsm.formats.words.vocabulary import Told

_BARE_BOUNDS = ("min", "max")
_MOST_WORDS_ABOVE = 3


def whole_head(grid: Grid, heads: Row, column: int) -> str:
    """The head of a column, after any word over it that adds to its meaning."""
    own, upper = heads.at(column), _word_above(grid, heads, column)
    says_something = meaning_of(upper) or unit_of(upper) != unit_of("")
    if isinstance(own, Told) or not says_something or upper == own:
        return own
    return upper if isinstance(upper, Told) else joined([upper, own])


def _word_above(grid: Grid, heads: Row, column: int) -> str:
    """What stands over the first column is a title, and so is a long text."""
    place = place_of(heads, grid)
    if not place or grid.collapsed or not any(heads.cells[:column]):
        return ""
    above = grid.rows[place - 1]
    if any(map(is_number, above.cells[: column + 1])):
        return ""
    while not above.at(column) and _is_spanned(above, heads, column):
        column -= 1
    return above.at(column) if len(above.at(column).split()) <= _MOST_WORDS_ABOVE else ""


def _is_spanned(above: Row, heads: Row, column: int) -> bool:
    """Whether the word on the left holds for this column too, as Days does over Min and Max."""
    is_a_pair = all(heads.at(c).casefold() in _BARE_BOUNDS for c in (column - 1, column))
    return is_a_pair or isinstance(above.at(column), Covered)


def all_that_names(amounts: Block, role: str) -> str:
    """The head of the supplies or the demands, with any title or sheet that names them too."""
    cells, head = amounts.cells, amounts.name
    titles = [cells.grid.title, cells.grid.sheet or ""]
    if amounts.is_column and head and not cells.grid.origin:
        for row in cells.above(3):
            titles.append(row.at((amounts.labels or cells).columns[0]))
            if row.at(cells.columns[0]) == amounts.name:
                head = whole_head(cells.grid, row, cells.columns[0])
    return " ".join(
        [head, *(title for title in sorted(set(titles) - {amounts.name}) if role_of(title) == role)]
    )
