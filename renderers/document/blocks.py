"""The neutral document: what every back end draws, and all that it needs to know."""

import re
from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple, TypeAlias

from attrs import evolve, frozen


@frozen
class Label:
    """The name of a source or a destination."""

    text: str

    @property
    def as_maths(self) -> tuple[str, str] | None:
        """Returns the letter and the subscript of a default label such as S1, and None for other labels."""
        return (self.text[0], self.text[1:]) if re.fullmatch("[SD][0-9]+", self.text) else None


@frozen
class Maths:
    """Numbers and signs. A line may break in it only after a comma or a space."""

    text: str


@frozen
class Reference:
    """The words `Table n`."""

    number: int

    @property
    def text(self) -> str:
        return f"Table {self.number}"


Span: TypeAlias = str | Label | Maths | Reference
Spans: TypeAlias = tuple[Span, ...]
Role: TypeAlias = Literal[
    "plain", "zero", "chosen", "closed", "shipment", "superseded", "remaining", "note", "loop"
]


def text_of(spans: Spans) -> str:
    return "".join([span if isinstance(span, str) else span.text for span in spans])


def shortened(title: Spans) -> Spans:
    """Cuts the long labels in a panel's title, since a panel cannot grow."""
    return tuple(Label(f"{s.text[:13]}…") if isinstance(s, Label) and len(s.text) > 14 else s for s in title)


@frozen
class Line:
    spans: Spans
    role: Role = "plain"
    continues: bool = False
    """True if this line is the rest of the line above, which was too wide."""


Cell: TypeAlias = tuple[Line, ...]
Row: TypeAlias = tuple[Cell, ...]


@frozen
class Table:
    """The first column names the rows. The last `footers` rows are margins or totals."""

    number: int | None
    caption: str
    head: Row
    body: tuple[Row, ...]
    footers: int = 0

    @property
    def has_tall_rows(self) -> bool:
        return any(len(cell) > 1 for row in self.body for cell in row)

    @property
    def continued_caption(self) -> str:
        """Returns the caption for the later parts of a table that is split."""
        name = f"Table {self.number}" if self.number else self.caption
        return f"{name} (continued)"

    def lines(self) -> list[Line]:
        return [line for row in self.body for cell in row for line in cell]

    def with_lines(self, change: Callable[[Line], Iterable[Line]]) -> "Table":
        """Returns the table with each line of each cell replaced by any number of lines."""
        head, *body = (
            tuple(tuple(new for line in cell for new in change(line)) for cell in row)
            for row in (self.head, *self.body)
        )
        return evolve(self, head=head, body=tuple(body))


@frozen
class Heading:
    text: str


@frozen
class Paragraph:
    spans: Spans


@frozen
class Legend:
    """A sentence, finished by each back end, that says how these roles look in the tables."""

    meanings: tuple[tuple[Role, str], ...]


@frozen
class Formula:
    lead: str
    plain: str
    latex: str

    @property
    def as_line(self) -> str:
        return f"{self.lead:<10}  {self.plain}"


@frozen
class Programme:
    formulas: tuple[Formula, ...]


@frozen
class Tick:
    x: float
    text: str
    row: int
    """Labels that would collide stand on different rows."""


@frozen
class Curve:
    points: tuple[tuple[float, float], ...]
    dotted: bool = False


class Plane(NamedTuple):
    """The extra parts of a panel that plots a trade-off: ticks on the vertical axis, and a marked point."""

    ticks: tuple[tuple[float, str], ...]
    mark: tuple[float, float]


@frozen
class Panel:
    """One membership function or one trade-off, drawn in the unit square."""

    title: Spans
    value: Maths
    curves: tuple[Curve, ...]
    ticks: tuple[Tick, ...]
    plane: Plane | None = None

    @property
    def description(self) -> str:
        """Returns the title and the numbers, for a reader who cannot see the picture."""
        return f"{text_of(self.title)} {self.value.text}".strip()


@frozen
class Figure:
    number: int
    caption: str
    panels: tuple[Panel, ...]

    @property
    def short_caption(self) -> str:
        """Returns the caption without the note that follows its semicolon."""
        return self.caption.partition(";")[0]


Block: TypeAlias = Heading | Paragraph | Legend | Programme | Table | Figure
Page: TypeAlias = tuple[Block, ...]
