"""What `compromise` returns."""

from attrs import field, frozen

from fbsm.display import Printable
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.left_out import LeftOut
from fbsm.model.plan import Plan
from fbsm.model.problem import Sense
from fbsm.model.results.report import Violation


@frozen
class Outcome:
    """One set of shipments, as a plan under each objective's costs, and with each objective's score."""

    plans: tuple[Plan[Number], ...]
    scores: tuple[Scalar, ...]


@frozen(kw_only=True)
class Objective:
    name: str
    sense: Sense
    optimum: Outcome
    """The plan that is best for this objective, and then for the others: a row of the payoff table."""
    best: Scalar
    worst: Scalar
    satisfaction: Scalar
    """How well the compromise serves this objective, from 1 at its best score to 0 at its worst."""
    left_out: tuple[LeftOut, ...] = field(default=(), repr=False, eq=False)
    """The parts of this objective's file that are not used."""


@frozen(kw_only=True)
class Compromise(Printable):
    """The plan whose least satisfied objective is best satisfied. It is Pareto-optimal."""

    objectives: tuple[Objective, ...]
    outcome: Outcome
    corners: tuple[tuple[Scalar, ...], ...] | None
    """The scores at the corners of two objectives' trade-off. None for more, or if the time ran out."""
    continuous: bool
    rests_on: str
    ranking: str | None = None
    given: Outcome | None = None
    """The plan that was given, if it is feasible."""
    violations: tuple[Violation, ...] = ()
    rival: Outcome | None = None
    """A plan that is better than the given one in some objective, and worse in none."""

    @property
    def payoff(self) -> tuple[tuple[Scalar, ...], ...]:
        return tuple(objective.optimum.scores for objective in self.objectives)

    @property
    def satisfaction(self) -> Scalar:
        """λ, the least of the objectives' satisfactions."""
        return min(objective.satisfaction for objective in self.objectives)

    @property
    def left_out(self) -> tuple[LeftOut, ...]:
        return tuple(part for objective in self.objectives for part in objective.left_out)
