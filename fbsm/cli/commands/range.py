"""`fbsm range`."""

from typing import Annotated

from fbsm.cli.delivery import delivery
from fbsm.cli.messages import computing, tell
from fbsm.cli.options.numbers import WHOLE
from fbsm.cli.options.output import DEFAULT_OUTPUT, Output
from fbsm.cli.options.reading import DEFAULT_INPUT, Input
from fbsm.fuzzy.scalar import Scalar, formatted
from fbsm.questions.optimum_range import CUTS, watched_range
from fbsm.questions.time_limit import TIME_LIMIT

PLACE_IN_HELP = 25


def range(
    file: str,
    /,
    *,
    cuts: Annotated[int, WHOLE] = CUTS,
    time_limit: float = TIME_LIMIT,
    proof: bool = False,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Find how low and how high the optimum can be, when the uncertain numbers become known.

    Parameters
    ----------
    file
        The file of the problem. Use - for standard input.
    cuts
        For fuzzy numbers, how many evenly spaced alpha-cuts to solve. The default is 11.
    time_limit
        The total time allowed to search for the worst case, in seconds. The default is 60.
    proof
        Show the proofs that the two plans are optimal.
    """
    target, problem = delivery(output, *reading.files(file), xlsx=True), reading.problem(file)
    with computing("Solving") as show:

        def watch(cut: int, count: int, worst: Scalar) -> None:
            which = f"Cut {cut} of {count}" if count > 1 else "Searching"
            show(f"{which}: the worst so far is {formatted(worst, '.10g')}")

        found = watched_range(problem, cuts, time_limit, watch)
    target.send(found, proof)
    if found.status != "optimal":
        tell("note: some ends of the range are not proved; the result gives a bound for each of them")
    return 0
