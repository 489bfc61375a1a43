import io
from decimal import Decimal
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest

import fbsm
from fbsm import InputError, InputWarning, Intuitionistic, NumberError, Polygonal, Problem, Rough
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.kinds import KINDS
from fbsm.renderers import terminal
from tests.formats.samples import read
from tests.formats.test_cells import with_cell

TRIANGLES = Problem(
    [[(1, 2, 6), (4, 5, 6)], [(3, 4, 5), (1, 1, 3)]], [(9, 10, 11), (4, 5, 7)], [(6, 7, 8), (7, 8, 10)]
)


def rank(number, ranking, **options):
    return fbsm.defuzzify(Problem([[number]], [1], [1]), ranking, **options).costs[0][0].value


def integrated(number, name):
    """From the membership alone, on a fine grid."""
    xs = np.linspace(min(number.levels), max(number.levels), 1201)
    heights = np.array([float(number.membership(x)) for x in xs.tolist()])
    alphas = (np.arange(400) + 0.5) / 400
    left, right = np.array([(inside[0], inside[-1]) for inside in (xs[heights >= a] for a in alphas)]).T
    middle, mode = (left + right) / 2, xs[heights > 0.9999].mean()
    graded = (2 * alphas * middle).mean()
    return {
        "robust": middle.mean(),
        "graded-mean": graded,
        "mode": mode,
        "magnitude": (graded + mode) / 2,
        "centroid": (xs * heights).sum() / heights.sum(),
        "liou-wang:0.3": (0.7 * left + 0.3 * right).mean(),
    }[name]


@pytest.mark.parametrize("name", ["robust", "graded-mean", "mode", "magnitude", "centroid", "liou-wang:0.3"])
@pytest.mark.parametrize(
    "kind", [kind for kind in KINDS.values() if kind.depth > 1], ids=lambda kind: kind.name
)
def test_each_named_ranking_agrees_with_numerical_integration(kind, name):
    levels = list(accumulate([0, 1, 3, 1, 2, 5, 1, 1, 4, 2, 3, 6][: kind.depth - 1]))
    number = build(kind, [*levels, 30])
    assert float(rank(number, name)) == pytest.approx(integrated(number, name), abs=0.04)


@pytest.mark.parametrize(
    ("number", "ranking", "value"),
    [
        (Intuitionistic((2, 3, 7), (1, 3, 9)), "accuracy", Fraction(31, 8)),
        (Intuitionistic((2, 3, 7), (1, 3, 9)), "mean", Fraction(25, 6)),
        (Intuitionistic((2, 3, 7), (1, 3, 9)), "a4", 1),
        (Rough((2, 3), (1, 9)), "a - d", -7),
        ((1, 2, 4), "(2a1+3a2+4a3)/9", Fraction(8, 3)),
        ((1, 2, 4), "(1 + a^2 - b²)/2", -1),
        ((1, 2, 4), "-b^2 + 2(a)(c) / b", 0),
        ((1, 2, 4), "min(a, b) + max(a,b,c) × abs(a − c) + sqrt(c) + c^0.5 + b**-1", Fraction(35, 2)),
        ((1, 2, 4), lambda number: number.high * 0.5, 2),
        ((5, 5, 5), "a + b + c", 5),
    ],
)
def test_formulas_and_functions(number, ranking, value):
    assert rank(number, ranking) == value


def test_rounding_is_half_away_from_zero_and_a_root_needs_it():
    assert [rank(n, "b/4", digits=1) for n in ((0, 1, 2), (-2, -1, 0))] == [Fraction(3, 10), Fraction(-3, 10)]
    assert rank((1, 2, 3), "sqrt(b)", digits=3) == Fraction(1414, 1000)


@pytest.mark.parametrize(
    ("ranking", "words"),
    [
        ("(a+b+z)/3", r"row 1 \(S1\), column 1 \(D1\).*the formula has z"),
        ("a/(b-2)", "divide by zero"),
        ("9^9^9^9", "a smaller power"),
        ("b^(1/3)", "a whole number or a half"),
        ("sqrt(b)", "--round"),
        ("sqrt(-b)", "negative"),
        ("robst", "a ranking: robust"),
        ("liou-wang:2", "from 0 to 1"),
        ("__import__('os')", "'__import__' at character 1"),
        ("(a+b", r"'\)' at its end"),
        ("a 2", "an operator in place of '2'"),
        ("(" * 200 + "a" + ")" * 200, "nested"),
        (lambda number: "x", "a plain number"),
    ],
)
def test_a_bad_ranking_names_its_place(ranking, words):
    with pytest.raises(InputError, match=words):
        rank((1, 2, 4), ranking)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("<1,2,4>", (1, 2, 4)),
        ("⟨1, 2.5, 4⟩", (1, 2.5, 4)),
        ("(5,7,2,1)LR", (3, 5, 7, 8)),
        ("(5,2,1)_{LR}", (3, 5, 6)),
        ("(1,2,3,5,8)", Polygonal(1, 2, 3, 5, 8)),
        ("(2,3,7;1,3,9)", Intuitionistic((2, 3, 7), (1, 3, 9))),
        ("(2,3.5,7)(1,3.5,9)", Intuitionistic((2, 3.5, 7), (1, 3.5, 9))),
        ("(2,4,5,7; 1,3,6,8)", Intuitionistic((2, 4, 5, 7), (1, 3, 6, 8))),
        ("([2,3],[1,9])", Rough((2, 3), (1, 9))),
    ],
)
def test_notations(text, number):
    assert read(with_cell(text, delimiter="\t")).costs[0][0] == fbsm.number(number)


