"""What --role says about the files of a problem."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from attrs import evolve, frozen

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.grid import Book, Grid
from fbsm.formats.reading import Reading, Stated
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.labelling import joined
from fbsm.formats.survey.ranges import is_a_range, is_called
from fbsm.formats.verdicts.finding.places import ENDS
from fbsm.formats.verdicts.marks import Range, range_at, with_marks
from fbsm.formats.words.labels import label_key
from fbsm.formats.words.vocabulary import Told
from fbsm.model.conditions.catalogue import BY_NAME
from fbsm.model.left_out import LeftOut

PARTS = ("costs", "supply", "demand")


@frozen
class Marked:
    """The files of a problem, with the roles marked in them."""

    books: Mapping[str, Book]
    """By file. The first is the problem's own."""
    heads: Mapping[str, str]
    """The role of each name that is no range, by the name's `label_key`."""
    places_of_parts: Mapping[str, str]
    """The ranges, sheets and parameters that are the costs, the supplies or the demands."""
    ranges: Sequence[tuple[Area, Told]]
    """The other ranges with their heads. Their cells are empty in the books, so no layout takes them."""
    ignored: Sequence[LeftOut]
    """The sheets and parameters that were taken out of the books."""

    @property
    def grids(self) -> list[Grid]:
        return _grids_of(self.books)

    def role_of(self, head: str) -> str | None:
        return head.role if isinstance(head, Told) else self.heads.get(label_key(head))

    def fault_in(self, reading: Reading) -> Fault | None:
        """Says where the reading goes against a role. Another reading may follow them all."""
        if not self.heads:
            return None
        for name in self._misused(reading):
            expected = (
                f"a name that can have the role {self.role_of(name)}; the tables cannot be read in that way"
            )
            return Fault(file="--role", found=name, expected=expected)
        return None

    def _misused(self, reading: Reading) -> Iterator[str]:
        """The names that have another use in the reading than their role, or that lack the use."""
        uses = {part.name: role for role, part in reading.parts.items()}
        for side, labels in zip(ENDS, reading.ends, strict=True):
            uses |= dict.fromkeys(labels.distinct if labels else (), side)
        yield from (name for name, use in uses.items() if self.role_of(name) not in (None, use))
        for name, role in self.heads.items():
            if role in reading.parts and self.role_of(reading.parts[role].name) != role:
                yield name

    def refuse_idle_roles(self, stated: Sequence[Stated]) -> None:
        """A side condition that was asked for must not be lost."""
        used = {label_key(each.line.part.name) for each in stated}
        for name, role in self.heads.items():
            if role in BY_NAME and name not in used:
                expected = f"the heading of a row or column that holds {role}; name its cells by their range"
                raise InputError(Fault(file="--role", found=name, expected=expected))

    def name_for(self, head: str, cells: Area) -> str:
        """How --role can name these cells: by their head, unless something else has that head too."""
        if cells.grid.origin:
            return cells.grid.origin.removeprefix("param ")
        if head[:1].isalnum() and sum(_count_of(head, grid) for grid in self.grids) == 1:
            return head
        is_elsewhere = cells.grid.file != self.grids[0].file and not cells.grid.sheet
        where = f"{cells.grid.file}!{cells.where}" if is_elsewhere else cells.where
        # A lone D2 could be a label.
        return where if ":" in where or "!" in where else f"{where}:{where}"


def marked(books: Mapping[str, Book], roles: Mapping[str, str]) -> Marked:
    grids = _grids_of(books)
    places, heads, ranges = _sorted(roles, grids)
    ignored = [grid for grid in grids if heads.get(_own_name(grid)) == "ignore"]
    kept = {grid: with_marks(grid, heads, ranges) for grid in grids if grid not in ignored}
    return Marked(
        books={file: book.with_grids(kept) for file, book in books.items()},
        heads=heads,
        places_of_parts=places,
        ranges=list(_lines_of(ranges, kept)),
        ignored=[LeftOut("", grid.origin or f"sheet {grid.sheet!r}") for grid in ignored],
    )


def _sorted(
    roles: Mapping[str, str], grids: Sequence[Grid]
) -> tuple[dict[str, str], dict[str, str], list[Range]]:
    """The places of parts, the heads, and the other ranges. A head that looks like a range is a head."""
    places, heads, ranges = {}, {}, []
    for name, role in roles.items():
        is_cells = is_a_range(name) and not is_in(name, grids)
        if role in PARTS and (is_cells or any(is_called(grid, name) for grid in grids)):
            places[role] = name
        elif is_cells:
            ranges.append(range_at(name, role, grids))
        else:
            heads[label_key(name)] = role
    return places, heads, ranges


def _lines_of(ranges: Sequence[Range], kept: Mapping[Grid, Grid]) -> Iterator[tuple[Area, Told]]:
    """Each area belongs to the marked grid, but keeps the rows that still hold its cells."""
    for each in ranges:
        if each.is_a_line and each.cells.grid in kept:
            yield evolve(each.cells, grid=kept[each.cells.grid]), each.name


def is_in(name: str, grids: Sequence[Grid]) -> bool:
    """Whether the name is that of a head, a title, a sheet or a parameter."""
    return any(_count_of(name, grid) or is_called(grid, name) for grid in grids)


def _grids_of(books: Mapping[str, Book]) -> list[Grid]:
    return [grid for book in books.values() for grid in book.grids]


def _count_of(name: str, grid: Grid) -> int:
    key = label_key(name)
    cells = chain([grid.sheet or "", grid.title], _split_titles(grid), *(row.cells for row in grid.rows))
    return sum(label_key(cell) == key for cell in cells if cell[:1].casefold() == key[:1] or cell == name)


def _split_titles(grid: Grid) -> Iterator[str]:
    """In aligned text, the words of a title arrive as cells of their own."""
    if grid.collapsed:
        yield from (joined(row.cells) for row in grid.rows if 1 < len(row.cells) < 12)


def _own_name(grid: Grid) -> str:
    return label_key((grid.origin or grid.sheet or "").removeprefix("param "))
