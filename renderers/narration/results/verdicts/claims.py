"""The verdict on a claimed total."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.results.report import Report
from fbsm.model.results.solution import Solution
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.rankings import ranking_title
from fbsm.renderers.narration.parts.words import Piece, in_full, joined, listed

POINTS_ONLY = (
    "Only the points of the claimed number are checked. Its height or grades are not checked, because there "
    "is no agreed way to calculate with them."
)
NEEDS_THE_RANKED_TOTAL = (
    "With this ranking, the ranked total cannot be found from a fuzzy total. To check the claim, the ranked "
    "total or the plan is needed."
)


def remarks(report: Report[Number], context: Context) -> Iterator[Piece]:
    """Says what was not judged, and which other question a claim that fails would answer."""
    if report.points_only:
        yield POINTS_ONLY
    if report.fits_rankings:
        names = listed(map(ranking_title, report.fits_rankings), last=" or ")
        yield ("To the digits given, the claimed total matches the optimum under ", names, ".")
        yield context.hint(f"To check it against that optimum, give --rank {report.fits_rankings[0]}.")
    if report.fits_range:
        yield "To the digits given, the claimed total matches the range of the optimum."
        if report.claimed is not None and kind_of(report.claimed).loose_pairs:
            yield "Levels 3 and 4 are not compared, because they do not change the membership function."
        yield "That range answers another question:"
        yield "how good and how bad the optimum can be, once the data are known."
        if report.fits_range == "found":
            yield "The worst end of the range is the worst value that was found, and it is not proved."
        yield context.hint("To see that range, run fbsm range.")


def against_plan(report: Report[Number]) -> Iterator[Piece]:
    """Says whether the claimed total is the total of the user's plan."""
    claimed, cost, fuzzy = report.claimed, report.cost, report.fuzzy_plan
    if claimed is None or cost is None:
        return
    if fuzzy and fuzzy.is_claimed:
        what = "the rank of the total" if claimed.kind == "crisp" else "the total"
        yield "The claimed total is right, to the digits given:"
        yield f"it is {what} of the shipments as they are given."
    elif not report.wrong_levels:
        yield "The claimed total is right."
    elif claimed.kind == "crisp":
        yield ("The claimed total ", in_full(claimed), " is wrong: the true total is ", cost, ".")
    elif fuzzy and fuzzy.total is not None:
        yield _wrong_levels(claimed, fuzzy.total, report.wrong_levels)
        yield "This uses the usual min/max product of fuzzy numbers. Another product may give another total."
    else:
        yield _wrong_levels(
            claimed, cost if report.fuzzy_cost is None else report.fuzzy_cost, report.wrong_levels
        )
        if fuzzy:
            yield "This total uses the ranks of the shipments, because the given ones cannot be multiplied."


def _wrong_levels(claimed: Number, true: Number, wrong: Sequence[int]) -> Piece:
    levels = draft_of(true).lifted(kind_of(claimed))
    errors = (
        (f"level {k} is ", in_full(levels[k - 1]), ", not ", in_full(claimed.levels[k - 1])) for k in wrong
    )
    return ("The claimed total ", in_full(claimed), " is wrong: ", joined(errors, "; "), ".")


def against_optimum(report: Report[Number], claimed: Number, best: Solution[Number]) -> Iterator[Piece]:
    """Judges a total that is claimed without a plan."""
    claim = ("The claimed total ", in_full(claimed))
    if report.status == "optimal" and best.ranking:
        yield (claim, " is the optimum of the ranked problem, to the digits given.")
    elif report.status == "optimal":
        yield (claim, " is the optimum.")
    elif report.wrong_levels and best.ideal is not None:
        bests = (
            (f"the best possible value at level {k} is ", best.ideal.levels[k - 1])
            for k in report.wrong_levels
        )
        yield (claim, " is better than any plan can reach: ", listed(bests), ".")
    elif report.gap is None:
        yield (claim, " is not the fuzzy total of the plan above.")
        yield NEEDS_THE_RANKED_TOTAL
    elif report.status == "infeasible":
        yield (claim, " is better than any plan can reach, by ", -report.gap, f"{_gap_unit(claimed, best)}.")
    else:
        yield (claim, _distance_from_best(report.gap, claimed, best))


def _distance_from_best(gap: Scalar, claimed: Number, best: Solution[Number]) -> Piece:
    """Finishes the sentence about a claimed total that is neither proved optimal nor ruled out."""
    target = "the optimum" if best.status == "optimal" else "the best total found"
    unit = _gap_unit(claimed, best)
    if gap > 0:
        side = "above" if best.sense == "min" else "below"
        return (f" is {side} {target} by ", gap, f"{unit}.")
    if gap < 0:
        return " is better than any total found. The time ran out before it was known whether a plan has it."
    return f" is as good as {target}{unit}. To check that a plan has this total, the plan itself is needed."


def _gap_unit(claimed: Number, best: Solution[Number]) -> str:
    if claimed.kind == "crisp":
        return ""
    return " in rank" if best.ranking else " in score"
