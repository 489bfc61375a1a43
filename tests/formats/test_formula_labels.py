"""A label that looks like a formula stays text in a spreadsheet, and reads back as itself."""

import csv
import io

import pytest

import fbsm

LABELS = ["=1+1", "+A1", "-A1", "@SUM(A1)", '=HYPERLINK("x","y")']


@pytest.mark.parametrize("label", LABELS)
def test_no_cell_starts_as_a_formula_does(label, tmp_path):
    problem = fbsm.Problem([[1, 2], [3, 1]], [4, 5], [4, 5], sources=[label, "B"], destinations=["X", label])
    solution = fbsm.solve(problem)
    for name, subject in {"problem.csv": problem, "plan.csv": solution}.items():
        text = fbsm.to_csv(subject)
        cells = [cell for row in csv.reader(io.StringIO(text)) for cell in row]
        assert f" {label}" in cells and not any(cell.startswith(tuple("=+-@")) for cell in cells)
        (tmp_path / name).write_text(text)
    assert fbsm.read(tmp_path / "problem.csv") == problem
    assert fbsm.check(problem, fbsm.read_plan(tmp_path / "plan.csv", problem)).status == "optimal"
