"""The terminal's tableaux, read back from the text as a student would read them."""

import re
from itertools import pairwise, product
from typing import NamedTuple

import pytest
from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

import fbsm
from fbsm.renderers import terminal
from fbsm.renderers.document.blocks import Edge, Label, Line, LineSet, Maths, Square, TableauTable
from fbsm.renderers.narration.legends import with_legends

ENCODINGS = ["utf-8", "cp437", "cp850", "cp1252", "ascii"]
LABELS = ["A", "Frome", "東京都中央物流センター", "Distribution centre North", "Ko\u0308ln"]


def cell(span):
    return (Line((span,)),)


def tableau(squares, labels=("A",), **parts):
    rows, columns = len(squares), len(squares[0])
    return TableauTable(
        1,
        "Trial",
        corner=(),
        row_labels=tuple(cell(Label(labels[i % len(labels)])) for i in range(rows)),
        column_labels=tuple(cell(Label(labels[-j % len(labels)])) for j in range(columns)),
        squares=squares,
        right=(Edge(cell("Supply"), (cell(Maths("120")),) * rows),),
        below=(Edge(cell("Demand"), (cell(Maths("95")),) * columns),),
        **parts,
    )


def filled(rows, columns, square):
    return tuple(tuple(square(i, j) for j in range(columns)) for i in range(rows))


def modi_square(i, j):
    entry = (Maths(str(7 ** (i + j) % 113)),)
    if (i + j) % 2:
        return Square(entry, shipment=(Maths(str(11 * i + j)),))
    return Square(entry, note=(Maths("Δ = "), Maths(str(5 * j - 7 * i))))


def text_of(table, width=80, encoding="utf-8"):
    return terminal.page_text((table,), width, False, encoding)


class Picture(NamedTuple):
    """The lines of a drawing, with one letter for each of the screen's cells, and the places of its rules."""

    lines: list[str]
    xs: list[int]
    ys: list[int]

    @classmethod
    def of(cls, text):
        lines = ["".join(letter * cell_len(letter) for letter in line) for line in text.splitlines()[1:-1]]
        assert len(set(map(len, lines))) == 1
        xs = [x for x, letter in enumerate(lines[0]) if letter in "┌┬┐+"]
        return cls(lines, xs, [y for y, line in enumerate(lines) if line[0] in "┌├└+"])

    def inside(self, i, j):
        lines = self.lines[self.ys[i + 1] + 1 : self.ys[i + 2]]
        return [line[self.xs[j + 1] + 1 : self.xs[j + 2]] for line in lines]

    def square_at(self, x, y):
        return sum(rule < y for rule in self.ys) - 2, sum(rule < x for rule in self.xs) - 2

    def signs(self):
        found = ((y, sign) for y, line in enumerate(self.lines) for sign in re.finditer(r"\([-+]\)", line))
        return {(sign.start() + 1, y): sign[0][1] for y, sign in found}

    def along_row(self, x, y):
        """Follows the unbroken line that leaves a sign to the right or the left, to the next sign."""
        right = re.match(r".\)[═╬=#]+\(", self.lines[y][x:])
        left = re.search(r"\)[═╬=#]+\($", self.lines[y][:x])
        assert bool(right) != bool(left)
        return (x + right.end(), y) if right else (left.start() - 1, y)

    def along_column(self, x, y):
        """Follows the line that leaves a sign up or down. It may pass behind text, but crosses every rule."""
        ends = []
        for way in (range(y + 1, len(self.lines)), range(y - 1, -1, -1)):
            for later in way:
                if (x, later) in self.signs():
                    ends.append((x, later))
                    break
                if later in self.ys and self.lines[later][x] not in "║#":
                    break
        (end,) = ends
        return end

    def loop_from(self, square):
        signs = self.signs()
        (start,) = (point for point in signs if self.square_at(*point) == square)
        points = [start]
        while len(points) == 1 or points[-1] != start:
            points.append(self.along_row(*points[-1]))
            points.append(self.along_column(*points[-1]))
        assert len(points) - 1 == len(signs)
        return [(self.square_at(*point), signs[point]) for point in points[:-1]]


@st.composite
def loops(draw):
    """Any closed path that turns twice in some rows and columns. It may cross itself."""
    turns = draw(st.integers(2, 4))
    rows = draw(st.permutations(range(4)))[:turns]
    columns = draw(st.permutations(range(5)))[:turns]
    steps = zip(rows, pairwise([*columns, columns[0]]), strict=True)
    return tuple((i, j) for i, ends in steps for j in ends)


def signed(corners):
    return [(at, "+-"[k % 2]) for k, at in enumerate(corners)]


