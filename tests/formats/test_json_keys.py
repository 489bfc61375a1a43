"""The usual names for the keys of a problem."""

import json

import attrs
import pytest

import fbsm
from tests.formats.samples import read

OURS = {
    "costs": [[6, 8, 7], [9, 5, 6]],
    "supply": [10, 12],
    "demand": [9, 8, 5],
    "sources": ["A", "B"],
    "destinations": ["X", "Y", "Z"],
}
PROBLEM = fbsm.Problem(**OURS)
LIMITS = [[5, 6, 7], [5, 6, 7]]


def read_with(without=None, **more):
    return read(json.dumps({key: value for key, value in OURS.items() if key != without} | more))


@pytest.mark.parametrize(
    ("ours", "keys"),
    [
        ("costs", ["cost", "cost_matrix", "costMatrix", "Cost Matrix", "unit-costs", "COSTS", "c"]),
        ("supply", ["Supply", "supplies", "capacity", "capacities", "availability", "a"]),
        ("demand", ["demands", "requirements", "b"]),
        ("sources", ["origins", "plants", "sourceNames"]),
        ("destinations", ["markets", "Customers"]),
    ],
)
def test_a_sure_name_is_accepted(ours, keys):
    for key in keys:
        assert read_with(ours, **{key: OURS[ours]}) == PROBLEM


def test_conditions_may_be_spelled_in_any_style():
    expected = attrs.evolve(PROBLEM, route_max=LIMITS, source_cost=[1, 2])
    assert read_with(routeMax=LIMITS, production_costs=[1, 2]) == expected


def test_capacities_may_be_fuzzy_supplies():
    assert read_with("supply", capacity=[[9, 10], [11, 12]]).kind == "interval"


@pytest.mark.parametrize("key", ["profits", "profit_matrix", "unitProfit"])
def test_profits_are_maximised(key):
    assert read_with("costs", **{key: OURS["costs"]}) == attrs.evolve(PROBLEM, sense="max")


@pytest.mark.parametrize(
    ("without", "more", "words"),
    [
        (None, {"cost": LIMITS}, "found 'cost', expected one key for 'costs', but the file also has 'costs'"),
        (None, {"profits": LIMITS}, "one key for 'costs'"),
        ("costs", {"profits": LIMITS, "sense": "min"}, "profits are maximised"),
        (None, {"fixed_costs": [1, 2]}, "found 'fixed_costs'.*'route_fixed'.*'source_fixed'"),
        (None, {"capacity": [1, 2]}, "found 'capacity'.*'route_max'.*'supply'"),
        ("supply", {"capacity": LIMITS}, "found 'capacity'.*'route_max'"),
        ("supply", {"capacity": [1, 2], "capacities": [1, 2]}, "found 'capacities'"),
        (None, {"limits": LIMITS}, "'route_max' or 'route_min'"),
        (None, {"maximize": True}, "'sense'"),
        ("sources", {"warehouses": ["A", "B"]}, "'sources' or 'destinations'"),
        ("costs", {"distances": LIMITS}, "'costs' to minimise"),
        (None, {"comment": "Week 3"}, "found 'comment', expected a key of a problem"),
        (None, {"Format": 9}, "the key 'format'"),
        (None, {"supply": {"A": 10, "B": 12}}, r"""found 'supply'.*"supply": \[10, 8\]"""),
        ("costs", {"cost": {"A": {"X": 6}}}, r"""found 'cost'.*"costs": \[\[4, 6\]"""),
        ("sources", {"plants": [{"name": "A", "supply": 10}]}, "found 'plants', expected a list without"),
    ],
)
def test_an_unsure_key_is_refused(without, more, words):
    with pytest.raises(fbsm.InputError, match=words):
        read_with(without, **more)
