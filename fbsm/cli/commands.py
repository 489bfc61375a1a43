"""The commands that take a problem. Their docstrings are the help."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

import fbsm
from fbsm.analysis.round_off import TOLERANCE
from fbsm.cli.delivery import delivery
from fbsm.cli.files import check_target, write
from fbsm.cli.messages import computing, tell
from fbsm.cli.options import (
    DASH,
    DEFAULT_AIM,
    DEFAULT_INPUT,
    DEFAULT_OUTPUT,
    Aim,
    Input,
    Output,
    claim_option,
    methods_option,
    number_option,
    source_of,
)
from fbsm.errors import Fault, InputError, LimitError
from fbsm.methods.catalogue import MethodName
from fbsm.methods.modi import ImproveBy
from fbsm.model.results import RankingComparison
from fbsm.model.steps import Impossible
from fbsm.plans.given import NamedShipments

# A method shows about one table for each row and column, and each table has a cell for each route.
MOST_WALKED_CELLS = 60_000

_Signed = Annotated[str | None, Parameter(allow_leading_hyphen=True)]


def walk(
    file: str,
    /,
    *,
    method: MethodName = "fbsm",
    start: str | None = None,
    repair: Annotated[bool | None, Parameter(negative="--no-repair")] = None,
    improve_by: ImproveBy = "modi",
    step: bool = False,
    proof: bool = False,
    no_improve: bool = False,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Show every step of a method, judge its plan, and go on to the optimum.

    Parameters
    ----------
    file
        The problem; - is standard input.
    method
        The method whose steps are shown. By default fbsm, the paper's.
    start
        Go on from the plan in this file, in place of a method.
    repair
        Where the paper's steps get stuck, show them with our repairs. It is the default, except for JSON.
    improve_by
        How a plan is tested and improved. By default modi.
    step
        Wait for a key after each step.
    proof
        Show the certificate of optimality.
    no_improve
        Stop at the verdict.
    """
    refuse_two_streams(file, start)
    target = delivery(output, *reading.files(file), start or DASH)
    problem = _small(reading.problem(file), "a walkthrough")
    plan = None if start is None else read_plan(start, problem, reading, None)
    impossible: list[str] = []

    def watched(steps: Iterable[fbsm.Step[fbsm.Number]]) -> Iterator[fbsm.Step[fbsm.Number]]:
        for each in steps:
            if isinstance(each, Impossible):
                impossible.append(each.message)
            yield each

    trace = fbsm.trace(
        problem,
        method=method,
        start=plan,
        repair=target.format != "json" if repair is None else repair,
        improve=not no_improve,
        improve_by=improve_by,
        **aim.keywords(),
    )
    if step and sys.stdout.isatty() and (target.format, target.path) == ("terminal", None):
        from fbsm.cli.pager import page_through

        page_through(target.terminal_pages(watched(trace), proof))
    else:
        if step:
            tell("note: --step needs a terminal, so every step is written at once")
        target.send(watched(trace), proof)
    tell(*impossible)
    return 1 if impossible else 0


