"""`fbsm solve`."""

from attrs import evolve

import fbsm
from fbsm.cli.delivery import delivery
from fbsm.cli.messages import computing, tell
from fbsm.cli.options.aim import DEFAULT_AIM, Aim
from fbsm.cli.options.output import DEFAULT_OUTPUT, Output
from fbsm.cli.options.reading import DEFAULT_INPUT, Input
from fbsm.cli.options.within import mention_within, problem_within

PLACE_IN_HELP = 20


def solve(
    file: str,
    /,
    *,
    proof: bool = False,
    dominance: bool = False,
    sensitivity: bool = False,
    partial: bool = False,
    within: bool = False,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Find the optimum, and prove it.

    Parameters
    ----------
    file
        The file of the problem. Use - for standard input.
    proof
        Show the proof of the optimum.
    dominance
        Say whether the plan is best at every level. If no plan is, give the best value of each level.
    sensitivity
        For a crisp problem, say whether the optimum is unique, and how far each cost can change.
    partial
        If no plan exists, ship as much as possible, and give the best plan that does so.
    within
        Let the plan choose any amount between the two ends of each uncertain supply or demand.
    """
    target = delivery(output, *reading.files(file), csv=True, xlsx=True)
    problem, has_limits = problem_within(reading, file, within)
    try:
        with computing("Solving"):
            solution = fbsm.solve(
                problem, dominance=dominance, sensitivity=sensitivity, partial=partial, **aim.keywords()
            )
    except fbsm.NoPlanError:
        # Limits on amounts suggest a planner, who seldom means the paper's question.
        if problem.supply_min or problem.demand_max:
            mention_within(problem)
        raise
    target.send(evolve(solution, within=has_limits), proof)
    if solution.partial:
        tell("note: no plan meets every supply and demand, so this plan is partial")
    if solution.status != "optimal":
        tell("note: the time ran out, so the plan is feasible but not proved optimal")
    elif dominance and solution.ideal is None:
        tell("note: the time ran out before it was known whether any plan is best at every level")
    return 0
