"""A workbook's formulas as linear functions of the plan's cells. Any other cell counts as its saved value."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import TypeAlias

from attrs import field, frozen

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import Broken, what_is_broken
from fbsm.formats.containers.grid import Address, Workings, address_of
from fbsm.formats.limits import MOST_FORMULA_CELLS

Key: TypeAlias = tuple[str, int, int]
"""A sheet, a row and a column."""

_NUMBER = r"(?:[0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:[eE][-+]?[0-9]{1,2})?"
_CELL, _COLUMN = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}", r"\$?[A-Z]{1,3}"
_TOKEN = re.compile(
    rf"""(?:(?P<sheet>'(?:[^']|'')++'|[\w.]++)!)?
        (?:(?P<cells>{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN})(?![\w(])|(?P<name>[^\W\d][\w.]*+)(?P<call>\()?)
        |(?P<number>{_NUMBER})|"(?P<text>[^"]*+)"|\S""",
    re.VERBOSE,
)


class UnreadableError(Exception):
    """A formula is not linear in the plan, or uses what is not known here."""


@frozen
class Linear:
    constant: Fraction = Fraction(0)
    terms: Mapping[Key, Fraction] = field(factory=dict)
    text: str | None = None
    """What a cell holds that is no number. It counts as 0."""
    cell: Key | None = None
    """The cell that a constant stands in."""
    factors: Mapping[Key, "Linear"] = field(factory=dict)
    """The cell that each variable was first multiplied by."""

    def times(self, other: "Linear") -> "Linear":
        if self.terms and other.terms:
            raise UnreadableError("it multiplies two cells of the plan")
        ours, by = (other, self) if other.terms else (self, other)
        terms = {key: rate * by.constant for key, rate in ours.terms.items()}
        factors = {**dict.fromkeys(terms if by.cell else (), by), **ours.factors}
        return Linear(ours.constant * by.constant, terms, factors=factors)


MINUS = Linear(Fraction(-1))


def added(values: Sequence[Linear]) -> Linear:
    terms: dict[Key, Fraction] = {}
    factors: dict[Key, Linear] = {}
    for value in values:
        factors |= value.factors
        for key, rate in value.terms.items():
            terms[key] = terms.get(key, 0) + rate
    return Linear(sum((value.constant for value in values), Fraction(0)), terms, factors=factors)


