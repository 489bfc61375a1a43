"""The command for several objectives, and solid problems in tables."""

import io
import json

import pytest

import fbsm
from tests.core.test_objectives import COST, TIME
from tests.formats.samples import xlsx

AMOUNTS = "\n\nplant,supply\nA,5\nB,4\n\nmarket,demand\nX,6\nY,3\n"
CAPACITIES = "\nconveyance,capacity\nrail,4\nroad,9\n"
LANES = "from,to,mode,cost\nA,X,rail,1\nA,X,road,5\nB,Y,Rail,2\nA,Y,road,6\nB,X,road,7"
TABLES = "Rail\n,X,Y,Supply\nA,1,-,5\nB,-,2,4\nDemand,6,3\n\nRoad,Y,X,Supply\nA,6,5,5\nB,-,7,4\nDemand,3,6\n"
BARE = "Rail\n,X,Y\nA,1,-\nB,-,2\n\nRoad\n,X,Y\nA,5,6\nB,7,-"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        LANES + AMOUNTS + CAPACITIES,
        TABLES + CAPACITIES,
        TABLES[: TABLES.index("Road")] + "Road,X,Y\nA,5,6\nB,7,-\n" + CAPACITIES,
        BARE + AMOUNTS + CAPACITIES,
    ],
)
def test_a_solid_problem_is_read(text):
    conveyances = [
        {"name": "rail", "capacity": 4, "costs": [[1, None], [None, 2]]},
        {"name": "road", "capacity": 9, "costs": [[5, 6], [7, None]]},
    ]
    expected = fbsm.Problem(None, [5, 4], [6, 3], ["A", "B"], ["X", "Y"], conveyances=conveyances)
    assert fbsm.read(io.StringIO(text)) == expected == fbsm.read(io.StringIO(text), rank="robust")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LANES + AMOUNTS, "with the headings conveyance and capacity"),
        (
            LANES + "\nB,Y,ship,1" + AMOUNTS + CAPACITIES,
            "found 'ship', expected a conveyance that has a capacity",
        ),
        (TABLES + CAPACITIES + "ship,3\n", "found 'ship', expected a conveyance that has a table"),
        (TABLES.replace("7,4", "7,8") + CAPACITIES, "found 'Supply', expected a role for D8:D9"),
    ],
)
def test_a_broken_solid_problem_is_named(text, cause):
    with pytest.raises(fbsm.InputError, match=cause):
        fbsm.read(io.StringIO(text))


@pytest.fixture
def files(tmp_path):
    for name, problem in {"cost": COST, "time": TIME}.items():
        (tmp_path / f"{name}.csv").write_text(fbsm.to_csv(problem))
    sheets = {
        name: [line.split(",") for line in fbsm.to_csv(p).splitlines()]
        for name, p in {"cost": COST, "time": TIME}.items()
    }
    (tmp_path / "both.xlsx").write_bytes(xlsx(**sheets))


def test_objectives_take_their_names_from_files_or_sheets(cli, files):
    run = cli("compromise", "cost.csv", "time.csv", "--format", "json")
    result = json.loads(run.out)
    assert [objective["name"] for objective in result["objectives"]] == ["cost", "time"]
    assert result["payoff"] == [[143, 265], [208, 167]]
    assert cli("compromise", "both.xlsx", "--format", "json").out == run.out
    assert "minimise cost and maximise time" in cli("compromise", "both.xlsx", "--maximized", "time").out


def test_a_plan_is_beaten_or_not(cli, files):
    assert cli("compromise", "cost.csv", "time.csv", "-o", "best.json").status == 0
    assert cli("compromise", "cost.csv", "time.csv", "--plan", "best.json").status == 0
    assert cli("solve", "cost.csv", "--maximize", "-o", "poor.csv").status == 0
    run = cli("compromise", "cost.csv", "time.csv", "--plan", "poor.csv")
    assert run.status == 1 and "beats it in every objective" in " ".join(run.out.split())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "two or more different files"),
        (["cost.csv"], "two or more different files"),
        (["cost.csv", "cost.csv"], "two or more different files"),
        (["both.xlsx", "--maximized", "x"], "found 'x', expected one of cost, time"),
    ],
)
def test_bad_usage(cli, files, arguments, cause):
    status, _, err = cli("compromise", *arguments)
    assert status == 2 and cause in err


def test_the_document_compiles_with_its_figure(cli, files, tmp_path, pdflatex):
    for name in ("out.pdf", "out.docx", "out.html"):
        assert cli("compromise", "cost.csv", "time.csv", "-o", name).status == 0
    assert "<circle" in (tmp_path / "out.html").read_text(encoding="utf-8")


def test_a_table_without_margins_takes_the_first_amounts(cli, files, tmp_path):
    lines = [line.rpartition(",")[0] for line in fbsm.to_csv(TIME).splitlines()[:-1]]
    (tmp_path / "profit.csv").write_text("\n".join(lines))
    run = cli("compromise", "cost.csv", "profit.csv", "--format", "json")
    assert json.loads(run.out)["payoff"] == [[143, 265], [208, 167]] and "--maximized profit" in run.err
    assert not cli("compromise", "cost.csv", "profit.csv", "--maximized", "Profit").err
