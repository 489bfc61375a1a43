"""`fbsm range`, and how each renderer shows a range."""

import io
import json
from pathlib import Path

import docx
import pytest

import fbsm
from fbsm.exact.worst import search
from fbsm.renderers import docx as word
from fbsm.renderers import html, latex, markdown, plot, terminal
from fbsm.renderers.document.blocks import Figure
from fbsm.renderers.narration.pages import pages

# The best ships 7 at 4 and 5 at 3. The worst has 12 and 6 for 9 and 9, and ships 9 at 4, 3 at 6 and 6 at 3.
INTERVALS = ',Bath,Ely,Supply\nLeeds,4,6,"[8,12]"\nYork,5,3,"[6,9]"\nDemand,"[7,9]","[5,9]"\n'
TRIANGLES = fbsm.Problem([[4, 6], [5, 3]], [(8, 10, 12), (6, 8, 9)], [(7, 8, 9), (5, 7, 9)])


def words(text):
    return " ".join(text.split())


def test_the_command_gives_both_scenarios_and_their_plans(cli):
    status, out, err = cli("range", "-", stdin=INTERVALS)
    assert (status, err) == (0, "")
    assert words(out).endswith("The optimal total cost is 43 in the best scenario, and 72 in the worst.")
    assert "│ Supply of York │ [6,9] │ 9 │ 6 │" in words(out)
    assert "│ Leeds → Ely │ 3 │ 6 │ 18 │" in words(out).partition("the worst scenario")[2]
    assert "Supply can fall short by up to 4. Both ends of the range are proved" in words(out)
    assert "α" not in out and "low end" not in out


def test_the_json_holds_scenarios_that_solve_to_its_ends(cli):
    found = json.loads(cli("range", "-", "--format", "json", stdin=INTERVALS).out)
    assert (found["format"], found["status"], found["best"], found["worst"]) == (3, "optimal", 43, 72)
    assert [(cut["alpha"], cut["best"], cut["worst"]) for cut in found["cuts"]] == [(0, 43, 72)]
    for end in ("best", "worst"):
        case = found[f"{end}_case"]
        scenario = fbsm.read(io.StringIO(json.dumps(case["scenario"])))
        fbsm.verify(scenario, fbsm.read_solution(io.StringIO(json.dumps(case["solution"]))))
        assert fbsm.solve(scenario).cost == found[end]


def word_text(subject):
    document = docx.Document(io.BytesIO(word.render(subject)))
    cells = [cell for table in document.tables for row in table.rows for cell in row.cells]
    return " ".join(each.text for each in [*document.paragraphs, *cells])


@pytest.mark.parametrize("render", [terminal.render, latex.render, html.render, markdown.render, word_text])
def test_every_renderer_shows_the_cuts_and_only_a_terminal_names_a_command(render):
    found = fbsm.optimum_range(TRIANGLES, cuts=3)
    text = words(render(found))
    assert all(
        str(float(end.total)).removesuffix(".0") in text
        for cut in found.cuts
        for end in (cut.best, cut.worst)
    )
    assert "membership function of the optimum" in text
    assert ("fbsm solve" in text) == (render is terminal.render)


def test_the_figure_draws_the_optimum_and_the_single_plan_on_one_scale():
    found = fbsm.optimum_range(TRIANGLES)
    (figure,) = (block for page in pages(found) for block in page if isinstance(block, Figure))
    optimum, single = ({tick.text: tick.x for tick in panel.ticks} for panel in figure.panels)
    assert (list(optimum), list(single)) == (["43", "53", "72"], ["43", "53", "63"])
    assert optimum["53"] == single["53"] and optimum["72"] > single["63"]
    assert len(figure.panels[0].curves[0].points) == 2 * len(found.cuts)


@pytest.mark.parametrize("sense", ["min", "max"])
def test_a_worst_that_is_not_proved_is_never_shown_as_proved(sense, monkeypatch):
    monkeypatch.setattr(search, "MOST_ROUTES", 0)
    monkeypatch.setattr("fbsm.exact.worst.climb._LEAST_PATIENCE", 2)
    problem = fbsm.Problem([[4, 9], [8, 3]], [(2, 8, 12), (2, 8, 9)], [(3, 8, 11), (3, 7, 12)], sense=sense)
    found = fbsm.optimum_range(problem, cuts=2)
    text = words(markdown.render(found))
    low, high = sorted((found.worst.total, found.worst.bound))
    assert found.status == json.loads(fbsm.to_json(found))["status"] == "feasible"
    assert f"The worst case is not proved: it lies between {low} and {high}." in text
    assert f"no: the worst may be {found.worst.bound}" in text and "(not proved)" in text
    assert "Worst found" in text and "Both ends" not in text


def test_a_crisp_or_ranked_problem_has_one_scenario(cli):
    assert "only one scenario" in words(cli("range", "textbook.csv").out)
    ranked = words(cli("range", "paper.csv", "--rank", "robust").out)
    assert "using the robust ranking" in ranked and "no number is uncertain" in ranked


def test_short_supply_and_limits_are_explained():
    short = fbsm.optimum_range(fbsm.Problem([[4, 6]], [(1, 2)], [3, (4, 5)]))
    assert "Supply is short in every scenario" in words(str(short)).partition("The range of the optimum")[2]
    limited = fbsm.optimum_range(fbsm.Problem([[4, 6]], [20], [3, 4], demand_max=[5, None]))
    assert "not a limit on the plan" in words(str(limited)).partition("The range of the optimum")[2]