def solve(
    file: str,
    /,
    *,
    proof: bool = False,
    dominance: bool = False,
    sensitivity: bool = False,
    partial: bool = False,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Find the optimum, and prove it.

    Parameters
    ----------
    file
        The problem; - is standard input.
    proof
        Show the certificate of optimality.
    dominance
        Say whether the plan is best at every level, and if none is, give the ideal point.
    sensitivity
        Of a crisp problem, say whether the optimum is unique, and what changes it can bear.
    partial
        Where no plan exists, give the best of those that ship the most.
    """
    target, problem = delivery(output, *reading.files(file), csv=True), reading.problem(file)
    with computing("Solving"):
        solution = fbsm.solve(
            problem, dominance=dominance, sensitivity=sensitivity, partial=partial, **aim.keywords()
        )
    target.send(solution, proof)
    if solution.partial:
        tell("note: no plan keeps every supply and demand, so this one is partial")
    if solution.status != "optimal":
        tell("note: the time ran out, so the plan is feasible but not proved optimal")
    elif dominance and solution.ideal is None:
        tell("note: the time ran out before dominance was decided")
    return 0


def check(
    file: str,
    plan: str | None = None,
    /,
    *,
    claimed: _Signed = None,
    plan_sheet: str | None = None,
    continuous: bool = False,
    tolerance: float = TOLERANCE,
    proof: bool = False,
    dominance: bool = False,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
    output: Output = DEFAULT_OUTPUT,
) -> int:
    """Judge a plan from anywhere. Exits 0 only if it is proved optimal, and any claimed total is right.

    Parameters
    ----------
    file
        The problem; - is standard input.
    plan
        Our JSON, a table of shipments, a Solver sheet, or text such as x11 = 17, x12 = 3. Without one,
        the claimed total is set beside the optimum.
    claimed
        A printed total to check, such as "[(74,123,186), (275,348,421)]".
    plan_sheet
        The plan's sheet in a workbook, by name or number.
    continuous
        Shipments need not be whole.
    tolerance
        The most round-off to take out of a shipment. By default 1e-6.
    proof
        Show the certificate of the optimum.
    dominance
        Say whether any plan is best at every level.
    """
    refuse_two_streams(file, plan)
    claim = None if claimed is None else claim_option(claimed, reading.decimal)
    target, problem = delivery(output, *reading.files(file), plan or DASH), reading.problem(file)
    shipments = None if plan is None else read_plan(plan, problem, reading, plan_sheet)
    with computing("Checking"):
        report = fbsm.check(
            problem,
            shipments,
            claimed=claim,
            continuous=continuous,
            tolerance=tolerance,
            dominance=dominance,
            **aim.keywords(),
        )
    if report.snapped:
        tell(f"note: round-off within --tolerance {tolerance:g} was taken out of {report.snapped} shipments")
    target.send(report, proof)
    return 0 if report.status == "optimal" and not report.wrong_levels else 1


def show(file: str, /, *, reading: Input = DEFAULT_INPUT, output: Output = DEFAULT_OUTPUT) -> int:
    """Print the problem as it was read, and where each part came from.

    Parameters
    ----------
    file
        The problem; - is standard input.
    """
    delivery(output, *reading.files(file), csv=True).send(reading.provenance(file))
    return 0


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
    """Set every method beside the optimum, or with several of --rank, the optimum under each ranking.

    Parameters
    ----------
    file
        The problem; - is standard input.
    methods
        Set only these side by side, such as fbsm,level-by-level.
    repair
        Run each rule that gets stuck again, with our repairs.
    """
    target, chosen = delivery(output, *reading.files(file)), methods_option(methods)
    first, *others = (found.problem for found in reading.under_each_ranking(file))
    if others and methods is not None:
        raise InputError(Fault(expected="either --methods or several rankings to compare, but not both"))
    comparison: fbsm.Comparison[fbsm.Number] | RankingComparison
    with computing("Comparing"):
        if others:
            comparison = RankingComparison(
                tuple(fbsm.solve(each, **aim.keywords()) for each in (first, *others))
            )
        else:
            comparison = fbsm.compare(
                _small(first, "a comparison"), methods=chosen, repair=repair, **aim.keywords()
            )
    target.send(comparison)
    return 0


def plot(
    file: str | None = None,
    /,
    *,
    output: Annotated[Path, Parameter(alias="-o")],
    number: _Signed = None,
    fragment: bool = False,
    label_prefix: str = "fbsm",
    floats: bool = False,
    aim: Aim = DEFAULT_AIM,
    reading: Input = DEFAULT_INPUT,
) -> int:
    """Draw the membership functions of the optimal shipments and total, or of one number.

    Parameters
    ----------
    file
        The problem; - is standard input.
    output
        The picture: .svg, .png, .pdf, or .tex for TikZ.
    number
        Draw this number in place of a problem, such as "(1,2,4)".
    fragment
        TikZ to put inside your own document.
    label_prefix
        The start of the figure's LaTeX label.
    floats
        Let LaTeX place the figure.
    """
    from fbsm.renderers import plot as pictures

    formats: dict[str, Literal["svg", "png", "pdf"] | None] = {
        ".svg": "svg",
        ".png": "png",
        ".pdf": "pdf",
        ".tex": None,
    }
    ending = output.suffix.lower()
    if ending not in formats or ((fragment or floats) and formats[ending]):
        raise InputError(
            Fault(
                file=str(output),
                expected=f"a name that ends in {'.tex' if fragment or floats else ', '.join(formats)}",
            )
        )
    check_target(output, *reading.files(file or DASH))
    subject: fbsm.Number | fbsm.Solution[fbsm.Number]
    if file is None and number is not None:
        subject = fbsm.number(number_option("--number", number, reading.decimal))
    elif file is not None and number is None:
        problem = reading.problem(file)
        with computing("Solving"):
            subject = fbsm.solve(problem, **aim.keywords())
    else:
        raise InputError(Fault(expected="either a problem file or --number"))
    with computing("Drawing"):
        kind = formats[ending]
        picture = (
            pictures.render(subject, kind)
            if kind
            else pictures.tikz(subject, fragment=fragment, label_prefix=label_prefix, floats=floats).encode()
        )
    write(output, picture)
    return 0


def refuse_two_streams(file: str, plan: str | None) -> None:
    if file == plan == DASH:
        raise InputError(Fault(expected="standard input for the problem or for the plan, but not both"))


def read_plan(
    plan: str, problem: fbsm.Problem[fbsm.Number], reading: Input, sheet: str | None
) -> NamedShipments:
    return fbsm.read_plan(
        source_of(plan), problem, sheet=sheet, encoding=reading.encoding, decimal=reading.decimal
    )


def _small(problem: fbsm.Problem[fbsm.Number], what: str) -> fbsm.Problem[fbsm.Number]:
    m, n = problem.shape
    if m * n * (m + n) > MOST_WALKED_CELLS:
        expected = f"about 30x30 at most for {what}; use 'fbsm solve' for a larger problem"
        raise LimitError(Fault(found=f"{m}x{n}", expected=expected))
    return problem
