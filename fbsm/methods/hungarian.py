"""The Hungarian method for assignments, in the steps that a course teaches."""

from collections.abc import Generator, Iterator
from itertools import count
from typing import Literal

from fbsm.errors import Fault, InputError, quote
from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.number import Number, rank
from fbsm.messages import message
from fbsm.methods.matching import is_needed, picks_among, ticks_after
from fbsm.methods.paper.balancing import with_dummy, without_dummies
from fbsm.methods.paper.reduction import subtracted
from fbsm.methods.zero_point import Cover, revision
from fbsm.model.facts import Bottleneck, NoPairLeft, TooFewPartners
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.stated import conditions_of
from fbsm.model.steps import Assigned, Balanced, Completed, Move, Reduced, Step, Stuck, ZerosFilled
from fbsm.model.tableau import Tableau, tableau_of
from fbsm.plans.pricing import priced

_ONE = Crisp(1)


def require_assignment(problem: Problem[Number]) -> None:
    """Raises InputError unless every amount is 1, the costs are crisp, and there is no side condition."""
    amounts = zip(problem.sources + problem.destinations, problem.supply + problem.demand, strict=True)
    others = [(label, amount) for label, amount in amounts if set(amount.levels) != {1}]
    conditions = conditions_of(problem)
    if others:
        label, amount = others[0]
        needed = "every supply and demand to be 1"
        way_out = (
            f"{quote(label)} has {amount}. For other amounts, give --method zero-point. "
            "To set a table's amounts aside, give --assignment"
        )
    elif problem.kind != "crisp":
        needed = "crisp costs"
        way_out = "these are not. To replace each by one value, give --rank, as in --rank robust"
    elif conditions:
        needed = "no side conditions"
        way_out = f"the problem has {', '.join(conditions)}. For the optimum under them, run fbsm solve"
    else:
        return
    raise InputError(Fault(expected=f"{needed} for the Hungarian method, but {way_out}."))


def too_few_partners(bottleneck: Bottleneck) -> TooFewPartners:
    """Restates why no plan exists, for an assignment."""
    rows = tuple(label for label, _ in bottleneck.supply.members)
    columns = tuple(label for label, _ in bottleneck.demand.members)
    return TooFewPartners(rows, columns) if len(rows) > len(columns) else TooFewPartners(columns, rows)


def hungarian(problem: Problem[Number]) -> Generator[Step[Number], None, Flows | None]:
    """Reduces the table, and revises it until each row has a zero of its own. Returns None if it is stuck."""
    square = tableau_of(problem)
    if problem.sense == "max" and square.open_cells():
        losses = _subtracted_from_largest(square)
        yield losses
        square = losses.tableau
    if len(square.rows) != len(square.columns):
        balanced = _made_square(square)
        yield balanced
        square = balanced.tableau
    tableau = square
    for reduced in _reductions(square):
        yield reduced
        tableau = reduced.tableau
    filled = yield from _revise_until_assigned(tableau, problem.shape)
    if filled is None:
        return None
    yield filled
    flows = without_dummies(filled.moves, problem.shape)
    yield Completed("whole", square, filled.moves, priced(problem, flows))
    return flows


def _subtracted_from_largest(tableau: Tableau[Number]) -> Reduced:
    """The entries are the negated profits, so taking the least of them from every row gives the losses."""
    least = min(tableau.open_cells().values(), key=rank)
    minima = dict.fromkeys(tableau.rows, least)
    return Reduced("whole", subtracted(tableau, minima, Tableau.row), tuple(minima.items()), (), 0)


def _made_square(tableau: Tableau[Number]) -> Balanced:
    """Adds dummy rows or dummy columns, each for one assignment."""
    gap = len(tableau.rows) - len(tableau.columns)
    side: Literal["source", "destination"] = "destination" if gap > 0 else "source"
    for k in range(abs(gap)):
        tableau = with_dummy(tableau, side, _ONE, "Dummy" if abs(gap) == 1 else f"Dummy {k + 1}")
    return Balanced("whole", tableau, side, Crisp(abs(gap)))


def _reductions(tableau: Tableau[Number]) -> Iterator[Reduced]:
    """Reduces the rows, and then the columns. A minimum of 0 is listed too, as a student would write it."""
    if not tableau.open_cells():
        return
    of_rows = {i: min(tableau.row(i).values(), key=rank) for i in tableau.rows if tableau.row(i)}
    tableau = subtracted(tableau, of_rows, Tableau.row)
    yield Reduced("whole", tableau, tuple(of_rows.items()), (), 0)
    of_columns = {j: min(tableau.column(j).values(), key=rank) for j in tableau.columns if tableau.column(j)}
    yield Reduced("whole", subtracted(tableau, of_columns, Tableau.column), (), tuple(of_columns.items()), 0)


def _revise_until_assigned(
    tableau: Tableau[Number], shape: tuple[int, int]
) -> Generator[Step[Number], None, ZerosFilled | None]:
    size = len(tableau.rows)
    for number in count(1):
        assigned = _assigned(tableau, number, shape)
        yield assigned
        if len(assigned.picks) == size:
            break
        covered = revision(number, tableau, Cover(assigned.rows, assigned.columns), len(assigned.picks), size)
        if covered is None:
            yield Stuck("whole", "no-open-cell", message(NoPairLeft()), tableau, fact=NoPairLeft())
            return None
        yield covered
        tableau = covered.after
    return ZerosFilled(tableau, tuple(Move(cell, _ONE) for cell in sorted(dict(assigned.picks))))


def _assigned(tableau: Tableau[Number], number: int, shape: tuple[int, int]) -> Assigned:
    """The lines go through the rows without a tick, and the columns with one."""
    zeros = tableau.zeros()
    picks = picks_among(zeros)
    cells = [cell for cell, _ in picks]
    ticks = ticks_after(cells, zeros, tableau.rows)
    rows = set(tableau.rows).difference(*ticks[::2])
    columns = set[int]().union(*ticks[1::2])
    unique = None
    if len(picks) == len(tableau.rows):
        # Exchanging two dummies gives no other assignment.
        real = [(i, j) for i, j in cells if i < shape[0] and j < shape[1]]
        unique = all(is_needed(cell, cells, zeros) for cell in real)
    return Assigned(number, tableau, picks, ticks, tuple(sorted(rows)), tuple(sorted(columns)), unique)
