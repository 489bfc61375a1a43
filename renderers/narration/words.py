"""Small pieces of sentences and cells."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from fbsm.errors import Fact
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, spell
from fbsm.messages import Place, phrase
from fbsm.model import costs
from fbsm.model.problem import Sense
from fbsm.model.tableau import Tableau
from fbsm.renderers.document.blocks import Cell, Label, Line, Maths, Paragraph, Role, Span, Spans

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


def explained(fact: Fact | None, text: str) -> Spans:
    """A fact with its labels and numbers set as such, or the bare text where a record has no fact."""
    if fact is None:
        return (text,)
    pieces: list[Piece] = []
    for part in phrase(fact):
        if isinstance(part, Place):
            pieces.append(Label(part.label))
        else:
            pieces.append(part if isinstance(part, str) or len(part.levels) > 1 else str(part))
    return spans(pieces)


def sentences(*each: Piece) -> Paragraph:
    """A paragraph of those sentences that are not empty."""
    return Paragraph(listed(filter(None, map(spans, each)), " ", " "))


def plural(count: int, noun: str) -> str:
    return noun if count == 1 else f"{noun}s"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {plural(count, noun)}"


def cost_word(sense: Sense) -> str:
    return "cost" if sense == "min" else "profit"