def test_what_was_left_out_is_named(cli):
    table = ',Bath,Supply,Distance (km)\nLeeds,4,"[8,12]",70\nYork,5,9,80\nDemand,"[7,9]"\n'
    assert "not used: Distance (km)" in words(cli("range", "-", stdin=table).out)
    assert json.loads(cli("range", "-", "--format", "json", stdin=table).out)["left_out"]


def test_no_plan_in_any_scenario_exits_1(cli):
    problem = {"costs": [[1, None]], "supply": [[5, 9]], "demand": [1, [2, 3]]}
    status, out, err = cli("range", "-", stdin=json.dumps(problem))
    assert (status, out) == (1, "")
    assert "D2 must get at least 2" in err and "most favourable scenario" in err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--cuts", "0"], "number of cuts"),
        (["--time-limit", "0"], "time limit"),
        (["--format", "csv"], "CSV"),
    ],
)
def test_bad_options_are_refused(cli, options, cause):
    status, _, err = cli("range", "paper.csv", *options)
    assert status == 2 and cause in err


def test_plot_draws_the_range(cli):
    assert cli("plot", "-", "--range", "-o", "range.tex", stdin=INTERVALS).status == 0
    assert all(part in Path("range.tex").read_text() for part in ("$43$", "$72$", "Optimal cost"))
    assert plot.render(fbsm.optimum_range(TRIANGLES), "png").startswith(b"\x89PNG")
    for other in (["--flows"], ["--weights", "1,2"]):
        status, _, err = cli("plot", "-", "--range", *other, "-o", "range.svg", stdin=INTERVALS)
        assert status == 2 and other[0] in err


def test_a_crisp_plan_for_uncertain_amounts_is_pointed_to_within(cli):
    Path("problem.csv").write_text(INTERVALS)
    cli("solve", "problem.csv", "--within", "-o", "plan.csv")
    forgotten, given = (cli("check", "problem.csv", "plan.csv", *more) for more in ([], ["--within"]))
    assert (forgotten.status, given.status) == (1, 0)
    assert "give --within" in forgotten.err and not given.err


def test_a_minimum_that_the_low_demands_cannot_take_is_pointed_to_within(cli):
    problem = json.dumps({"costs": [[2]], "supply": [9], "supply_min": [5], "demand": [[3, 8]]})
    status, _, err = cli("solve", "-", stdin=problem)
    assert status == 1 and "give --within" in err
    assert "The total cost is 10." in cli("solve", "-", "--within", stdin=problem).out


def curves_of(found):
    (figure,) = (block for page in pages(found) for block in page if isinstance(block, Figure))
    across = {tick.x: tick.text for tick in figure.panels[0].ticks}
    return [[(across.get(x), y) for x, y in curve.points] for curve in figure.panels[0].curves]


@pytest.mark.parametrize("cuts", [2, 4, 11])
def test_a_rough_interval_is_drawn_with_its_step(cuts):
    demand = fbsm.Rough(fbsm.number((4, 6)), fbsm.number((2, 9)))
    (curve,) = curves_of(fbsm.optimum_range(fbsm.Problem([[1]], [20], [demand]), cuts=cuts))
    assert curve[:4] == [("2", 0), ("2", 0.5), ("4", 0.5), ("4", 1)]


def test_no_top_is_drawn_above_the_last_cut_that_has_a_plan():
    found = fbsm.optimum_range(fbsm.Problem([[2]], [(5, 6, 10)], [(6, 10, 11)]), cuts=4)
    assert curves_of(found) == [[("12", 0), ("44/3", 1 / 3)], [("52/3", 1 / 3), ("20", 0)]]
    assert "its top is not drawn" in plot.tikz(found)


def test_a_shortfall_that_routes_cause_is_not_blamed_on_the_supply():
    text = words(str(fbsm.optimum_range(fbsm.Problem([[1]], [99], [(2, 9)], route_max=[[5]]))))
    assert "In those scenarios, up to 4 of what is needed cannot be delivered." in text


def test_the_only_scenario_with_a_plan_is_shown():
    text = words(str(fbsm.optimum_range(fbsm.Problem([[2]], [(1, 5)], [(5, 8)]))))
    assert "│ Supply of S1 │ [1,5] │ 5 │ 5 │" in text and "only one scenario" not in text


def test_a_solid_problem_is_not_said_to_ship_all_its_supply():
    rail = {"name": "Rail", "capacity": 3, "costs": [[(1, 2)]]}
    text = words(str(fbsm.optimum_range(fbsm.Problem(None, [9], [12], conveyances=[rail]))))
    assert "ships all of it" not in text and "3 in the best scenario, and 6 in the worst" in text


def test_plans_that_are_not_proved_are_shared_and_never_called_optimal(monkeypatch):
    """The time ends at once, and the worst scenario is left with the dearer of the two plans."""
    problem = fbsm.Problem([[(1, 2)], [(8, 9)]], [5, 5], [5], source_fixed=[1, 1])
    plans = iter([{(0, 0): (5, 5)}, {(0, 0): (5,)}, {(1, 0): (5,)}])
    monkeypatch.setattr("fbsm.exact.integer.general.solve_general", lambda *_: (next(plans), 2))
    found = fbsm.optimum_range(problem)
    text = words(str(found))
    assert (found.status, found.best.total, found.worst.total) == ("feasible", 6, 11)
    assert "The best total cost found is 6 in the best scenario, and 11 in the worst." in text
    assert "The worst case is not proved: it lies between 2 and 11." in text
