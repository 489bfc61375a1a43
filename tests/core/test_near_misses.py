"""A claim that fails may answer another question."""

import json
from decimal import Decimal

import attrs
import pytest

import fbsm
from fbsm import Problem
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.kinds import KINDS
from fbsm.questions.optimum_range import optimum_range
from fbsm.renderers import markdown, terminal

# One plan exists. By hand: robust 30 × 11, graded-mean 80/3 × 32/3, mode 20 × 10 and centroid 100/3 × 34/3.
ONE_ROUTE = Problem([[(10, 20, 70)]], [(8, 10, 16)], [(8, 10, 16)])


def text_of(subject):
    return terminal.render(subject, width=4000)


@pytest.mark.parametrize(
    ("claim", "rankings"),
    [
        (330, ("robust",)),
        (284.44, ("graded-mean",)),
        (284, ("graded-mean",)),
        (Decimal("284.40"), ()),
        (200, ("mode",)),
        (377.8, ("centroid",)),
        (135, ("liou-wang:0",)),
        ((110, 220, 770), ("robust",)),
        (331, ()),
    ],
)
def test_a_failed_claim_names_the_ranking_that_it_fits(claim, rankings):
    for plan in (None, fbsm.solve(ONE_ROUTE)):
        report = fbsm.check(ONE_ROUTE, plan, claimed=claim)
        assert report.fits_rankings == rankings
        assert ("give --rank" in text_of(report)) == bool(rankings) and "--rank" not in markdown.render(
            report
        )
    for name in rankings:
        assert fbsm.check(fbsm.defuzzify(ONE_ROUTE, name), claimed=claim).status == "optimal"


def test_a_claim_under_one_ranking_may_fit_another(cli):
    text = fbsm.to_csv(ONE_ROUTE)
    run = cli("check", "-", "--rank", "robust", "--claimed", "200", "--format", "json", stdin=text)
    assert (run.status, json.loads(run.out)["fits_rankings"]) == (1, ["mode"])
    run = cli("check", "-", "--rank", "robust", "--round", "0", "--claimed", "297", stdin=text)
    assert run.status == 1 and "give --rank graded-mean." in " ".join(run.out.split())


def test_a_right_claim_is_not_searched_for(monkeypatch):
    monkeypatch.setattr("fbsm.questions.near_misses.with_near_misses", None)
    assert fbsm.check(ONE_ROUTE, claimed=(80, 200, 1120)).status == "optimal"
    assert fbsm.check(ONE_ROUTE, [[(8, 10, 16)]], claimed=(80, 200, 1120)).wrong_levels == ()


LIU_AND_KAO = Problem(
    [[10, 50, 80], [(60, 70, 80, 90), 60, 20]],
    [(70, 90, 100), (40, 60, 70, 80)],
    [(30, 40, 50, 70), (20, 30, 40, 50), (40, 50, 80)],
)


@pytest.mark.parametrize(
    ("claim", "fit"),
    [
        ((2100, 2900, 3500, 5800), "proved"),
        ((2100, 2900, 3500, 5801), None),
        ((2100, 2901, 3500, 5800), None),
    ],
)
def test_a_failed_claim_may_be_the_range_of_the_optimum(claim, fit):
    for problem in (LIU_AND_KAO, fbsm.defuzzify(LIU_AND_KAO, "robust")):
        report = fbsm.check(problem, claimed=claim)
        assert report.status != "optimal" and json.loads(fbsm.to_json(report)).get("fits_range") == fit
        assert ("fbsm range" in text_of(report)) == bool(fit) and "fbsm range" not in markdown.render(report)


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize("name", [name for name in KINDS if name != "crisp"])
def test_each_kind_has_its_own_cuts(name, sense):
    # With one route and ample supply, each end of a cut is that end of the cost times that of the demand.
    def rising(power):
        return build(KINDS[name], [(k + 2) ** power for k in range(KINDS[name].depth)])

    problem = Problem([[rising(1)]], [99], [rising(1)], sense=sense)
    report = fbsm.check(problem, [[1]], claimed=rising(2))
    assert report.wrong_levels and report.fits_range == "proved"
    assert fbsm.check(problem, [[1]], claimed=rising(2) + 1).fits_range is None


def test_a_worst_that_is_not_proved_is_only_the_worst_found(monkeypatch):
    def unproved(problem, **options):
        found = optimum_range(problem, **options)
        cuts = [attrs.evolve(cut, worst=attrs.evolve(cut.worst, bound=9999)) for cut in found.cuts]
        return attrs.evolve(found, cuts=tuple(cuts))

    monkeypatch.setattr("fbsm.questions.near_misses.optimum_range", unproved)
    report = fbsm.check(LIU_AND_KAO, claimed=(2100, 2900, 3500, 5800))
    assert report.fits_range == "found" and "the worst value that was found" in text_of(report)


def test_a_problem_without_a_range_still_gets_its_verdict():
    problem = Problem([[(1, 2)]], [(5, 6)], [(3, 4)], route_fixed=[[7]])
    report = fbsm.check(problem, claimed=(10, 16))
    assert (report.gap, report.fits_range) == (1, None)


def test_an_interval_may_be_the_widest_range_of_a_fuzzy_problem(paper):
    found = optimum_range(paper, cuts=1)
    assert fbsm.check(paper, claimed=(found.best.total, found.worst.total)).fits_range == "proved"
    assert fbsm.check(paper, claimed=(found.best.total, found.worst.total + 1)).fits_range is None
