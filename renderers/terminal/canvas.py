"""A rectangle of the screen's cells, to draw on in any order."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions
from rich.segment import Segment
from rich.style import Style


class Ink(NamedTuple):
    """Some text and its style."""

    text: str
    style: str = ""

    @property
    def width(self) -> int:
        return cell_len(self.text)


class Canvas:
    """What is drawn later covers what was drawn before. Nothing may be drawn over a part of some text."""

    def __init__(self, width: int, height: int) -> None:
        self._lines = [[Ink(" ")] * width for _ in range(height)]

    def at(self, x: int, y: int) -> Ink:
        return self._lines[y][x]

    def fill(self, xs: range, ys: range, letter: Ink) -> None:
        for y in ys:
            self._lines[y][xs.start : xs.stop] = [letter] * len(xs)

    def write(self, x: int, y: int, ink: Ink) -> None:
        # The first cell holds all the text, so that wide letters and accents are never taken apart.
        if ink.width:
            self._lines[y][x : x + ink.width] = [ink, *[Ink("", ink.style)] * (ink.width - 1)]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Segment]:
        for line in self._lines:
            for style, run in groupby(line, key=lambda ink: ink.style):
                yield Segment("".join(ink.text for ink in run), Style.parse(style) if style else None)
            yield Segment.line()