def test_ill_formed_numbers_of_the_new_kinds():
    for make in (
        lambda: Polygonal(1, 2, 3),
        lambda: Rough((1, 9), (2, 3)),
        lambda: Intuitionistic((2, 3, 7), (1, 4, 9)),
    ):
        with pytest.raises(NumberError):
            make()
    with pytest.raises(InputError, match="row 2"):
        read(with_cell("(2,3,7;1,4,9)", delimiter="\t"))


@pytest.mark.parametrize(
    ("text", "words", "value"),
    [
        ("(1,2,4,5;0.5)", "with a height", 1.5),
        ("<(1,2,4,5);0.9,0.2,0.3>", "neutrosophic", 2.4),
        ("(0.7,0.4)", "grades", 0.665),
    ],
)
def test_the_formula_that_is_offered_for_grades_works(text, words, value):
    with pytest.raises(InputError, match=words) as error:
        read(with_cell(text, delimiter="\t"))
    formula = str(error.value).split("--rank '")[1].rstrip("'")
    assert read(with_cell(text, delimiter="\t"), rank=formula).costs[0][0] == fbsm.Crisp(value)


def test_costs_within_0_and_1_may_be_grades():
    with pytest.warns(InputWarning, match="grades"):
        read(with_cell("(0.2,0.5)", "(0.1,0.7)"))


def test_a_formula_takes_the_numbers_as_written_and_a_corner_the_printed_total():
    assert read(with_cell("(5,7,2,1)LR"), rank="c").costs[0][0] == fbsm.Crisp(2)
    assert (
        read("|D1|Supply\nS1|1|(1,2,4)\nDemand|(1,2,4)|(1,2,4)".replace("|", "\t"), rank="c").supply[0].value
        == 4
    )


def test_a_ranked_solution_has_its_formula_and_its_fuzzy_total():
    problem = fbsm.defuzzify(TRIANGLES, "robust")
    solution = fbsm.solve(problem)
    by_hand = sum(
        TRIANGLES.costs[int(s.source[1]) - 1][int(s.destination[1]) - 1] * s.amount.value
        for s in solution.shipments
    )
    assert (solution.ranking, solution.fuzzy_cost) == ("robust: (a + 2b + c)/4", by_hand)
    assert fbsm.read_solution(io.StringIO(fbsm.to_json(solution))) == solution
    text = terminal.render(fbsm.trace(problem, method="vogel"), width=2000)
    said = [
        "The problem before ranking",
        "(1 + 2×2 + 6)/4 = 2.75",
        "The ranked problem",
        "optimal for the ranked problem",
    ]
    assert [words for words in said if words not in text] == [] and text.strip().endswith(f"{by_hand}.")


def test_only_files_with_the_new_kinds_are_format_2():
    for name, kind in KINDS.items():
        problem = fbsm.generate(1, 1, kind=name)
        version = 1 if name in ("crisp", "interval", "triangular", "trapezoidal", "fuzzy-interval") else 2
        assert all(f'"format": {version}' in fbsm.to_json(each) for each in (problem, fbsm.solve(problem))), (
            kind
        )


@pytest.mark.parametrize(
    ("name", "claimed", "status", "words"),
    [
        ("textbook", 743, "optimal", "is the optimum"),
        ("textbook", 779, "feasible", "above the optimum by 36"),
        ("textbook", 700, "infeasible", "better than any plan can reach, by 43"),
        ("paper", [(74, 123, 186), (275, 348, 421)], "feasible", "above the optimum by 3 in score"),
        (
            "paper",
            [(73, 123, 186), (275, 348, 421)],
            "infeasible",
            "the best possible value at level 1 is 74",
        ),
        ("no-dominant-plan", [2, 13], "feasible", "the plan itself is needed"),
    ],
)
def test_a_claim_without_a_plan(name, claimed, status, words):
    report = fbsm.check(fbsm.example(name), claimed=claimed)
    assert report.status == status and words in terminal.render(report, width=2000)


def test_a_ranked_claim_is_compared_to_its_printed_digits(cli):
    problem = fbsm.defuzzify(TRIANGLES, "robust")
    best = fbsm.solve(problem)
    assert best.score == Fraction("42.125") and str(best.fuzzy_cost) == "(24.25,34.25,75.75)"
    claims = [42, 42.1, Decimal("42.10"), 43, (24.3, 34.3, 75.8), (25, 36, 77), (20, 30, 70)]
    statuses = ["optimal", "optimal", "infeasible", "feasible", "optimal", "feasible", "infeasible"]
    assert [fbsm.check(problem, claimed=claim).status for claim in claims] == statuses
    assert fbsm.check(problem, best, claimed=(24, 34, 76)).wrong_levels == ()
    runs = [
        cli("check", "-", "--rank", "robust", "--claimed", c, stdin=fbsm.to_csv(TRIANGLES))
        for c in ("42.1", "42.10")
    ]
    assert [run.status for run in runs] == [0, 1]


def test_compare_takes_several_rankings(cli):
    run = cli("compare", "-", "--rank", "robust,mode", "--rank", "max(a,b)", stdin=fbsm.to_csv(TRIANGLES))
    assert run.status == 0 and "Ranking 2 is the mode ranking, b" in run.out and "42.125" in run.out
    assert "only compare" in cli("solve", "paper.csv", "--rank", "robust,mode").err
    assert "only with --rank" in cli("solve", "paper.csv", "--round", "1").err
