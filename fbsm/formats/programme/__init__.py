"""A linear programme, as a Solver sheet or an AMPL model states it. `network` finds our problem in it."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any, NamedTuple, TypeAlias

from attrs import frozen

from fbsm.fuzzy.scalar import Scalar, ratio

Variable: TypeAlias = tuple[Any, ...]
"""A cell of a sheet, or a name with its indices."""

NO_CONSTANT = "the totals include only the cost of the shipments"
"""Why a constant in an objective cannot be kept."""
MIRRORED = MappingProxyType({"<=": ">=", "=": "=", ">=": "<="})


class UnreadableError(Exception):
    """A model cannot be followed. The message is a clause that can come after "since"."""


class Part(NamedTuple):
    """One statement of a model. It may hold a constraint for each of many places."""

    name: str
    text: str
    row: int | None = None


@frozen(eq=False)
class Constraint:
    part: Part
    terms: Mapping[Variable, Scalar]
    relation: str
    bound: Scalar
    bound_cell: Variable | None = None

    @cached_property
    def summed(self) -> frozenset[Variable]:
        """The variables whose plain sum is limited. It is empty for any other constraint."""
        return frozenset(self.terms if set(self.terms.values()) == {1} else ())

    @property
    def is_idle(self) -> bool:
        """Whether every plan keeps it, since no shipment is negative."""
        return bool(self.summed) and self.relation == ">=" and self.bound <= 0


def constraint_of(
    part: Part, terms: Mapping[Variable, Scalar], relation: str, bound: Scalar, cell: Variable | None = None
) -> Constraint:
    """Returns the constraint as a limit on a plain sum, if all its variables have the same factor."""
    terms = {variable: rate for variable, rate in terms.items() if rate}
    if len(set(terms.values())) != 1:
        return Constraint(part, terms, relation, bound, cell)
    rate = next(iter(terms.values()))
    facing = relation if rate > 0 else MIRRORED[relation]
    return Constraint(part, dict.fromkeys(terms, 1), facing, ratio(bound, rate), cell)


@frozen(kw_only=True)
class Programme:
    variables: Sequence[Variable]
    objective: Mapping[Variable, Scalar]
    maximise: bool
    constraints: Sequence[Constraint]
    whole: Mapping[Variable, Part]
    """The integer variables. A binary one also has its two bounds among the constraints."""
    signed: Mapping[Variable, Part]
    """The variables that may be negative, unless a constraint forbids it."""
    unkept: Mapping[Part, str]
    """The parts that could not be read, each with its cause."""

    def loss(self, variable: Variable) -> Scalar:
        """Returns how much worse the objective gets with each unit of the variable."""
        rate = self.objective.get(variable, 0)
        return -rate if self.maximise else rate
