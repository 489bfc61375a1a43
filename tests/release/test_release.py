"""A program written against a release keeps working. Each .txt file here pins one, and is never rewritten."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fbsm
from tests.release.surface import surface
from tests.strategies import problems

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))
FIRST = set(Path(__file__).with_name("79c72ec.txt").read_text("utf-8").splitlines())


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_nothing_released_is_lost_and_nothing_more_is_needed(release):
    then, now = set(release.read_text("utf-8").splitlines()), set(surface())
    assert {line for line in then - now if " needs " not in line} == set()
    assert {line for line in now - then if " needs " in line and line.split()[0] in then} == set()


@given(problems(most=3), st.sampled_from([m for m in fbsm.METHODS if f"fbsm.METHODS has {m}" in FIRST]))
def test_an_old_call_yields_only_old_steps(problem, method):
    assert {f"fbsm.steps.{type(step).__name__}" for step in fbsm.trace(problem, method=method)} <= FIRST


def test_messages_keep_their_text():
    stuck = fbsm.compare(fbsm.example("stuck"), methods=["fbsm"]).attempts[0].stuck
    assert stuck == (
        "in the lower half, S2 still has 1, while D2 still needs 1, "
        "but every route between them is at its cap"
    )
    report = fbsm.check(fbsm.Problem([[None, 1]], [3], [2, 1]), [[0.5, 1]])
    assert [violation.message for violation in report.violations] == [
        "S1 to D1 carries 0.5, but the route is forbidden",
        "S1 to D1 carries 0.5, which is not whole",
        "S1 ships 1.5 of a supply of 3: 1.5 too little",
        "D1 gets 0.5 of a demand of 2: 1.5 too little",
    ]
    assert report.obstacle == "No plan exists: the demand of D1 is 2, but all its routes are forbidden."
    steps = fbsm.trace(fbsm.example("textbook"), method="vogel")
    first = next(step for step in steps if isinstance(step, fbsm.steps.Allocated))
    assert first.choice.reason == "is the best cell of the line with the largest penalty, 22"
