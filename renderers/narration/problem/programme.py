"""A problem as a mathematical programme."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import CHARGES, LIMITS
from fbsm.model.conditions.record import Along, Per
from fbsm.model.problem import Problem
from fbsm.model.sides import sides_of
from fbsm.model.stated import marks_of, ships_the_least_total, stated, units_of
from fbsm.model.steps import Stated
from fbsm.renderers.document.blocks import ForEach, Formula, Index, Maths, Part, Programme, Sum, Symbol
from fbsm.renderers.narration.parts.words import in_full

_CHARGED_FOR: Mapping[tuple[Along, Per], str] = MappingProxyType(
    {
        ("route", "use"): "of each route that is used",
        ("source", "unit"): "for each unit that a source gives",
        ("source", "use"): "of each source that ships",
        ("source", "unit left"): "for each unit unused",
        ("destination", "unit"): "for each unit that a destination takes",
        ("destination", "use"): "of each destination that is served",
        ("destination", "unit left"): "for each unit unmet",
    }
)
_SIGNS = MappingProxyType({"<=": Maths(" ≤ "), "=": Maths(" = "), ">=": Maths(" ≥ "), "~": Maths(" ~ ")})
_SHIPMENT = Symbol("x", "ij")
_LIMITED: Mapping[Along, Part] = MappingProxyType(
    {
        "route": _SHIPMENT,
        "source": Sum((_SHIPMENT,), (Index("j"),)),
        "destination": Sum((_SHIPMENT,), (Index("i"),)),
    }
)
"""What a limit holds."""


def programme(step: Stated[Number]) -> Programme:
    problem = step.problem
    is_balanced = step.balanced and not problem.conveyances
    formulas = [_objective(problem), *_charges(problem), *_amounts(problem, is_balanced), *_limits(problem)]
    if not is_balanced and ships_the_least_total(problem):
        formulas.append(_least_total(problem))
    return Programme((*formulas, *_shipments(problem)))


def assignment_programme(problem: Problem[Number]) -> Programme:
    """Returns the programme in which x is 1 if row i is assigned to column j, and 0 if it is not."""
    rows, columns = problem.shape
    i, j = _indices(problem)
    # On the longer side of an oblong matrix, some lines get nothing.
    of_rows = _SIGNS["<=" if rows > columns else "="]
    of_columns = _SIGNS["<=" if columns > rows else "="]
    formulas = [
        _objective(problem),
        Formula("subject to", (Sum((_SHIPMENT,), (j,)), of_rows, Maths("1"), ForEach("row", "i"))),
        _line(Sum((_SHIPMENT,), (i,)), of_columns, Maths("1"), ForEach("column", "j")),
    ]
    if 0 in problem.costs.allowed:
        formulas.append(_line(_SHIPMENT, Maths(" = 0"), " for forbidden pairs"))
    return Programme((*formulas, _line(_SHIPMENT, Maths(" = 0"), " or ", Maths("1"))))


def _line(*parts: Part) -> Formula:
    return Formula("", parts)


def _symbols(problem: Problem[Number], letters: str) -> list[Symbol]:
    subscripts = {"c": "ij", "x": "ij", "a": "i", "b": "j"}
    return [Symbol(letter, subscripts[letter], is_fuzzy=problem.kind != "crisp") for letter in letters]


def _indices(problem: Problem[Number]) -> tuple[Index, Index]:
    """Returns the index of the sources, and that of the destinations."""
    m, n = problem.shape
    return Index("i", m), Index("j", n)


def _objective(problem: Problem[Number]) -> Formula:
    c, x = _symbols(problem, "cx")
    return Formula(f"{problem.sense}imise", (Sum((c, x), _indices(problem)),))


def _charges(problem: Problem[Number]) -> Iterator[Formula]:
    sign = "plus" if problem.sense == "min" else "less"
    for record in stated(problem, CHARGES):
        charge = record.title.lower().removeprefix(f"{record.along} ")
        yield _line(f"{sign} the {charge} {_CHARGED_FOR[record.along, record.per]}")


def _relations(problem: Problem[Number], is_balanced: bool) -> list[str]:
    """The relation of all the sources, and that of all the destinations. It is ~ where they differ."""
    if ships_the_least_total(problem):
        return ["=", "="] if is_balanced else ["<=", "<="]
    by_side = [set(marks_of(problem, side)) for side in sides_of(problem)[:2]]
    return [marks.pop() if len(marks) == 1 else "~" for marks in by_side]


def _amounts(problem: Problem[Number], is_balanced: bool) -> Iterator[Formula]:
    x, a, b = _symbols(problem, "xab")
    i, j = _indices(problem)
    of_sources, of_destinations = _relations(problem, is_balanced)
    yield Formula("subject to", (Sum((x,), (j,)), _SIGNS[of_sources], a, ForEach("source", "i")))
    yield _line(Sum((x,), (i,)), _SIGNS[of_destinations], b, ForEach("destination", "j"))
    if "~" in (of_sources, of_destinations):
        yield _line("where", _SIGNS["~"], "stands for each place's own sign")


def _limits(problem: Problem[Number]) -> Iterator[Formula]:
    for record in stated(problem, LIMITS):
        sign = _SIGNS[">=" if record.is_least else "<="]
        yield _line(_LIMITED[record.along], sign, f"the {record.along}'s {record.word}")
    if problem.conveyances:
        yield _line("with every sum taken over the conveyances too")
        yield _line("and no conveyance carrying more than its capacity")
    if problem.hubs:
        yield _line("with what passes through a hub left out of its two sums")


def _least_total(problem: Problem[Number]) -> Formula:
    x, a, b = _symbols(problem, "xab")
    totals: list[Part] = [Sum((a,)), Maths(", "), Sum((b,))]
    if problem.conveyances:
        totals += [Maths(", "), Sum(("capacities",))]
    return _line(Sum((x,)), Maths(" = min("), *totals, Maths(")"))


def _shipments(problem: Problem[Number]) -> Iterator[Formula]:
    (x,) = _symbols(problem, "x")
    if 0 in problem.costs.allowed:
        yield _line(x, Maths(" = 0"), " on forbidden routes")
    units = units_of(problem)
    terms = "integer" if units == 1 else f"in multiples of {in_full(Fraction(1, units)).text}"
    if problem.kind != "crisp":
        terms += ", levels in order"
    yield _line(x, Maths(" ≥ 0"), f", {terms}")
