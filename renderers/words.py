"""Small pieces of sentences and cells."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, spell
from fbsm.model import costs
from fbsm.model.problem import Sense
from fbsm.model.tableau import Tableau
from fbsm.renderers.blocks import Cell, Label, Line, Maths, Paragraph, Role, Span, Spans

Piece: TypeAlias = "Span | Number | Draft | Scalar | Sequence[Piece]"


def spans(*pieces: Piece) -> Spans:
    """The pieces in a row, with neighbouring maths joined into one formula."""
    joined: list[Span] = []
    for span in _flattened(pieces):
        if joined and isinstance(span, Maths) and isinstance(last := joined[-1], Maths):
            joined[-1] = Maths(last.text + span.text)
        elif span != "":
            joined.append(span)
    return tuple(joined)


def _flattened(pieces: Sequence[Piece]) -> Iterator[Span]:
    for piece in pieces:
        if isinstance(piece, Span):
            yield piece
        elif isinstance(piece, Number | Draft):
            yield Maths(str(piece))
        elif isinstance(piece, Sequence):
            yield from _flattened(piece)
        else:
            yield Maths(spell(piece))


def say(*pieces: Piece) -> Paragraph:
    return Paragraph(spans(*pieces))


def line(*pieces: Piece, role: Role = "plain") -> Line:
    return Line(spans(*pieces), role)


def cell(*pieces: Piece) -> Cell:
    return (line(*pieces),)


def listed(items: Iterable[Piece], between: str = ", ", last: str = " and ") -> Spans:
    """`a, b and c`."""
    every = list(items)
    gaps = ["", *[between] * (len(every) - 2), last][: len(every)]
    return spans(list(zip(gaps, every, strict=True)))


def route(source: str, destination: str) -> Spans:
    return (Label(source), " → ", Label(destination))


def place(tableau: Tableau[Number], at: costs.Cell) -> Spans:
    return ("(", Label(tableau.sources[at[0]]), ", ", Label(tableau.destinations[at[1]]), ")")


def message(text: str) -> Spans:
    """A sentence written by the core, with its default labels and bracketed numbers picked out."""
    parts = re.split(
        r"(?<!\w)([SD][0-9]+)(?!\w)|((?:\[\(|[\[(])-?[0-9][-0-9.,/]*+(?:\), \([-0-9.,/]++)?[\])]+)", text
    )
    kinds = (str, Label, Maths)
    return tuple(kinds[k % 3](part) for k, part in enumerate(parts) if part)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def cost_word(sense: Sense) -> str:
    return "cost" if sense == "min" else "profit"


def shortened(title: Spans) -> Spans:
    """A figure's title with its long labels cut, since a panel cannot grow."""
    return tuple(Label(f"{s.text[:13]}…") if isinstance(s, Label) and len(s.text) > 14 else s for s in title)
