"""The model that Excel's Solver keeps in a sheet's defined names."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from types import MappingProxyType

from attrs import frozen

from fbsm.formats.containers.grid import Workings
from fbsm.formats.layouts.solver.formulas import MINUS, Key, Linear, Sheets, UnreadableError, added, paired

_RELATIONS = MappingProxyType({"1": "<=", "2": "=", "3": ">=", "4": "int", "5": "bin"})
_MIRRORED = MappingProxyType({"<=": ">=", "=": "=", ">=": "<="})


@frozen
class Constraint:
    """A sum of the plan's cells against a bound. `cells` is empty if it is anything else."""

    text: str
    """As Solver's dialogue shows it."""
    relation: str
    cells: frozenset[Key] = frozenset()
    bound: Fraction = Fraction(0)
    bound_cell: Key | None = None


@frozen
class Model:
    sheet: str
    sheets: Sheets
    plan: Sequence[Key]
    objective: Linear
    maximise: bool
    constraints: Sequence[Constraint]


def has_model(workings: Workings, sheet: str) -> bool:
    return "#REF!" not in workings.names.get((sheet, "solver_adj"), "#REF!")


def model_of(workings: Workings, sheet: str) -> Model:
    """Raises UnreadableError."""

    def setting(name: str) -> str:
        return workings.names.get((sheet, f"solver_{name}"), "")

    sheets = Sheets(workings)
    if setting("typ") not in ("1", "2") or not setting("opt"):
        raise UnreadableError("it asks for neither a minimum nor a maximum")
    try:
        plan = list(dict.fromkeys(sheets.cells(setting("adj"), sheet)))
        sheets.variables = frozenset(plan)
        objective = sheets.evaluate(setting("opt"), sheet)[0]
        count = min(int(setting("num")), len(workings.names)) if setting("num").isdecimal() else 0
        written = [[setting(f"{part}{k}") for part in ("lhs", "rel", "rhs")] for k in range(1, count + 1)]
        constraints = [each for parts in written for each in _constraints(sheets, sheet, *parts)]
    except RecursionError:
        raise UnreadableError("its formulas refer to each other too deeply") from None
    if not objective.terms:
        raise UnreadableError("its objective does not depend on the plan")
    return Model(sheet, sheets, plan, objective, setting("typ") == "1", constraints)


def _constraints(sheets: Sheets, sheet: str, left: str, code: str, right: str) -> Iterator[Constraint]:
    relation = _RELATIONS.get(code, "all different")
    shown = f"{left} {relation} {right}" if relation in _MIRRORED else f"{left} {relation}"
    text = shown.replace(f"'{sheet}'!", "").replace(f"{sheet}!", "").replace("$", "")
    if relation not in _MIRRORED:
        yield Constraint(text, relation)
        return
    try:
        sides = list(paired(sheets.evaluate(left, sheet), sheets.evaluate(right, sheet)))
    except UnreadableError:
        yield Constraint(text, relation)
        return
    for ours, theirs in sides:
        difference = added([ours, theirs.times(MINUS)])
        terms = {key: rate for key, rate in difference.terms.items() if rate}
        if len(rates := set(terms.values())) != 1:
            yield Constraint(text, relation)
            continue
        rate = rates.pop()
        facing = relation if rate > 0 else _MIRRORED[relation]
        yield Constraint(
            text, facing, frozenset(terms), -difference.constant / rate, theirs.cell or ours.cell
        )
