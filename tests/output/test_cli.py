import json
import sys

import pytest

import fbsm

IMPOSSIBLE = ",A,B,Supply\nP,1,-,5\nQ,2,-,5\nDemand,4,6,\n"


def test_every_example_is_listed_printed_and_solved(cli):
    names = [line.split()[0] for line in cli("example").out.splitlines()]
    assert "paper" in names
    for name in names:
        for format in ("csv", "json", "latex", "markdown"):
            solved = cli("solve", "-", "--format", "json", stdin=cli("example", name, "--format", format).out)
            assert json.loads(solved.out)["score"] == fbsm.solve(fbsm.example(name)).score


def test_a_random_example_is_seeded(cli):
    printed = cli(
        "example", "--random", "--size", "2x5", "--kind", "triangular", "--spreads", "free", "--seed", "4"
    )
    assert printed.out == fbsm.to_csv(fbsm.generate(2, 5, kind="triangular", spreads="free", seed=4))


def test_the_shared_options_reach_the_solver(cli, paper):
    options = ["--maximize", "--order", "componentwise", "--weights", "1,4,1,1/2,2,0.5", "--dominance"]
    data = json.loads(cli("solve", "paper.csv", "--format", "json", *options).out)
    assert (data["sense"], data["order"], data["weights"]) == ("max", "componentwise", [1, 4, 1, 0.5, 2, 0.5])
    assert data["ideal"] and data["cost"][1][1] > 348


def test_proof_and_no_improve(cli):
    assert "The certificate" in cli("solve", "paper.csv", "--proof").out
    out = cli("solve", "paper.csv").out
    assert "The total cost" in out and "The certificate" not in out
    assert "MODI" in cli("walk", "textbook.csv", "--method", "north-west").out
    out = cli("walk", "textbook.csv", "--method", "north-west", "--no-improve").out
    assert "1015" in out and "MODI" not in out


def test_walk_and_compare_as_json(cli):
    steps = json.loads(cli("walk", "paper.csv", "--format", "json").out)["steps"]
    assert (steps[0]["step"], steps[-1]["solution"]["score"]) == ("Stated", 1424)
    methods = json.loads(cli("compare", "textbook.csv", "--format", "json").out)["methods"]
    assert {key: methods[1][key] for key in ("method", "status", "cost", "gap")} == {
        "method": "north-west",
        "status": "feasible",
        "cost": 1015,
        "gap": 272,
    }


@pytest.mark.parametrize("command", ["walk", "solve", "compare"])
@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.tex", "\\documentclass"),
        ("a.HTML", "<!DOCTYPE"),
        ("a.md", "## "),
        ("a.json", "{"),
        ("a.txt", "The "),
    ],
)
def test_the_ending_picks_the_format(cli, tmp_path, command, name, start):
    assert cli(command, "paper.csv", "-o", name) == (0, "", "")
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


@pytest.mark.parametrize("command", ["walk", "solve", "compare"])
def test_no_plan_is_exit_1_with_the_reason(cli, command):
    status, _, err = cli(command, "-", stdin=IMPOSSIBLE)
    assert status == 1 and "the demand of B is 6" in err