@given(loops(), st.sampled_from(ENCODINGS), st.integers(80, 120))
def test_a_loop_can_be_followed_and_hides_no_number(loop, encoding, width):
    table = tableau(filled(4, 5, modi_square), loop=loop)
    picture = Picture.of(text_of(table, width, encoding))
    assert picture.loop_from(loop[0]) == signed(loop)
    for i, j in product(range(4), range(5)):
        square = table.squares[i][j]
        corner, middle, _ = picture.inside(i, j)
        assert re.search(r"(\d+) ?$", corner)[1] == square.entry[0].text
        assert re.findall(r"-?\d+", middle) == [(square.shipment or square.note)[-1].text]
        assert bool(re.search("→|->", middle)) == bool(square.shipment)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("encoding", ["utf-8", "ascii"])
def test_each_pivot_of_a_walk_is_drawn_at_80_columns(seed, encoding):
    problem = fbsm.generate(4, 5, kind="crisp", seed=seed)
    steps = list(fbsm.trace(problem, method="north-west"))
    pivots = [step for step in steps if isinstance(step, fbsm.steps.Pivoted)]
    text = terminal.render(steps, sentences=False, encoding=encoding)
    drawings = re.findall(r"(?ms)^Table \d+\. MODI iteration.*?\n\n", text)
    assert len(drawings) == len(pivots) > 0
    for drawing, step in zip(drawings, pivots, strict=True):
        first, *others = step.loop.cells
        if others[0][0] != first[0]:
            others.reverse()
        assert Picture.of(drawing).loop_from(first) == signed([first, *others])


line_sets = st.builds(LineSet, st.frozensets(st.integers(0, 2), min_size=1), st.frozensets(st.integers(0, 3)))


@given(line_sets)
def test_covering_lines_pass_through_their_rows_and_columns_only(covered):
    squares = filled(3, 4, lambda i, j: Square((Maths(str(i * j * 7)),), "plain" if i * j else "zero"))
    picture = Picture.of(text_of(tableau(squares, covered=covered)))
    for i, j in product(range(3), range(4)):
        (inside,) = picture.inside(i, j)
        assert re.findall(r"-?\d+", inside) == [str(i * j * 7)]
        assert ("╬" in inside) == (i in covered.rows and j in covered.columns)
        assert ("║" in inside) == (i not in covered.rows and j in covered.columns)
        assert (picture.lines[picture.ys[i + 1] + 1][picture.xs[j + 1]] == "═") == (i in covered.rows)


@given(line_sets, st.sampled_from(ENCODINGS))
def test_exhausted_lines_are_shaded_without_colour(exhausted, encoding):
    picture = Picture.of(text_of(tableau(filled(3, 4, modi_square), exhausted=exhausted), 80, encoding))
    for i, j in product(range(3), range(4)):
        is_shaded = bool(re.search("[░:]", "".join(picture.inside(i, j))))
        assert is_shaded == (i in exhausted.rows or j in exhausted.columns)


@given(loops(), st.permutations(LABELS), st.sampled_from(ENCODINGS), st.integers(60, 130))
def test_a_tableau_fits_the_screen_with_any_labels(loop, labels, encoding, width):
    table = tableau(filled(4, 5, modi_square), labels, loop=loop)
    text = text_of(table, width, encoding)
    assert max(map(cell_len, text.splitlines())) <= width and text.encode(encoding)
    if "(+)" in text:
        assert Picture.of(text).loop_from(loop[0]) == signed(loop)
    else:
        assert sorted(re.findall(r"\[(\d)\]", text)) == [str(k + 1) for k in range(len(loop))]


def test_the_legend_describes_the_tableau_as_it_is_shown():
    table = tableau(filled(2, 12, modi_square), loop=((0, 0), (0, 1), (1, 1), (1, 0)))
    (page,) = with_legends([(evolve(table, entry_name="profit"),)])
    wide, narrow = (" ".join(terminal.page_text(page, width, False, "utf-8").split()) for width in (200, 60))
    assert "the profit of a cell stands in its top right corner. A shipment stands in the middle" in wide
    assert "The loop is drawn with ═" in wide and "(+)═" in wide and "[1]" not in wide
    assert "has its corners numbered" in narrow and "[1] +θ" in narrow and "═" not in narrow


def test_the_order_of_the_allocations_stands_in_the_other_corner():
    square = Square((Maths("12"),), shipment=(Maths("30"),), turn=4)
    picture = Picture.of(text_of(tableau(((square,),))))
    assert picture.inside(0, 0) == [" #4   12 ", "   → 30  "]
