"""What every kind must satisfy. A new kind is tested here without being named."""

import io
from itertools import accumulate

import pytest

import fbsm
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.kinds import KINDS, kind_of
from fbsm.renderers import html, latex, terminal

every_kind = pytest.mark.parametrize("kind", KINDS.values(), ids=list(KINDS))


def sample(kind):
    return build(kind, accumulate(range(1, kind.depth + 1)))


def held_by(kind):
    held = list(filter(kind.can_hold, KINDS.values()))
    assert KINDS["crisp"] in held and kind in held
    return held


@every_kind
def test_a_number_is_read_back_from_its_plain_value(kind):
    number = sample(kind)
    assert kind_of(number) is kind
    assert fbsm.number(draft_of(number).plain) == number


@every_kind
def test_lifting_keeps_the_corners(kind):
    for narrower in held_by(kind):
        number = sample(narrower)
        assert build(kind, draft_of(number).lifted(kind)).corners == number.corners


@every_kind
def test_lifting_keeps_the_membership(kind):
    for narrower in held_by(kind):
        number = sample(narrower)
        lifted = build(kind, draft_of(number).lifted(kind))
        assert all(lifted.membership(k / 4) == number.membership(k / 4) for k in range(100))


@every_kind
def test_a_problem_is_generated_saved_solved_and_shown(kind):
    problem = fbsm.generate(2, 3, kind=kind.name, spreads="free", balance="surplus")
    assert (
        fbsm.read(io.StringIO(fbsm.to_csv(problem)))
        == fbsm.read(io.StringIO(fbsm.to_json(problem)))
        == problem
    )
    solution = fbsm.solve(problem)
    fbsm.verify(problem, fbsm.read_solution(io.StringIO(fbsm.to_json(solution))))
    for renderer in (terminal, latex, html):
        assert kind.problem_title in renderer.render(fbsm.trace(problem))


def test_a_label_that_looks_like_maths_stays_text_in_a_message():
    problem = fbsm.Problem([[None]], [1], [1], ["a"], ["Gate D1 (2,3)"])
    assert "demand of Gate~D1~(2,3) is" in latex.render(fbsm.trace(problem))
