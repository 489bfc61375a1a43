"""`fbsm compare`."""

import fbsm
from fbsm.cli.delivery import delivery
from fbsm.cli.messages import computing
from fbsm.cli.options.aim import DEFAULT_AIM, Aim
from fbsm.cli.options.output import DEFAULT_OUTPUT, Output
from fbsm.cli.options.reading import DEFAULT_INPUT, Input
from fbsm.cli.size_limit import require_small
from fbsm.errors import Fault, InputError
from fbsm.methods.catalogue import METHOD_NAMES, METHODS, MethodName
from fbsm.model.results.comparison import RankingComparison

PLACE_IN_HELP = 40


def compare(
    file: str,
    /,
    *,
    methods: str | None = None,
    repair: bool = False,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Compare the plans of the methods with the optimum.

    If --rank names several rankings, compare the optimum under each ranking instead.

    Parameters
    ----------
    file
        The file of the problem. Use - for standard input.
    methods
        Compare only these methods, such as fbsm,level-by-level.
    repair
        If a method gets stuck, run it again with repairs that let it finish.
    """
    target, chosen = delivery(output, *reading.files(file)), _methods(methods)
    readings = reading.under_each_ranking(file, expects_assignment="hungarian" in chosen)
    first, *others = (found.problem for found in readings)
    if others and methods is not None:
        raise InputError(Fault(expected="either --methods or several rankings to compare, but not both"))
    comparison: fbsm.Comparison[fbsm.Number] | RankingComparison
    with computing("Comparing"):
        if others:
            comparison = RankingComparison(
                tuple(fbsm.solve(each, **aim.keywords()) for each in (first, *others))
            )
        else:
            require_small(first, "a comparison", as_square="hungarian" in chosen)
            comparison = fbsm.compare(first, methods=chosen, repair=repair, **aim.keywords())
    target.send(comparison)
    return 0


def _methods(text: str | None) -> tuple[MethodName, ...]:
    if text is None:
        return METHODS
    known = {str(method): method for method in METHOD_NAMES}
    names = dict.fromkeys(name.strip() for name in text.split(","))
    expected = f"methods with commas between them, from {', '.join(METHOD_NAMES)}"
    if unknown := [name for name in names if name not in known]:
        raise InputError(
            *(Fault(file="--methods", found=name or text, expected=expected) for name in unknown)
        )
    return tuple(known[name] for name in names)
