"""What a ranked problem was made from."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from attrs import frozen

from fbsm.fuzzy.classes import build, zero_of
from fbsm.fuzzy.draft import Printed, look_like_grades
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import MixError, common_kind
from fbsm.fuzzy.number import Number, total
from fbsm.fuzzy.ranking import Ranking
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.matrix.costs import Cell, CostMatrix


@frozen(eq=False)
class Ranked:
    """A ranking, and the costs and amounts as they were printed before it made them crisp."""

    ranking: Ranking
    costs: Sequence[Sequence[Printed | None]]
    supply: Sequence[Printed]
    demand: Sequence[Printed]
    crisp_values: tuple[CostMatrix[Number], tuple[Number, ...], tuple[Number, ...]] | None = None
    """The crisp costs, supplies and demands that they became. `with_origin` fills these in."""

    def cells(self) -> Iterator[Printed]:
        yield from self.allowed_costs()
        yield from (*self.supply, *self.demand)

    def allowed_costs(self) -> list[Printed]:
        return [cost for row in self.costs for cost in row if cost is not None]

    @cached_property
    def examples(self) -> list[Printed]:
        """The first cell that is not crisp, for each formula that was used."""
        firsts: dict[str, Printed] = {}
        for cell in self.cells():
            if len(cell.numbers) > 1:
                firsts.setdefault(self.ranking.formula_for(cell), cell)
        return list(firsts.values())

    @property
    def description(self) -> str:
        """The ranking with its formula, since papers disagree under one name."""
        ranking, formulas = self.ranking, " and ".join(map(self.ranking.formula_for, self.examples))
        if ranking.name in formulas:
            named = formulas
        else:
            named = f"{ranking.name}: {formulas}" if formulas else ranking.name
        return named if ranking.digits is None else f"{named}, rounded to {ranking.digits} decimals"

    @cached_property
    def cost_kind(self) -> Kind | None:
        """The kind of the printed costs. It is None unless they are fuzzy numbers that can be added."""
        drafts = [cost.draft for cost in self.allowed_costs()]
        known = [draft for draft in drafts if draft and draft.in_order]
        try:
            kind = common_kind(draft.kind for draft in known)
        except MixError:
            return None
        are_grades = self.ranking.is_formula and look_like_grades(known)
        return kind if len(known) == len(drafts) and kind.depth > 1 and not are_grades else None

    def fuzzy_total(self, shipped: Mapping[Cell, Scalar]) -> Number | None:
        """The total of crisp shipments at the costs as they were printed."""
        if (kind := self.cost_kind) is None:
            return None
        costs = ((self.costs[i][j], amount) for (i, j), amount in shipped.items())
        terms = [
            build(kind, cost.draft.lifted(kind)) * amount for cost, amount in costs if cost and cost.draft
        ]
        return total([zero_of(kind), *terms])
