"""A workbook's formulas as linear functions of the plan's cells. Any other cell counts as its saved value."""

import re
from collections.abc import Callable, Collection
from fractions import Fraction
from functools import cache
from types import MappingProxyType

from fbsm.errors import Fault, InputError, quote
from fbsm.formats.cells.numbers import Broken, what_is_broken
from fbsm.formats.containers.grid import Address, Formula, Grid, Row, Workings, address_of, reference_to
from fbsm.formats.layouts.solver.linear import MINUS, Array, Key, Linear, called, combined, only, shape_of
from fbsm.formats.limits import MOST_FORMULA_CELLS, MOST_NESTED_NAMES, past_limit
from fbsm.formats.programme import UnreadableError
from fbsm.fuzzy.scalar import exact

_NUMBER = r"(?:[0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:[eE][-+]?[0-9]{1,2})?"
_CELL, _COLUMN = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}", r"\$?[A-Z]{1,3}"
_TOKEN = re.compile(
    rf"""(?:(?P<sheet>'(?:[^']|'')++'|[\w.]++)!)?
        (?:(?P<cells>{_CELL}(?::{_CELL})?|{_COLUMN}:{_COLUMN})(?![\w(])|(?P<name>[^\W\d][\w.]*+)(?P<call>\()?)
        |(?P<number>{_NUMBER})|"(?P<text>[^"]*+)"|\S""",
    re.VERBOSE,
)
_OPERATIONS = MappingProxyType({"+": Linear.plus, "-": Linear.minus, "*": Linear.times, "/": Linear.over})