def test_check(cli):
    cli("solve", "paper.csv", "-o", "plan.csv")
    assert cli("check", "paper.csv", "plan.csv", "--claimed", "[(74,123,183), (275,348,421)]").status == 0
    status, out, _ = cli("check", "paper.csv", "plan.csv", "--claimed", "[(74,123,186), (275,348,421)]")
    assert status == 1 and "level 3 is 183, not 186" in " ".join(out.split())
    status, out, _ = cli("check", "textbook.csv", "-", stdin="5,2,,\n,6,3,\n,,4,14\n")
    assert status == 1 and "it costs 1015, and the optimum costs 743" in out
    status, out, _ = cli("check", "textbook.csv", "-", "--format", "json", stdin="5,3,,\n,6,3,\n,,4,14\n")
    assert (
        status == 1
        and json.loads(out)["violations"][0]["message"] == "S1 ships 8 of a supply of 7: 1 too much"
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve", "needs the file of a problem"),
        ("solve missing.csv", "missing.csv"),
        ("solve .", "a file that can be read"),
        ("solve paper.csv --prof", "--proof"),
        ("solve paper.csv --weights 1,4,1", "6 positive weights"),
        ("solve paper.csv --weights a,b", "--weights"),
        ("solve paper.csv --time-limit nan", "time limit"),
        ("solve paper.csv --sheet 1", "workbook"),
        ("solve paper.csv -o out.odt", "--format"),
        ("solve paper.csv --format docx", "-o and a file's name"),
        ("solve paper.csv -o out.docx --fragment", "--fragment only"),
        ("solve paper.csv --floats", "--floats only with LaTeX"),
        ("compare paper.csv --methods fbsm,vogl", "'vogl', expected methods"),
        ("compare paper.csv --methods fbsm,", "level-by-level"),
        ("compare paper.csv --methods fbsm --rank mode,robust", "not both"),
        ("solve paper.csv -o paper.csv", "not also the input"),
        ("solve paper.csv -o nowhere/a.tex", "folder that exists"),
        ("solve paper.csv -o a.pdf --fragment", "whole LaTeX document"),
        ("solve paper.csv --booktabs", "only with LaTeX"),
        ("walk paper.csv --format csv", "CSV"),
        ("walk paper.csv --tables 7-3", "--tables"),
        ("walk paper.csv --tables 15 --format latex", "14 numbered tables"),
        ("walk paper.csv --format latex --label-prefix a}b", "label prefix"),
        ("check - -", "not both"),
        ("check paper.csv textbook.csv", "D4"),
        ("plot paper.csv -o a.gif", ".svg"),
        ("plot -o a.svg", "--number"),
        ("plot --number (3,2,1) -o a.svg", "a <= b <= c"),
        ("example papr", "paper"),
        ("example --random --size 0x3", "at least one"),
        ("example paper --seed 1", "--random"),
    ],
)
def test_bad_usage_is_exit_2(cli, words, cause):
    status, out, err = cli(*words.split())
    assert (status, out) == (2, "") and cause in err


def test_a_walkthrough_that_is_too_large_points_to_solve(cli):
    large = fbsm.to_csv(fbsm.generate(40, 40))
    status, _, err = cli("walk", "-", stdin=large)
    assert status == 2 and "fbsm solve" in err and cli("solve", "-", stdin=large).status == 0


def test_a_large_result_is_a_summary_and_a_list(cli):
    problem = fbsm.generate(80, 80, spreads="free")
    out = cli("solve", "-", stdin=fbsm.to_csv(problem)).out
    assert out.count("→") == len(fbsm.solve(problem).shipments) > 200 and "┌" not in out
    assert out.index("The total cost") < out.index("→")


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        (["solve", "-"], 1, "the demand of B"),
        (["walk", "paper.csv", "--tables", "1,99"], 2, "numbered tables"),
    ],
)
def test_a_failed_run_leaves_the_file_as_it_was(cli, tmp_path, words, status, cause):
    (tmp_path / "out.tex").write_text("mine")
    run = cli(*words, "-o", "out.tex", stdin=IMPOSSIBLE)
    assert run.status == status and cause in run.err
    assert (tmp_path / "out.tex").read_text() == "mine" and not list(tmp_path.glob(".*"))


def test_without_matplotlib_plot_says_what_to_install(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    status, _, err = cli("plot", "paper.csv", "-o", "a.png")
    assert status == 2 and "pip install matplotlib" in err


def test_rankings_of_a_solid_problem_show_their_plans(cli):
    rail = {"name": "rail", "capacity": 3, "costs": [[(1, 2, 9)]]}
    road = {"name": "road", "capacity": 4, "costs": [[3]]}
    problem = fbsm.to_json(fbsm.Problem(None, [5], [5], conveyances=[rail, road]))
    out = cli("compare", "-", "--rank", "mode,mean", "--format", "markdown", stdin=problem).out
    assert "| S1 → D1 by rail | 3 | 1 |\n| S1 → D1 by road | 2 | 4 |" in out
