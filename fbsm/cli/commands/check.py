"""`fbsm check`."""

import re
from decimal import Decimal
from fractions import Fraction

import fbsm
from fbsm.analysis.round_off import TOLERANCE
from fbsm.cli.delivery import delivery
from fbsm.cli.files import DASH, refuse_two_streams
from fbsm.cli.messages import computing, tell
from fbsm.cli.options.aim import DEFAULT_AIM, Aim
from fbsm.cli.options.numbers import NumberText, number_option
from fbsm.cli.options.output import DEFAULT_OUTPUT, Output
from fbsm.cli.options.reading import DEFAULT_INPUT, Input
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.fuzzy.draft import NumberLike

PLACE_IN_HELP = 30


def check(
    file: str,
    plan: str | None = None,
    /,
    *,
    claimed: NumberText = None,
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
    claim = None if claimed is None else _claim(claimed, reading.decimal)
    target, problem = delivery(output, *reading.files(file), plan or DASH), reading.problem(file)
    shipments = None if plan is None else reading.plan(plan, problem, plan_sheet)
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


def _claim(text: str, decimal: DecimalMark | None) -> NumberLike:
    """Reads a total, and keeps the zeros at the end of its decimals, which say how far it was rounded."""
    claim = number_option("--claimed", text, decimal)
    decimals = re.findall(r"(?<=,)[0-9]+" if decimal == "comma" else r"(?<=\.)[0-9]+", text)
    places = max(map(len, decimals), default=0)
    if isinstance(claim, int | Fraction) and places and (claim * 10**places).denominator == 1:
        return Decimal(f"{claim * 10**places}e-{places}")
    return claim
