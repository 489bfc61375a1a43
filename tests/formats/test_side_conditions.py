"""Side conditions in tables, as people write them."""

import io
import warnings

import pytest

import fbsm

TABLE = ",X,Y,Supply\nA,1,2,10\nB,3,4,20\nDemand,12,13,\n"
PLAIN = {
    "costs": [[1, 2], [3, 4]],
    "supply": [10, 20],
    "demand": [12, 13],
    "sources": ["A", "B"],
    "destinations": ["X", "Y"],
}
LANES = "from,to,cost,{}\nA,X,1,{}\nA,Y,2,{}\nB,X,3,{}\nB,Y,4,{}\n\n"
LANES += "plant,supply\nA,10\nB,20\n\nmarket,demand\nX,12\nY,13\n"


def read(text, **options):
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        return fbsm.read(io.StringIO(text), **options), " ".join(str(note.message) for note in notes)


@pytest.mark.parametrize(
    ("text", "conditions"),
    [
        (
            ",X,Y,Supply\nA,1,2,≤ 10\nB,3,4,At least 20\nDemand,12,<=13,\n",
            {"supply_is": ["<=", ">="], "demand_is": ["=", "<="]},
        ),
        (
            ",X,Y,Production cost ($),Supply\nA,1,2,5,10\nB,3,4,6,20\nDemand,12,13,,\n",
            {"source_cost": [5, 6]},
        ),
        (",X,Y,Capacity,Fixed cost\nA,1,2,10,7\nB,3,4,20,\nDemand,12,13\n", {"source_fixed": [7, None]}),
        (TABLE + "Penalty,M,9\n", {"penalty": [None, 9]}),
        (
            ",A,B,Demand,Shortage cost\nX,1,3,12,8\nY,2,4,13,9\nSupply,10,20\nFixed cost,5,6\n",
            {"penalty": [8, 9], "source_fixed": [5, 6]},
        ),
        (TABLE + "\nRoute capacity\n,Y,X\nB,5,6\nA,7,-\n", {"route_max": [[None, 7], [6, 5]]}),
        ("Fixed costs\n5,6\n7,8\n\n" + TABLE, {"route_fixed": [[5, 6], [7, 8]]}),
        (TABLE + "\nPlant,Holding cost\nB,2\nA,1\n", {"holding": [1, 2]}),
        (
            LANES.format("min,max,fixed cost", "1,9,5", ",8,6", ",,7", "2,,8"),
            {
                "route_min": [[1, None], [None, 2]],
                "route_max": [[9, 8], [None, None]],
                "route_fixed": [[5, 6], [7, 8]],
            },
        ),
        (LANES.format("production_cost", 5, 5, 6, ""), {"source_cost": [5, 6]}),
    ],
)
def test_conditions_are_read(text, conditions):
    problem, notes = read(text)
    assert problem == fbsm.Problem(**PLAIN, **conditions) and "not used" not in notes


@pytest.mark.parametrize(
    "text",
    [
        "from,to,cost\nA,H,1\nH,X,1\nA,X,5\n\nplant,supply\nA,10\n\nmarket,demand\nX,8\n",
        "from,to,cost,supply,demand\nA,H,1,10,\nH,X,1,,8\nA,X,5,10,8\n",
    ],
)
def test_a_place_that_receives_and_sends_is_a_hub(text):
    problem, notes = read(text)
    assert problem.hubs == ("H",) and "hubs" in notes and fbsm.solve(problem).cost == 16


def test_a_ranking_reads_the_conditions_too():
    problem, _ = read(TABLE + 'Penalty,"(1,2,7)",9\n', rank="robust")
    assert problem == fbsm.Problem(**PLAIN, penalty=[3, 9])


def test_a_place_may_bear_the_name_of_a_condition():
    problem, _ = read("Year,2024\n\n,Max,Fixed,Supply\nPenalty,1,2,10\nHubs,3,4,20\nDemand,12,13,\n")
    assert problem == fbsm.Problem(
        **PLAIN | {"sources": ["Penalty", "Hubs"], "destinations": ["Max", "Fixed"]}
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            ",X,Y,Supply,Fixed cost\nA,1,2,10,7\nB,3,4,20,lots\nDemand,12,13\n",
            "row 3, column 5: found 'lots'",
        ),
        (TABLE + "\nRoute maximum,X,Z\nA,1,2\nB,3,4\n", "found 'Z', expected a place of the problem"),
        (LANES.format("production cost", 5, 6, 6, 6), "expected 5, as it was given before"),
        (
            ",X,Y,Supply\nA,<=1,2,10\nB,3,4,20\nDemand,12,13,\n",
            "a sign such as <= belongs only before a supply or a demand",
        ),
        (TABLE + "\nHubs,Z\n", "both a source and a destination"),
        (TABLE + "\nRoute fixed cost,X,Y\nA,1,M\nB,3,4\n", "found 'M', expected a finite number"),
        (TABLE + "\nRoute maximum,X,Y\nA,1,x\nB,3,4\n", "found 'x', expected a finite number"),
        (TABLE + "Penalty,1,2\nPenalty,3,4\n", "another line gives penalty already"),
    ],
)
def test_bad_conditions_are_placed(text, cause):
    with pytest.raises(fbsm.InputError, match=cause):
        read(text)


def test_a_hub_has_its_fixed_cost_and_lanes_their_limits_past_an_empty_row():
    lanes = "from,to,cost,max\nA,H,1,9\nB,X,9,\n\nH,X,1,7\nA,Y,3,\n"
    problem, notes = read(lanes + "\nnode,supply,demand,fixed cost\nA,10,,\nB,8,,\nH,,,1000\nX,,7,\nY,,7,\n")
    assert problem.source_fixed == (None, None, 1000) and problem.route_max[2][0] == 7
    assert "not used" not in notes
