"""Rankings, which replace a number by one crisp value: by name, by formula or by a function."""

import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TypeAlias

from attrs import field, frozen

from fbsm.errors import Fault, InputError, NumberError
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import Printed
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.ranking import named
from fbsm.fuzzy.ranking.formula import Formula, FormulaError, parse
from fbsm.fuzzy.scalar import Scalar, ScalarLike, check_places, exact, rounded, spell_alike

RankingLike: TypeAlias = str | Callable[[Number], ScalarLike]

_CENTROID = "the mean of x over the area under the membership"


@frozen
class Ranking:
    name: str
    """A named ranking, a formula, or a function's name."""
    digits: int | None
    _given: Formula | Callable[[Number], ScalarLike] | None = None
    _optimism: Fraction = Fraction(1, 2)
    _formulas: dict[Kind, Formula | None] = field(factory=dict, eq=False, init=False)

    @property
    def is_formula(self) -> bool:
        return isinstance(self._given, Formula)

    @property
    def is_named(self) -> bool:
        return self._given is None

    def rank(self, cell: Printed) -> Scalar:
        """Returns the cell's crisp value. Raises FormulaError, which says what was expected of the cell."""
        value = Fraction(cell.numbers[0]) if len(cell.numbers) == 1 else self._unrounded(cell)
        return exact(value if self.digits is None else rounded(value, self.digits))

    def _unrounded(self, cell: Printed) -> Fraction:
        if isinstance(self._given, Formula):
            return self._given.value(cell.numbers, may_round=self.digits is not None)
        draft = cell.draft
        if draft is None or not draft.in_order:
            wanted = draft.kind.rule if draft else "a known kind of number"
            raise FormulaError(f"{wanted}, or a formula in place of {self.name}{suggestion(cell)}")
        if self._given:
            try:
                return Fraction(exact(self._given(build(draft.kind, draft.levels))))
            except NumberError as error:
                raise FormulaError(f"the function {self.name} to give a plain number ({error})") from None
        formula = self._formula(cell)
        return formula.value(draft.written) if formula else named.centroid(draft.kind, draft.levels)

    def _formula(self, cell: Printed) -> Formula | None:
        """Returns the formula that ranks this cell, if there is one.

        A named ranking gets one too, so that the formula that is printed is the one that is computed.
        """
        if self._given or cell.draft is None:
            return self._given if isinstance(self._given, Formula) else None
        kind = cell.draft.kind
        if kind not in self._formulas:
            weights = named.weights_of(self.name.partition(":")[0], kind, self._optimism)
            self._formulas[kind] = None if weights is None else parse(named.formula_text(kind, weights))
        return self._formulas[kind]

    def is_linear(self, cell: Printed) -> bool:
        formula = self._formula(cell)
        return self.digits is None and formula is not None and formula.is_linear

    def formula_for(self, cell: Printed) -> str:
        if formula := self._formula(cell):
            return formula.text
        return f"the function {self.name}" if self._given else _CENTROID

    def worked(self, cell: Printed) -> str | None:
        """Returns the formula with the cell's numbers in it, or None if there is no formula."""
        numbers = cell.numbers if self.is_formula or cell.draft is None else cell.draft.written
        formula = self._formula(cell)
        return formula.filled_in(spell_alike(numbers)) if formula else None


def ranking_of(ranking: RankingLike, digits: int | None = None) -> Ranking:
    """Makes a Ranking from a name, a formula or a function. Raises InputError."""
    check_places(digits)
    if callable(ranking):
        return Ranking(getattr(ranking, "__name__", "custom").strip("<>"), digits, ranking)
    text = str(ranking).strip()
    name, colon, index = text.lower().partition(":")
    if name == "liou-wang":
        if not re.fullmatch(r"1(\.0*)?|0|0?\.[0-9]{1,20}", index):
            raise InputError(
                Fault(found=text, expected="an index of optimism from 0 to 1, as in liou-wang:0.5")
            )
        return Ranking(text.lower(), digits, None, Fraction(index))
    if name in named.NAMES and not colon:
        return Ranking(name, digits)
    formula = _parse_or_refuse(text)
    return Ranking(formula.text, digits, formula)


def _parse_or_refuse(text: str) -> Formula:
    try:
        return parse(text)
    except FormulaError as error:
        names = ", ".join(named.NAMES).replace("liou-wang", "liou-wang:L")
        looks_like_name = re.fullmatch(r"[A-Za-z-]{4,}(:.*)?|", text)
        expected = f"a formula, or a ranking: {names}" if looks_like_name else str(error)
        raise InputError(Fault(found=text, expected=expected)) from None


def suggestion(cell: Printed) -> str:
    """Returns advice on how to rank a cell that seems to have a height or grades, and otherwise ''."""
    numbers = cell.numbers
    if len(numbers) in (2, 3) and _are_grades(numbers):
        formula = "(1 + a^2 - b^2)/2" if len(numbers) == 2 else "(2 + a - b - c)/3"
        return f". It looks like grades of membership; to rank those, give --rank '{formula}'"
    _, semicolon, grades = cell.text.rpartition(";")
    count = len(re.findall(r"[0-9.]+", grades))
    size = len(numbers) - count
    if not (semicolon and 1 <= count <= 3 and size >= 2 and _are_grades(numbers[size:])):
        return ""
    mean = f"({'+'.join(f'a{k + 1}' for k in range(size))})"
    x, y, z = (f"a{size + k}" for k in (1, 2, 3))
    what, formula = {
        1: ("a fuzzy number with a height", f"{x}*{mean}/{size}"),
        2: ("a fuzzy number with two grades", f"{mean}*(1+{x}-{y})/{2 * size}"),
        3: ("a neutrosophic number", f"{mean}*(2+{x}-{y}-{z})/{3 * size}"),
    }[count]
    return f". It looks like {what}, which is solved only by ranking, as with --rank '{formula}'"


def _are_grades(numbers: Iterable[Scalar]) -> bool:
    return all(0 <= value <= 1 for value in numbers)
