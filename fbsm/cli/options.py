"""The options that several commands share."""

import re
import sys
from decimal import Decimal
from fractions import Fraction
from io import BytesIO
from pathlib import Path
from typing import Annotated, Literal, TypeAlias, TypedDict

from attrs import asdict, frozen
from cyclopts import Group, Parameter

from fbsm.cli.messages import computing
from fbsm.errors import Fault, InputError
from fbsm.formats.cells.number_reader import lone_number
from fbsm.formats.cells.numbers import parse_cell
from fbsm.formats.cells.scalars import CellError, DecimalMark
from fbsm.formats.containers import Source
from fbsm.formats.limits import MOST_BYTES
from fbsm.formats.reader import Options, read_with_provenance
from fbsm.fuzzy.draft import NumberLike
from fbsm.fuzzy.levels import Levels, Order
from fbsm.fuzzy.number import Number
from fbsm.methods.catalogue import METHODS, MethodName
from fbsm.model.problem import Problem
from fbsm.model.provenance import Provenance
from fbsm.questions.time_limit import TIME_LIMIT

Format: TypeAlias = Literal["terminal", "latex", "html", "markdown", "docx", "json", "csv"]

DASH = "<standard stream>"
"""What a lone - becomes before parsing, since cyclopts would take it for an option."""

_MOST_TABLES = 100_000
_COMMON, _READING, _WRITING, _AIMING = (
    Group(title, sort_key=place)
    for place, title in enumerate(
        ("Common options", "Reading the file", "Writing a document", "Which plan is best")
    )
)


class _Keywords(TypedDict):
    order: Order | None
    weights: Levels | None
    time_limit: float


@Parameter(name="*", group=_READING)
@frozen(kw_only=True)
class Input:
    """How to read a file.

    Parameters
    ----------
    sheet
        A workbook's sheet, by name or number, or the number of a document's table.
    encoding
        The file's code page, such as cp1250.
    decimal
        The decimal mark, which settles what 1,200 means.
    maximize
        Take the costs as profits.
    costs
        Where the costs are: a range such as B3:E5 or Sheet!B3:E5, or another file.
    supply
        Where the supplies are, likewise.
    demand
        Where the demands are, likewise.
    assignment
        Read a bare matrix, and take every amount as 1.
    rank
        Replace every number by one value, and solve that problem.
        Give a formula such as "(a+2b+c)/4", or a name:
        robust, graded-mean, mode, magnitude, centroid, liou-wang:L, mean or accuracy.
    round
        Round the ranks to so many decimals.
    """

    sheet: str | None = None
    encoding: str | None = None
    decimal: DecimalMark | None = None
    maximize: Annotated[bool, Parameter(group=_COMMON)] = False
    costs: str | None = None
    supply: str | None = None
    demand: str | None = None
    assignment: bool = False
    rank: Annotated[tuple[str, ...], Parameter(allow_leading_hyphen=True, group=_COMMON)] = ()
    round: Annotated[int | None, Parameter(group=_COMMON)] = None

    def files(self, file: str) -> list[str]:
        """All that may be read, and so must not be written."""
        return [file, *filter(None, (self.costs, self.supply, self.demand))]

    def problem(self, file: str) -> Problem[Number]:
        return self.provenance(file).problem

    def provenance(self, file: str) -> Provenance:
        if len(self._rankings()) > 1:
            raise InputError(Fault(file="--rank", expected="one ranking; only compare takes several"))
        return self.under_each_ranking(file)[0]

    def under_each_ranking(self, file: str) -> list[Provenance]:
        source, rankings = source_of(file), self._rankings() or [None]
        # No progress is shown while someone may be typing the problem, and a stream can be read only once.
        typed = (
            sys.stdin.buffer.read(MOST_BYTES + 1)
            if file == DASH and (sys.stdin.isatty() or len(rankings) > 1)
            else None
        )
        shared = asdict(self, filter=lambda field, _: field.name not in ("rank", "round"))
        with computing("Reading"):
            return [
                read_with_provenance(
                    source if typed is None else BytesIO(typed),
                    Options(**shared, rank=rank, digits=self.round),
                )
                for rank in rankings
            ]

    def _rankings(self) -> list[str | None]:
        """Names may be joined by commas. A formula has commas only inside its brackets."""
        return [part for text in self.rank for part in ([text] if "(" in text else text.split(","))]


