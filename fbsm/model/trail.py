"""The steps behind a `MethodCheck`. They are its internal fact, since a step may itself hold a report."""

from attrs import frozen

from fbsm.errors import Fact
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.model.steps import Allocated, Folded, Part, Reduced, Stuck
from fbsm.model.tableau import Tableau


@frozen
class Stretch:
    """How far a method goes along with a plan on one table: the whole problem, or a half."""

    part: Part
    tableau: Tableau[Number]
    """The first table, with its dummy."""
    rounds: tuple[Reduced | Allocated, ...] = ()
    """The rounds that agree with the plan. Each allocation has one move."""
    parting: Allocated | Stuck | None = None
    """What the method does next, if that is not in the plan."""


@frozen
class Trail(Fact):
    problem: Problem[Number]
    folded: Folded[Number] | None
    stretches: tuple[Stretch, ...]