class Sheets:
    """Evaluates formulas, and remembers each cell that it has looked at."""

    def __init__(self, workings: Workings) -> None:
        self._workings, self._budget = workings, MOST_FORMULA_CELLS
        self._depends: dict[Key, bool] = {}
        self._value, self._names_within = cache(self._evaluated), cache(self._count_names)
        self._named_cells, self.named_value = cache(self.cells), cache(self.evaluate)
        self.variables: frozenset[Key] = frozenset()

    @property
    def touched(self) -> Collection[Key]:
        return self._depends

    def spend(self, cells: int) -> None:
        self._budget -= cells
        if self._budget < 0:
            raise past_limit(f"a Solver model whose formulas name at most {MOST_FORMULA_CELLS:,} cells")

    def text(self, key: Key) -> str:
        sheet, number, column = key
        grid = self._workings.sheets[sheet]
        row = sheet_row(grid, number)
        return row.at(column - grid.first_column) if row else ""

    def formula(self, key: Key) -> Formula | None:
        return self._workings.formulas.get(key[0], {}).get(key[1:])

    def cells(self, formula: str, sheet: str, shift: Address = (0, 0)) -> list[Key]:
        """Returns every cell that a formula names."""
        # One long formula may be shared by many cells, so its length counts too.
        self.spend(len(formula) // 20)
        keys: list[Key] = []
        for token in _TOKEN.finditer(formula):
            if token["cells"]:
                keys += (key for row in self.range(token, sheet, shift) for key in row)
            elif definition := self.definition(token, sheet):
                named = self._named_cells(definition, sheet)
                self.spend(len(named))
                keys += named
        return keys

    def definition(self, token: re.Match[str], sheet: str) -> str | None:
        """Returns the formula that a defined name stands for."""
        definition = self._defined(token, sheet)
        if definition and self._names_within(definition, sheet) > MOST_NESTED_NAMES:
            expected = f"at most {MOST_NESTED_NAMES:,} uses of other names within the name {quote(token[0])}"
            raise past_limit(expected)
        return definition

    def _defined(self, token: re.Match[str], sheet: str) -> str | None:
        if not token["name"] or token["call"]:
            return None
        names, name = self._workings.names, token["name"].lower()
        return names.get((_sheet_of(token, sheet), name), names.get((None, name)))

    def _count_names(self, formula: str, sheet: str) -> int:
        definitions = filter(None, (self._defined(token, sheet) for token in _TOKEN.finditer(formula)))
        return sum(1 + self._names_within(definition, sheet) for definition in definitions)

    def range(self, token: re.Match[str], sheet: str, shift: Address) -> list[list[Key]]:
        sheet = _sheet_of(token, sheet)
        if sheet not in self._workings.sheets:
            raise UnreadableError(f"there is no sheet {quote(sheet)}")
        ends, rows = token["cells"].split(":"), self._workings.sheets[sheet].rows
        if not ends[0][-1].isdigit():
            ends = [f"{ends[0]}$1", f"{ends[1]}${rows[-1].number if rows else 1}"]
        (top, bottom), (left, right) = map(
            sorted, zip(_moved(ends[0], shift), _moved(ends[-1], shift), strict=True)
        )
        self.spend((bottom - top + 1) * (right - left + 1))
        return [[(sheet, row, column) for column in range(left, right + 1)] for row in range(top, bottom + 1)]

    def evaluate(self, formula: str, sheet: str, shift: Address = (0, 0)) -> Array:
        return _Parser(self, formula, sheet, shift).whole()

    def value(self, key: Key) -> Linear:
        value = self._value(key)
        if len(value.terms) > 1:
            self.spend(len(value.terms))
        return value

    def _evaluated(self, key: Key) -> Linear:
        depends, text, formula = self._depends_on_plan(key), self.text(key), self.formula(key)
        if key in self.variables:
            return Linear(terms={key: 1})
        if formula and depends:
            try:
                return only(self.evaluate(formula.text, key[0], formula.shift))
            except UnreadableError as error:
                subject = f"the formula {quote('=' + formula.text)} in {reference_to(*key[1:])} "
                cause = str(error)
                raise UnreadableError(subject + cause[3:] if cause.startswith("it ") else cause) from None
        if isinstance(text, Broken):
            name = self._workings.sheets[key[0]].name
            raise InputError(
                Fault(file=name, row=key[1], column=key[2], found=text, expected=what_is_broken(text))
            )
        if re.fullmatch(f"-?{_NUMBER}", text):
            return Linear(exact(Fraction(text)), cell=key)
        return Linear(text=text, cell=key)

    def _depends_on_plan(self, key: Key) -> bool:
        if key not in self._depends:
            self._depends[key] = key in self.variables
            formula = self.formula(key)
            if formula and key not in self.variables:
                named = self.cells(formula.text, key[0], formula.shift)
                # any() would stop early, and every named cell must count as touched.
                self._depends[key] = sum(map(self._depends_on_plan, named)) > 0
        return self._depends[key]


def sheet_row(grid: Grid, number: int) -> Row | None:
    """Returns the row that has this number in its sheet, or None if it is outside the filled rows."""
    place = number - grid.rows[0].number if grid.rows else -1
    return grid.rows[place] if 0 <= place < len(grid.rows) else None


def _sheet_of(token: re.Match[str], sheet: str) -> str:
    return token["sheet"].strip("'").replace("''", "'") if token["sheet"] else sheet


def _moved(reference: str, shift: Address) -> Address:
    row, column = address_of(reference)
    down, across = shift
    return row if "$" in reference[1:] else row + down, column if reference[0] == "$" else column + across


class _Parser:
    """Sums, products, brackets and a few functions. Every value is an array."""

    def __init__(self, sheets: Sheets, formula: str, sheet: str, shift: Address) -> None:
        self._sheets, self._sheet, self._shift = sheets, sheet, shift
        self._tokens = list(_TOKEN.finditer(formula.lstrip("=")))[::-1]

    def whole(self) -> Array:
        values = self._sum()
        if self._tokens:
            raise UnreadableError(f"it uses {self._tokens[-1][0]}")
        return values

    def _take(self, *signs: str) -> str | None:
        return self._tokens.pop()[0] if self._tokens and self._tokens[-1][0] in signs else None

    def _sum(self) -> Array:
        return self._chain(lambda: self._chain(self._operand, "*", "/"), "+", "-")

    def _chain(self, operand: Callable[[], Array], *signs: str) -> Array:
        values = operand()
        while sign := self._take(*signs):
            others = operand()
            height, width = shape_of(values, others)
            self._sheets.spend(height * width - 1)
            values = combined(_OPERATIONS[sign], values, others)
        return values

    def _operand(self) -> Array:
        if sign := self._take("+", "-"):
            return self._operand() if sign == "+" else combined(Linear.times, self._operand(), [[MINUS]])
        if self._take("("):
            values = self._sum()
            self._close()
            return values
        if not self._tokens:
            raise UnreadableError("it ends early")
        return self._single(self._tokens.pop())

    def _single(self, token: re.Match[str]) -> Array:
        sheets = self._sheets
        if token["cells"]:
            return [list(map(sheets.value, row)) for row in sheets.range(token, self._sheet, self._shift)]
        if token["call"]:
            arguments = [self._sum()]
            while self._take(","):
                arguments.append(self._sum())
            self._close()
            return [[called(token["name"].upper(), arguments)]]
        if definition := sheets.definition(token, self._sheet):
            return sheets.named_value(definition, self._sheet)
        if token["number"]:
            return [[Linear(exact(Fraction(token["number"])))]]
        if token["text"] is not None:
            return [[Linear(text=token["text"])]]
        raise UnreadableError(
            f"it uses {'a cell that is no longer there' if '#REF!' in token.string else token[0]}"
        )

    def _close(self) -> None:
        if not self._take(")"):
            raise UnreadableError(f"it uses {self._tokens[-1][0] if self._tokens else 'an open bracket'}")
