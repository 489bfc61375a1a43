"""The model that Excel's Solver keeps in a sheet's defined names."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType

from attrs import frozen

from fbsm.errors import quote
from fbsm.formats.containers.grid import Workings, reference_to
from fbsm.formats.layouts.solver.formulas import Sheets
from fbsm.formats.layouts.solver.linear import Key, Linear, flat, only
from fbsm.formats.programme import (
    MIRRORED,
    NO_CONSTANT,
    Constraint,
    Part,
    Programme,
    UnreadableError,
    constraint_of,
)
from fbsm.fuzzy.scalar import spell

_RELATIONS = MappingProxyType({"1": "<=", "2": "=", "3": ">=", "4": "integer", "5": "binary"})
_NEGATIVES = Part("negatives", "the Solver option that lets the plan's cells be negative")


@frozen
class Model:
    sheets: Sheets
    objective: Linear
    programme: Programme


def has_model(workings: Workings, sheet: str) -> bool:
    return (sheet, "solver_adj") in workings.names


def described(workings: Workings, sheet: str) -> str:
    objective = _short(workings.names.get((sheet, "solver_opt"), ""), sheet)
    return f"the Solver model with the objective {objective}" if objective else "the Solver model"


def model_of(workings: Workings, sheet: str) -> Model:
    """Raises UnreadableError."""
    try:
        return _Reader(workings, sheet).model()
    except RecursionError:
        raise UnreadableError("its formulas or names refer to each other too deeply") from None


def _short(formula: str, sheet: str) -> str:
    """Returns the formula as Solver's dialogue shows it."""
    text = formula.replace(f"'{sheet}'!", "").replace(f"{sheet}!", "").replace("$", "")
    return text if text.isprintable() and len(text) < 60 else quote(text)


class _Reader:
    def __init__(self, workings: Workings, sheet: str) -> None:
        self._names, self._sheet, self._sheets = workings.names, sheet, Sheets(workings)
        self._constraints: list[Constraint] = []
        self._binary_bounds: list[Constraint] = []
        self._whole: dict[Key, Part] = {}
        self._signed: dict[Key, Part] = {}
        self._unkept: dict[Part, str] = {}

    def _setting(self, name: str) -> str:
        return self._names.get((self._sheet, f"solver_{name}"), "")

    def model(self) -> Model:
        plan = list(dict.fromkeys(self._sheets.cells(self._setting("adj"), self._sheet)))
        if not plan or "#REF!" in self._setting("adj"):
            raise UnreadableError("some cells of its plan are no longer there")
        self._sheets.variables = frozenset(plan)
        objective = self._objective()
        if self._setting("neg") not in ("", "1"):
            self._signed = dict.fromkeys(plan, _NEGATIVES)
        stated = self._setting("num")
        count = min(int(stated[:9]), len(self._names)) if stated.isdecimal() else 0
        for number in range(1, count + 1):
            self._read_constraint(number)
        programme = Programme(
            variables=plan,
            objective=objective.terms,
            maximise=self._setting("typ") == "1",
            constraints=self._constraints + self._binary_bounds,
            whole=self._whole,
            signed=self._signed,
            unkept=self._unkept,
        )
        return Model(self._sheets, objective, programme)

    def _objective(self) -> Linear:
        if self._setting("typ") not in ("1", "2") or not self._setting("opt"):
            raise UnreadableError("it asks for neither a minimum nor a maximum")
        objective = only(self._sheets.evaluate(self._setting("opt"), self._sheet))
        if not objective.terms:
            raise UnreadableError("that cell does not depend on the plan")
        if objective.constant:
            cell = _short(self._setting("opt"), self._sheet) + self._formula_in(self._setting("opt"))
            text = f"the constant {spell(objective.constant)} in the Solver objective {cell}"
            self._unkept[Part("constant", text)] = NO_CONSTANT
        return objective

    def _formula_in(self, reference: str) -> str:
        """Quotes the formula of a range's first cell, if it has one."""
        for key in self._sheets.cells(reference, self._sheet)[:1]:
            formula = self._sheets.formula(key)
            if formula and formula.shift == (0, 0):
                return f" ({reference_to(*key[1:])} is {quote('=' + formula.text)})"
        return ""

    def _read_constraint(self, number: int) -> None:
        left, code, right = (self._setting(f"{name}{number}") for name in ("lhs", "rel", "rhs"))
        relation = _RELATIONS.get(code, "all different")
        shown = [left, relation, right] if relation in MIRRORED else [left, relation]
        text = f"Solver's constraint {number}, " + " ".join(_short(each, self._sheet) for each in shown)
        part = Part(f"constraint {number}", f"{text},")
        try:
            part = part._replace(text=f"{text}{self._formula_in(left)},")
            if relation in MIRRORED:
                self._add_comparisons(list(self._comparisons(part, left, relation, right)))
            else:
                self._add_whole(part, self._sheets.cells(left, self._sheet), relation)
        except UnreadableError as error:
            self._unkept[part] = str(error)

    def _comparisons(self, part: Part, left: str, relation: str, right: str) -> Iterator[Constraint]:
        lefts, rights = (flat(self._sheets.evaluate(side, self._sheet)) for side in (left, right))
        if len(rights) not in (1, len(lefts)):
            raise UnreadableError("its two sides differ in size")
        for ours, theirs in zip(lefts, rights * (len(lefts) // len(rights)), strict=True):
            if ours.text or theirs.text:
                raise UnreadableError(f"{quote(ours.text or theirs.text or '')} in it is not a number")
            difference = ours.minus(theirs)
            if not difference.terms:
                raise UnreadableError("a cell of it does not depend on the plan")
            yield constraint_of(
                part, difference.terms, relation, -difference.constant, theirs.cell or ours.cell
            )

    def _add_comparisons(self, constraints: Sequence[Constraint]) -> None:
        self._constraints += constraints
        # Solver's option against negatives spares a cell that has a lower bound of its own.
        for each in constraints:
            if len(each.summed) == 1 and each.relation == ">=" and each.bound < 0:
                self._signed[min(each.summed)] = each.part

    def _add_whole(self, part: Part, cells: Sequence[Key], kind: str) -> None:
        if kind == "all different" or not cells or not self._sheets.variables.issuperset(cells):
            raise UnreadableError("only the plan's own cells can be integer or binary, and nothing else")
        self._whole |= dict.fromkeys(cells, part)
        if kind == "binary":
            for relation, bound in (("<=", 1), (">=", 0)):
                self._binary_bounds += (Constraint(part, {cell: 1}, relation, bound) for cell in cells)