def paired(*arrays: Sequence[Linear]) -> Iterator[tuple[Linear, ...]]:
    """Arrays side by side. A single value goes with every item."""
    size = max(map(len, arrays))
    if any(len(array) not in (1, size) for array in arrays):
        raise UnreadableError("its ranges differ in size")
    return zip(*([*array] * (size // len(array)) for array in arrays), strict=True)


class Sheets:
    """Evaluates formulas, and remembers each cell that it has looked at."""

    def __init__(self, workings: Workings) -> None:
        self._workings, self._budget = workings, MOST_FORMULA_CELLS
        self._values: dict[Key, Linear] = {}
        self._depends: dict[Key, bool] = {}
        self.variables: Collection[Key] = frozenset()

    @property
    def touched(self) -> Collection[Key]:
        return self._depends

    def text(self, key: Key) -> str:
        grid = self._workings.sheets[key[0]]
        place = key[1] - grid.rows[0].number if grid.rows else -1
        return grid.rows[place].at(key[2] - grid.first_column) if 0 <= place < len(grid.rows) else ""

    def cells(self, formula: str, sheet: str, shift: Address = (0, 0)) -> list[Key]:
        """Every cell that a formula names."""
        keys: list[Key] = []
        for token in _TOKEN.finditer(formula):
            if token["cells"]:
                keys += self.range(token, sheet, shift)
            elif token["name"] and not token["call"]:
                keys += self.cells(self.definition(token["name"], sheet) or "", sheet)
        return keys

    def definition(self, name: str, sheet: str) -> str | None:
        names = self._workings.names
        return names.get((sheet, name.lower()), names.get((None, name.lower())))

    def range(self, token: re.Match[str], sheet: str, shift: Address) -> list[Key]:
        sheet = token["sheet"].strip("'").replace("''", "'") if token["sheet"] else sheet
        if sheet not in self._workings.sheets:
            raise UnreadableError(f"there is no sheet {sheet!r}")
        ends, rows = token["cells"].split(":"), self._workings.sheets[sheet].rows
        if not ends[0][-1].isdigit():
            ends = [f"{ends[0]}$1", f"{ends[1]}${rows[-1].number if rows else 1}"]
        (top, bottom), (left, right) = map(
            sorted, zip(_moved(ends[0], shift), _moved(ends[-1], shift), strict=True)
        )
        self._budget -= (bottom - top + 1) * (right - left + 1)
        if self._budget < 0:
            raise UnreadableError(f"its formulas name more than {MOST_FORMULA_CELLS:,} cells")
        return [(sheet, row, column) for row in range(top, bottom + 1) for column in range(left, right + 1)]

    def evaluate(self, formula: str, sheet: str, shift: Address = (0, 0)) -> list[Linear]:
        return _Parser(self, formula, sheet, shift).whole()

    def value(self, key: Key) -> Linear:
        if key not in self._values:
            self._values[key] = self._value(key)
        return self._values[key]

    def _value(self, key: Key) -> Linear:
        depends, text = self._depends_on_plan(key), self.text(key)
        if key in self.variables:
            return Linear(terms={key: Fraction(1)})
        formula = self._workings.formulas.get(key[0], {}).get(key[1:])
        if formula and depends:
            return self.evaluate(formula.text, key[0], formula.shift)[0]
        if isinstance(text, Broken):
            name = self._workings.sheets[key[0]].name
            raise InputError(
                Fault(file=name, row=key[1], column=key[2], found=text, expected=what_is_broken(text))
            )
        return (
            Linear(Fraction(text), cell=key)
            if re.fullmatch(f"-?{_NUMBER}", text)
            else Linear(text=text, cell=key)
        )

    def _depends_on_plan(self, key: Key) -> bool:
        if key not in self._depends:
            self._depends[key] = key in self.variables
            if key not in self.variables and (
                formula := self._workings.formulas.get(key[0], {}).get(key[1:])
            ):
                named = self.cells(formula.text, key[0], formula.shift)
                self._depends[key] = sum(map(self._depends_on_plan, named)) > 0
        return self._depends[key]


def _moved(reference: str, shift: Address) -> Address:
    row, column = address_of(reference)
    return row + (0 if "$" in reference[1:] else shift[0]), column + (0 if reference[0] == "$" else shift[1])


class _Parser:
    """Sums, products, brackets and a few functions. Every value is an array, most often of one item."""

    def __init__(self, sheets: Sheets, formula: str, sheet: str, shift: Address) -> None:
        self._sheets, self._sheet, self._shift = sheets, sheet, shift
        self._tokens = list(_TOKEN.finditer(formula.lstrip("=")))[::-1]

    def whole(self) -> list[Linear]:
        values = self._sum()
        if self._tokens:
            raise UnreadableError(f"it uses {self._tokens[-1][0]}")
        return values

    def _take(self, *signs: str) -> str | None:
        return self._tokens.pop()[0] if self._tokens and self._tokens[-1][0] in signs else None

    def _sum(self) -> list[Linear]:
        values = self._product()
        while sign := self._take("+", "-"):
            values = [
                added([a, b if sign == "+" else b.times(MINUS)]) for a, b in paired(values, self._product())
            ]
        return values

    def _product(self) -> list[Linear]:
        values = self._operand()
        while sign := self._take("*", "/"):
            values = [a.times(b if sign == "*" else _inverse(b)) for a, b in paired(values, self._operand())]
        return values

    def _operand(self) -> list[Linear]:
        if sign := self._take("+", "-"):
            return [value if sign == "+" else value.times(MINUS) for value in self._operand()]
        if self._take("("):
            return self._arguments()[0]
        if not self._tokens:
            raise UnreadableError("a formula ends early")
        token = self._tokens.pop()
        if token["cells"]:
            return list(map(self._sheets.value, self._sheets.range(token, self._sheet, self._shift)))
        if token["call"]:
            return [_called(token["name"].upper(), self._arguments())]
        if token["name"] and (definition := self._sheets.definition(token["name"], self._sheet)):
            return self._sheets.evaluate(definition, self._sheet)
        if token["number"] or token["text"] is not None:
            return [Linear(Fraction(token["number"] or 0), text=token["text"])]
        raise UnreadableError(f"it uses {token[0]}")

    def _arguments(self) -> list[list[Linear]]:
        arguments = [self._sum()]
        while self._take(","):
            arguments.append(self._sum())
        if not self._take(")"):
            raise UnreadableError(f"it uses {self._tokens[-1][0] if self._tokens else 'an open bracket'}")
        return arguments


def _inverse(value: Linear) -> Linear:
    if value.terms or not value.constant:
        raise UnreadableError("it divides by 0 or by a cell of the plan")
    return Linear(1 / value.constant)


def _called(function: str, arguments: Sequence[Sequence[Linear]]) -> Linear:
    match function, arguments:
        case "SUM", _:
            return added([value for argument in arguments for value in argument])
        case "SUMPRODUCT", _:
            return added([reduce(Linear.times, values) for values in paired(*arguments)])
        case ("SUMIF", [labels, [wanted], values]) | ("SUMIFS", [values, labels, [wanted]]):
            if not wanted.terms and not re.search("^[<>=]|[*?]", wanted.text or ""):
                return added([value for label, value in paired(labels, values) if _is_same(label, wanted)])
    raise UnreadableError(f"it uses {function} on the plan")


def _is_same(one: Linear, other: Linear) -> bool:
    return one.constant == other.constant and str(one.text).casefold() == str(other.text).casefold()
