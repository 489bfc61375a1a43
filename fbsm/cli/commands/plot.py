"""`fbsm plot`."""

from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Annotated, Literal

from attrs import evolve
from cyclopts import Parameter

import fbsm
from fbsm.cli.files import DASH, check_target, write
from fbsm.cli.messages import computing
from fbsm.cli.options.aim import DEFAULT_AIM, Aim
from fbsm.cli.options.numbers import WHOLE, NumberText, number_option
from fbsm.cli.options.reading import DEFAULT_INPUT, Input
from fbsm.cli.options.within import problem_within
from fbsm.errors import Fault, InputError
from fbsm.fuzzy.scalar import check_places

PLACE_IN_HELP = 70

_PICTURES: Mapping[str, Literal["svg", "png", "pdf"]] = MappingProxyType(
    {".svg": "svg", ".png": "png", ".pdf": "pdf"}
)
_TIKZ = ".tex"


def plot(
    file: str | None = None,
    /,
    *,
    output: Annotated[Path, Parameter(alias="-o")],
    flows: bool = False,
    within: bool = False,
    range: bool = False,
    number: NumberText = None,
    precision: Annotated[int | None, WHOLE] = None,
    fragment: bool = False,
    label_prefix: str = "fbsm",
    floats: bool = False,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
) -> int:
    """Draw the optimal plan, the range of the optimum, or one fuzzy number.

    By default it draws the membership functions of the optimal plan's shipments and total.

    Parameters
    ----------
    file
        The file of the problem. Use - for standard input.
    output
        The file to write: .svg, .png, .pdf, or .tex for TikZ.
    flows
        Draw the shipments as bands from the sources to the destinations, on a 16:9 slide.
    within
        Let the plan choose any amount between the two ends of each uncertain supply or demand.
    range
        Draw the membership function of the optimum, as fbsm range finds it.
    number
        Draw this number, such as "(1,2,4)", instead of a problem.
    precision
        Round the labels to this many decimals.
    fragment
        Write only the TikZ figure, to put inside your own document.
    label_prefix
        The start of the figure's LaTeX label.
    floats
        Let LaTeX place the figure.
    """
    from fbsm.renderers import plot as pictures

    ending = output.suffix.lower()
    endings = [_TIKZ] if fragment or floats else [*_PICTURES, _TIKZ]
    if ending not in endings:
        raise InputError(Fault(file=str(output), expected=f"a name that ends in {', '.join(endings)}"))
    _refuse_clashes(flows, within, range, number)
    check_places(precision, "--precision")
    check_target(output, *reading.files(file or DASH))
    subject = _subject(file, number, within, range, aim, reading)
    with computing("Drawing"):
        if ending == _TIKZ:
            picture = pictures.tikz(
                subject,
                fragment=fragment,
                label_prefix=label_prefix,
                floats=floats,
                flows=flows,
                precision=precision,
            ).encode()
        else:
            picture = pictures.render(subject, _PICTURES[ending], flows=flows, precision=precision)
    write(output, picture)
    return 0


def _refuse_clashes(flows: bool, within: bool, as_range: bool, number: str | None) -> None:
    given = {"--flows": flows, "--within": within, "--range": as_range}
    of_a_problem = [option for option, is_given in given.items() if is_given]
    if of_a_problem and number is not None:
        raise InputError(Fault(expected=f"a problem file for {of_a_problem[0]}, not --number"))
    if as_range and len(of_a_problem) > 1:
        raise InputError(Fault(expected=f"either --range or {of_a_problem[0]}, since that draws one plan"))


def _subject(
    file: str | None, number: str | None, within: bool, as_range: bool, aim: Aim, reading: Input
) -> fbsm.Number | fbsm.Solution[fbsm.Number] | fbsm.OptimumRange:
    if file is None and number is not None:
        return fbsm.number(number_option("--number", number, reading.decimal))
    if file is None or number is not None:
        raise InputError(Fault(expected="either a problem file or --number"))
    problem, has_limits = problem_within(reading, file, within)
    with computing("Solving"):
        if as_range:
            return _range(problem, aim)
        return evolve(fbsm.solve(problem, **aim.keywords()), within=has_limits)


def _range(problem: fbsm.Problem[fbsm.Number], aim: Aim) -> fbsm.OptimumRange:
    if aim.order or aim.weights:
        raise InputError(Fault(expected="no --order or --weights with --range, since each scenario is crisp"))
    return fbsm.optimum_range(problem, time_limit=aim.time_limit)
