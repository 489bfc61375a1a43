"""`attrs.evolve` keeps a problem's ranking for as long as it is true."""

import attrs
import pytest

import fbsm
from fbsm import Triangular

RANKED = fbsm.defuzzify(fbsm.Problem([[(1, 2, 7)], [(3, 4, 5)]], [5, 5], [6]), "robust")


@pytest.mark.parametrize(
    ("changes", "fuzzy_cost"),
    [
        ({}, Triangular(8, 14, 40)),
        ({"costs": [[3], [4]], "sources": ["Leeds", "York"]}, Triangular(8, 14, 40)),
        ({"sense": "max"}, Triangular(16, 22, 32)),
        ({"route_max": [[2], [None]]}, Triangular(14, 20, 34)),
    ],
)
def test_the_ranking_stays_while_the_numbers_do(changes, fuzzy_cost):
    solution = fbsm.solve(attrs.evolve(RANKED, **changes))
    assert solution.ranking.startswith("robust")
    assert solution.fuzzy_cost == fuzzy_cost


@pytest.mark.parametrize(
    "changes",
    [
        {"costs": [[9], [4]]},
        {"supply": [6, 5]},
        {"demand": [7]},
        {"costs": [[3]], "supply": [5], "sources": ["Leeds"]},
        {"source_cost": [(1, 2, 3), 0]},
    ],
)
def test_other_numbers_are_not_called_the_ranks_of_the_old_ones(changes):
    solution = fbsm.solve(attrs.evolve(RANKED, **changes))
    assert (solution.ranking, solution.fuzzy_cost) == (None, None)


def test_a_ranking_is_no_keyword_for_users():
    with pytest.raises(TypeError, match="unexpected keyword argument 'ranked'"):
        fbsm.Problem([[1]], [1], [1], ranked="robust")
