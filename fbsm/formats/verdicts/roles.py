"""What --role says. The heads and the ranges that it names are marked before any layout looks at the file."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from attrs import evolve, frozen

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import is_value
from fbsm.formats.containers.grid import Book, Grid, Row
from fbsm.formats.reading import Reading, Stated
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.labelling import joined
from fbsm.formats.survey.ranges import area_at, is_a_range, is_called, without_words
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
        return next(
            (self._misfit(name) for name, role in self._uses(reading) if self.role_of(name) != role), None
        )

    def _uses(self, reading: Reading) -> Iterator[tuple[str, str]]:
        """The told names that the reading uses, with what it uses them for."""
        for name, role in self.heads.items():
            if role in reading.parts and self.role_of(reading.parts[role].name) != role:
                yield name, "nothing"
        yield from ((part.name, role) for role, part in reading.parts.items() if self.role_of(part.name))
        for role, labels in zip(("source", "destination"), reading.ends, strict=True):
            told = (label for label in (labels.distinct if labels else ()) if isinstance(label, Told))
            yield from ((label, role) for label in told)

    def _misfit(self, name: str) -> Fault:
        expected = (
            f"a name that can have the role {self.role_of(name)}; the tables cannot be read in that way"
        )
        return Fault(file="--role", found=name, expected=expected)

    def refuse_idle_roles(self, stated: Sequence[Stated]) -> None:
        """A side condition that was asked for must not be lost."""
        used = {label_key(each.line.part.name) for each in stated}
        for name, role in self.heads.items():
            if role in BY_NAME and name not in used:
                expected = f"the head of a line that holds {role}; name its cells by their range"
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
    places = {role: name for name, role in roles.items() if role in PARTS and _is_a_place(name, grids)}
    others = {name: role for name, role in roles.items() if places.get(role) != name}
    ranges = {name: role for name, role in others.items() if _is_only_a_range(name, grids)}
    heads = {label_key(name): role for name, role in others.items() if name not in ranges}
    return _with_marks(books, heads, places, [_range(name, role, grids) for name, role in ranges.items()])


def is_in(name: str, grids: Sequence[Grid]) -> bool:
    """Whether the name is that of a head, a title, a sheet or a parameter."""
    return any(_count_of(name, grid) or is_called(grid, name) for grid in grids)


def _grids_of(books: Mapping[str, Book]) -> list[Grid]:
    return [grid for book in books.values() for grid in book.grids]


def _is_only_a_range(name: str, grids: Sequence[Grid]) -> bool:
    return is_a_range(name) and not is_in(name, grids)


def _is_a_place(name: str, grids: Sequence[Grid]) -> bool:
    return _is_only_a_range(name, grids) or any(is_called(grid, name) for grid in grids)


def _count_of(name: str, grid: Grid) -> int:
    key = label_key(name)
    cells = chain([grid.sheet or "", grid.title], _split_titles(grid), *(row.cells for row in grid.rows))
    return sum(label_key(cell) == key for cell in cells if cell[:1].casefold() == key[:1] or cell == name)


def _split_titles(grid: Grid) -> Iterator[str]:
    """In aligned text, the words of a title arrive as cells of their own."""
    if grid.collapsed:
        yield from (joined(row.cells) for row in grid.rows if 1 < len(row.cells) < 12)


def _range(where: str, role: str, grids: Sequence[Grid]) -> tuple[Area, Area | None, str]:
    """The range's cells, the cell of their head if they are a whole line, and their role."""
    whole = area_at(where, grids, "--role")
    if not whole.size:
        raise InputError(Fault(file="--role", found=where, expected="a range that is not empty"))
    if not any(map(is_value, whole.texts)):
        return whole, None, role
    cells = without_words(whole)
    return cells, next((head for head in _heads_of(cells) if _is_a_word(head.texts[0])), None), role


def _heads_of(cells: Area) -> Iterator[Area]:
    first, (m, n) = cells.rows[0], cells.shape
    if m == 1 and not is_value(first.at(cells.columns[-1] + 1)):
        yield cells.column(cells.columns[0] - 1)
    following = [row for row in cells.grid.rows if row.number == cells.rows[-1].number + 1]
    if n == 1 and not any(is_value(row.at(cells.columns[0])) for row in following):
        yield from map(cells.row, cells.above(1))


def _is_a_word(text: str) -> bool:
    return bool(text) and not is_value(text)


def _with_marks(
    books: Mapping[str, Book],
    heads: Mapping[str, str],
    places: Mapping[str, str],
    ranges: Sequence[tuple[Area, Area | None, str]],
) -> Marked:
    ignored_names = [key for key, role in heads.items() if role == "ignore"]
    kept: dict[Grid, Grid] = {}
    ignored = []
    for grid in _grids_of(books):
        if label_key(_own_name(grid)) in ignored_names:
            ignored.append(LeftOut("", grid.origin or f"sheet {grid.sheet!r}"))
        else:
            kept[grid] = _marked_grid(grid, heads, [each for each in ranges if each[0].grid is grid])
    named = [
        (evolve(cells, grid=kept[cells.grid]), _told(head.texts[0] if head else "", role))
        for cells, head, role in ranges
        if cells.grid in kept
    ]
    return Marked(
        {file: _with_grids(book, kept) for file, book in books.items()}, heads, places, named, ignored
    )


def _own_name(grid: Grid) -> str:
    return (grid.origin or grid.sheet or "").removeprefix("param ")


def _with_grids(book: Book, kept: Mapping[Grid, Grid]) -> Book:
    workings = book.workings
    if workings:
        workings = evolve(workings, sheets={name: kept.get(g, g) for name, g in workings.sheets.items()})
    return evolve(book, grids=tuple(kept[grid] for grid in book.grids if grid in kept), workings=workings)


def _marked_grid(
    grid: Grid, heads: Mapping[str, str], ranges: Sequence[tuple[Area, Area | None, str]]
) -> Grid:
    if not heads and not ranges:
        return grid
    changes: dict[int, dict[int, str]] = {}
    for cells, head, _ in ranges:
        for row in cells.rows:
            changes.setdefault(row.number, {}).update(dict.fromkeys(cells.columns, ""))
        if head:
            changes.setdefault(head.rows[0].number, {})[head.columns[0]] = _told(head.texts[0], "ignore")
    texts = {grid.sheet or "", grid.title}.union(*(row.cells for row in grid.rows))
    told = {text: _told(text, heads[label_key(text)]) for text in texts if label_key(text) in heads}
    rows = tuple(_marked_row(row, told, changes.get(row.number, {})) for row in grid.rows)
    return evolve(
        grid, rows=rows, sheet=told.get(grid.sheet or "", grid.sheet), title=told.get(grid.title, grid.title)
    )


def _marked_row(row: Row, told: Mapping[str, str], changes: Mapping[int, str]) -> Row:
    if not changes and told.keys().isdisjoint(row.cells):
        return row
    return Row(row.number, [changes.get(c, told.get(text, text)) for c, text in enumerate(row.cells)])


def _told(head: str, role: str) -> Told:
    told = Told(head)
    told.role = role
    return told
