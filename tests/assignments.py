"""Assignment problems for the tests."""

from hypothesis import strategies as st

from fbsm import Problem


def assignment(costs, **options):
    return Problem(costs, [1] * len(costs), [1] * len(costs[0]), **options)


JOBS = assignment(
    [[14, 5, 8, 7], [2, 12, 6, 5], [7, 8, 3, 9], [2, 4, 6, 10]],
    sources=["W1", "W2", "W3", "W4"],
    destinations=["J1", "J2", "J3", "J4"],
)


@st.composite
def assignments(draw, forbidding=False):
    """Draws square and oblong problems, of costs and of profits, with many ties and some forbidden pairs."""
    m, n = draw(st.integers(1, 5)), draw(st.integers(1, 5))
    cell = st.integers(-2, draw(st.sampled_from([1, 20])))
    if forbidding or draw(st.booleans()):
        cell = st.none() | cell
    costs = [[draw(cell) for _ in range(n)] for _ in range(m)]
    return assignment(costs, sense=draw(st.sampled_from(["min", "max"])))