@Parameter(name="*", group=_AIMING)
@frozen(kw_only=True)
class Aim:
    """Which plan is best.

    Parameters
    ----------
    order
        How the two triangles of a shipment are ordered. By default, separated if every amount is.
    weights
        A positive weight for each level of the total, such as 1,4,1. By default all are 1.
    time_limit
        Seconds allowed for an integer programme. By default 60.
    """

    order: Order | None = None
    weights: str | None = None
    time_limit: float = TIME_LIMIT

    def keywords(self) -> _Keywords:
        """As `trace`, `solve`, `check` and `compare` take them."""
        return {"order": self.order, "weights": self._parsed_weights(), "time_limit": self.time_limit}

    def _parsed_weights(self) -> Levels | None:
        if self.weights is None:
            return None
        try:
            return tuple(
                w for part in self.weights.strip("()[] ").split(",") for w in parse_cell(part, "point").levels
            )
        except CellError:
            raise InputError(
                Fault(
                    file="--weights",
                    found=self.weights,
                    expected="numbers with commas between them, such as 1,4,1",
                )
            ) from None


@Parameter(name="*", group=_WRITING)
@frozen(kw_only=True)
class Output:
    """What to write, and where.

    Parameters
    ----------
    format
        By default, what the ending of -o says. CSV is for a problem or a solution.
    output
        Write to this file: .txt, .tex, .pdf, .html, .md, .docx, .json or .csv.
    fragment
        LaTeX or HTML to put inside your own document.
    tables
        Only these numbered tables, such as 3-7 or 1,7,13, and no figures.
    no_sentences
        Only the tables and figures.
    booktabs
        LaTeX tables in the style of booktabs.
    label_prefix
        The start of each LaTeX label, by default fbsm, as in fbsm:table3.
    floats
        Let LaTeX place the tables and figures. A fragment's wide table then spans two columns.
    """

    format: Annotated[Format | None, Parameter(group=_COMMON)] = None
    output: Annotated[Path | None, Parameter(alias="-o", group=_COMMON)] = None
    fragment: bool = False
    tables: str | None = None
    no_sentences: bool = False
    booktabs: bool = False
    label_prefix: str = "fbsm"
    floats: bool = False

    def table_numbers(self) -> list[int] | None:
        if self.tables is None:
            return None
        numbers: list[int] = []
        for part in self.tables.split(","):
            found = re.fullmatch(r" *([0-9]{1,6}) *(?:[-–] *([0-9]{1,6}) *)?", part)
            if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= _MOST_TABLES:
                raise InputError(
                    Fault(file="--tables", found=self.tables, expected="table numbers, such as 3-7 or 1,7,13")
                )
            numbers += range(int(found[1]), int(found[2] or found[1]) + 1)
        return numbers


DEFAULT_INPUT, DEFAULT_AIM, DEFAULT_OUTPUT = Input(), Aim(), Output()


def methods_option(text: str | None) -> tuple[MethodName, ...]:
    if text is None:
        return METHODS
    known = {str(method): method for method in METHODS}
    names = dict.fromkeys(name.strip() for name in text.split(","))
    expected = f"methods with commas between them, from {', '.join(METHODS)}"
    if unknown := [name for name in names if name not in known]:
        raise InputError(
            *(Fault(file="--methods", found=name or text, expected=expected) for name in unknown)
        )
    return tuple(known[name] for name in names)


def source_of(file: str) -> Source:
    if file == DASH and sys.stdin is None:
        raise InputError(Fault(expected="standard input to be open"))
    return sys.stdin.buffer if file == DASH else file


def number_option(name: str, text: str, decimal: DecimalMark | None) -> NumberLike:
    try:
        return lone_number(text, decimal)
    except CellError as error:
        raise InputError(Fault(file=name, found=text, expected=str(error))) from None


def claim_option(text: str, decimal: DecimalMark | None) -> NumberLike:
    """A total that keeps the zeros at the end of its decimals, since they say how far it was rounded."""
    claim = number_option("--claimed", text, decimal)
    places = max(
        map(len, re.findall(r"(?<=,)[0-9]+" if decimal == "comma" else r"(?<=\.)[0-9]+", text)), default=0
    )
    if isinstance(claim, int | Fraction) and places and (claim * 10**places).denominator == 1:
        return Decimal(f"{claim * 10**places}e-{places}")
    return claim
