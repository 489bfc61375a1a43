"""What the documents and the commands say of an assignment."""

import re
from pathlib import Path

import pytest
from hypothesis import given

import fbsm
from fbsm.renderers import html, latex, markdown, terminal
from fbsm.renderers.document.blocks import TableauTable
from fbsm.renderers.narration.pages import pages
from tests.assignments import JOBS, assignment, assignments

TRANSPORT = re.compile(
    r"(?i)suppl|demand|\bcarr|\bship|\broute|\bsource|destination|transport|amount|negated"
)
BARE = "9,2,7\n6,4,3\n5,8,1\n"


def text_of(subject, **options):
    return terminal.render(subject, width=4000, **options)


def walk(problem):
    return list(fbsm.trace(problem, method="hungarian"))


def tableaux_of(steps):
    blocks = [block for page in pages(steps) for block in page]
    return {block.caption: block for block in blocks if isinstance(block, TableauTable)}


def entries_of(table):
    return [[int(square.entry[0].text) for square in row] for row in table.squares]


@given(assignments())
def test_a_walkthrough_never_speaks_of_transport(problem):
    text = text_of(walk(problem), proof=True)
    assert text.startswith("The Hungarian method")
    assert TRANSPORT.findall(text) == []


@pytest.mark.parametrize("renderer", [markdown, html, latex])
def test_no_format_speaks_of_transport(renderer):
    ranked = fbsm.defuzzify(assignment([[(1, 2, 3), 4, None], [5, (4, 6, 9), 1]], sense="max"), "robust")
    text = renderer.render(walk(ranked))
    words = re.sub(r"(?s)<style.*?</style>|^.*\\begin\{document\}", "", text)
    assert "left out" in words
    assert TRANSPORT.findall(words) == []


def test_the_optimum_is_not_given_away():
    before, test, after = text_of(walk(JOBS)).partition("3 lines, fewer than 4")
    assert test and not re.search("optim|15", before)
    assert "takes 4 lines" in after and "5 + 5 + 3 + 2 = 15" in after


def test_each_reduction_has_a_table_and_the_lines_lie_on_the_table_that_they_cover():
    tables = tableaux_of(walk(JOBS))
    rows, columns, lines = (
        tables[name] for name in ("Row reduction", "Column reduction", "Covering lines 1")
    )
    assert (len(rows.right), len(rows.below), len(columns.right), len(columns.below)) == (1, 0, 0, 1)
    assert entries_of(rows)[0] == [9, 0, 3, 2]
    assert (
        entries_of(lines) == entries_of(columns) == [[9, 0, 3, 0], [0, 10, 4, 1], [4, 5, 0, 4], [0, 2, 4, 6]]
    )
    assert (lines.covered.rows, lines.covered.columns) == ({0, 2}, {0})


def test_the_zero_point_method_draws_its_lines_too():
    tables = tableaux_of(fbsm.trace(JOBS, method="zero-point"))
    lines = tables["Covering lines 1"]
    assert entries_of(lines) == entries_of(tables["Reduced table"])
    assert (lines.covered.rows, lines.covered.columns) == ({0, 2}, {0})


def test_profits_are_subtracted_from_the_largest():
    steps = walk(assignment([[5, 9], [8, 3]], sense="max"))
    assert entries_of(tableaux_of(steps)["Losses"]) == [[4, 0], [1, 6]]
    assert "largest profit, 9" in text_of(steps)


def test_a_free_choice_gives_another_optimum_unless_it_is_between_dummies():
    assert "another assignment is optimal too" in text_of(walk(assignment([[1, 1], [1, 1]])))
    text = text_of(walk(assignment([[1, 5, 7]])))
    assert "2 dummy rows" in text and "D2 and D3 are left out" in text
    assert "gives no other assignment" in text and "optimum is unique" in text


def test_a_proof_for_profits_bounds_them_from_above():
    profits, supply, demand = [[5, 9], [8, 3]], [4, 6], [3, 5]
    best = fbsm.solve(fbsm.Problem(profits, supply, demand, sense="max"))
    text = text_of(best, proof=True)
    u, v = ([int(x) for x in re.findall(rf"{letter} of \w+ +│ +(\S+)", text)] for letter in "uv")
    assert all(u[i] + v[j] >= profits[i][j] for i in range(2) for j in range(2)) and min(u) >= 0
    assert sum(x * amount for x, amount in zip(u + v, supply + demand, strict=True)) == best.score == 63


def test_solve_and_check_speak_of_assignments():
    problem = assignment([[1, None, 3], [2, 9, 6]])
    solved = text_of(fbsm.solve(problem))
    checked = text_of(fbsm.check(problem, {("S1", "D1"): 1, ("S1", "D2"): 1}))
    assert "D2 is left out" in solved
    assert "S1 is assigned 2 times" in checked and "S2 is not assigned" in checked
    assert "The pair S1 → D2 is forbidden" in checked
    assert TRANSPORT.findall(solved + checked) == []


def test_shipments_of_1_do_not_make_an_assignment():
    assert "lists the shipments" in text_of(fbsm.solve(fbsm.Problem([[1, 2]], [2], [1, 1])))


@pytest.mark.parametrize(
    "text",
    [
        BARE,
        ",A,B,C\nx,9,2,7\ny,6,4,3\nz,5,8,1\n",
        ",A,B,C,Supply\nx,9,2,7,1\ny,6,4,3,1\nz,5,8,1,1\nDemand,1,1,1,\n",
        "9,2,7,1\n6,4,3,1\n5,8,1,1\n1,1,1\n",
        fbsm.to_json(assignment([[9, 2, 7], [6, 4, 3], [5, 8, 1]])),
    ],
)
def test_a_matrix_is_read_with_or_without_amounts(cli, text):
    run = cli("walk", "-", "--method", "hungarian", stdin=text)
    assert (run.status, run.err) == (0, "")
    assert "3 rows and 3 columns" in run.out and run.out.rstrip().endswith("The total cost is 9.")


@pytest.mark.parametrize(
    ("text", "way_out"),
    [
        (",A,B,Supply\nx,9,2,4\ny,6,4,3\nDemand,5,2,\n", ["--assignment"]),
        (",A,B,Supply\nx,9,2,4\ny,6,4,3\n", ["--assignment"]),
        (',A,B\nx,"(1,2,3)",4\ny,5,6\n', ["--rank", "robust"]),
    ],
)
def test_a_refusal_names_a_way_out_that_works(cli, text, way_out):
    Path("jobs.csv").write_text(text)
    run = cli("walk", "jobs.csv", "--method", "hungarian")
    assert (run.status, run.out) == (2, "") and " ".join(way_out) in run.err
    assert cli("walk", "jobs.csv", "--method", "hungarian", *way_out).status == 0


def test_the_dummies_count_towards_the_size_limit(cli):
    run = cli("walk", "-", "--method", "hungarian", stdin=("7," * 99 + "8\n") * 2)
    assert run.status != 0 and "2x100" in run.err


def test_compare_reads_a_bare_matrix_for_it(cli):
    run = cli("compare", "-", "--methods", "hungarian,vogel", stdin=BARE)
    assert run.status == 0 and "Hungarian" in run.out
