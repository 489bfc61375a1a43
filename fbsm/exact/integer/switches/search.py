"""The minimum of a model that may have switches.

HiGHS takes a switch within a millionth of 0 for closed. So where a switch opens a million units, one of them
can pass without its charge, and HiGHS's plan breaks or its bound falls short. There HiGHS only proposes
switches, on a coarser model with small numbers, and an exact search decides.
"""

from collections.abc import Sequence
from contextlib import suppress
from math import floor, inf
from time import monotonic

from fbsm.errors import TimeLimitError
from fbsm.exact.integer.linear import Minimum, PrecisionError, minimum, require_small_costs
from fbsm.exact.integer.model import Linear, Model, Row, in_whole_steps
from fbsm.exact.integer.switches.branching import Branching
from fbsm.exact.integer.switches.coarse import CoarseModel, can_be_coarsened
from fbsm.exact.integer.switches.narrowing import narrowed
from fbsm.exact.integer.switches.relaxation import Relaxation
from fbsm.fuzzy.scalar import Scalar

# So few switches are searched without proposals, and then nothing rests on HiGHS's branch and bound.
_FEW_SWITCHES = 12
_NODES_FOR_A_NEW_PROPOSAL = 200
_SECONDS_TO_FINISH_A_PLAN = 1


def minimum_with_switches(model: Model, objective: Linear, deadline: float) -> Minimum | None:
    """Returns the objective's minimum, or None if there is no solution. The objective must be bounded.

    The minimum is proved unless the time ran out. Raises TimeLimitError or LimitError.
    """
    if not model.switches:
        return minimum(model, objective, deadline)
    if not model.has_large_amounts:
        with suppress(PrecisionError):
            return minimum(model.with_switches_as_rows(), objective, deadline)
    step, costs = in_whole_steps(objective)
    require_small_costs(costs)
    search = Branching(model, costs)
    bound = _bound_after_search(model, costs, search, deadline)
    if search.best is None:
        if bound == inf:
            return None
        raise TimeLimitError("no plan was found within the time limit; allow more time")
    value = search.best.value
    least = None if bound == -inf else value if bound >= value else floor(bound)
    return search.best._replace(bound=least).times(step)


def _bound_after_search(model: Model, costs: Linear, search: Branching, deadline: float) -> Scalar | float:
    """Runs the search, and returns a bound on the plans that it has not ruled out: inf if there are none."""
    if len(model.switches) <= _FEW_SWITCHES or not can_be_coarsened(model):
        return search.explore(frozenset(), deadline)
    bound = search.explore(frozenset(), deadline, most_nodes=1)
    root = Relaxation(model, costs).solve({}, deadline)
    exclusions: list[Row] = []
    while not search.rules_out(bound) and monotonic() < deadline:
        ranges = narrowed(model, root, search.value_to_reach)
        if ranges.are_crossed:
            return inf
        proposal = CoarseModel(model, costs, ranges).propose(search.value_to_reach, exclusions, deadline)
        bound = max(bound, proposal.bound)
        if search.rules_out(bound):
            return inf
        if not proposal.opened:
            # Without a proposal to narrow it, the exact search covers all plans.
            return max(bound, search.explore(frozenset(), deadline))
        extended = max(deadline, monotonic() + _SECONDS_TO_FINISH_A_PLAN)
        if row := _excluded_by_search(model, search, proposal.opened, exclusions, extended):
            exclusions.append(row)
    return inf if search.rules_out(bound) else bound


def _excluded_by_search(
    model: Model, search: Branching, opened: frozenset[int], earlier: Sequence[Row], deadline: float
) -> Row | None:
    """Searches round a proposal. Returns a row that excludes what was covered, or None if time ran out."""
    most = len(opened) - 1
    these_and_more = Row(dict.fromkeys(opened, 1), high=most)
    just_these = Row({s.variable: 1 if s.variable in opened else -1 for s in model.switches}, high=most)
    if not search.settle(opened, deadline):
        return None
    # A set comes back when HiGHS can afford to add idle switches to it. Only a full search stops that.
    most_nodes = inf if just_these in earlier else _NODES_FOR_A_NEW_PROPOSAL
    return these_and_more if search.explore(opened, deadline, most_nodes) == inf else just_these
