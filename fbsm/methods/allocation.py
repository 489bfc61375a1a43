"""The one allocation loop that every cell-choosing rule runs on."""

from collections.abc import Generator
from itertools import count

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.fuzzy.levels import increments
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.methods.balancing import without_exhausted
from fbsm.methods.reduction import reduce
from fbsm.model.costs import Cell
from fbsm.model.steps import Allocated, Move, Part, Reduced, Stuck
from fbsm.model.tableau import Choice, Rule, Tableau


def allocate(
    tableau: Tableau[Number], rule: Rule, part: Part
) -> Generator[Reduced | Allocated | Stuck, None, tuple[Move, ...] | None]:
    """Ships everything in a balanced tableau and returns the moves, or gets stuck and returns None.

    Every round closes a cell, so it ends.
    """
    tableau, plan = without_exhausted(tableau), []
    for number in count(1):
        if not tableau.open_cells():
            break
        choice, moves = None, []
        if not _is_forced(tableau):
            if rule.reduces and (reduced := reduce(tableau, part, number - 1)):
                yield reduced
                tableau = reduced.tableau
            choice = _choose(rule, tableau)
        before = tableau
        if choice:
            tableau, move = ship(tableau, choice.cell)
            moves.append(move)
        if _is_forced(tableau):
            for cell in tableau.open_cells():
                tableau, move = ship(tableau, cell)
                moves.append(move)
        yield Allocated(part, number, before, tableau, choice, tuple(moves), rule.name, rule.reduces)
        plan += [move for move in moves if move.amount]
    if tableau.rows:
        yield Stuck(part, "no-open-cell", _left_over(tableau), tableau)
        return None
    return tuple(plan)


def ship(tableau: Tableau[N], cell: Cell) -> tuple[Tableau[N], Move]:
    """Ship the most that the cap allows and that leaves both remainders well-formed, and close the cell."""
    i, j = cell
    supply, demand = tableau.supply[i], tableau.demand[j]
    cap = None if tableau.caps is None else tableau.caps[i][j]
    levels: list[Scalar] = []
    capped = False
    for k, step in enumerate(map(min, increments(supply.levels), increments(demand.levels))):
        level = step + (levels[-1] if levels else 0)
        capped = capped or (cap is not None and cap.levels[k] < level)
        levels.append(level if cap is None else min(level, cap.levels[k]))
    amount = supply.with_levels(levels)
    after = evolve(
        tableau,
        supply=(*tableau.supply[:i], supply - amount, *tableau.supply[i + 1 :]),
        demand=(*tableau.demand[:j], demand - amount, *tableau.demand[j + 1 :]),
        closed=tableau.closed | {cell},
    )
    return without_exhausted(after), Move(cell, amount, capped)


def _is_forced(tableau: Tableau[Number]) -> bool:
    return len(tableau.rows) == 1 or len(tableau.columns) == 1


def _choose(rule: Rule, tableau: Tableau[Number]) -> Choice:
    answer = rule.choose(tableau)
    choice = answer if isinstance(answer, Choice) else Choice(answer)
    if not isinstance(choice.cell, tuple) or choice.cell not in tableau.open_cells():
        raise InputError(
            Fault(found=str(choice.cell), expected=f"the rule {rule.name} to choose an open cell")
        )
    # numpy's integers would not survive JSON.
    return evolve(choice, cell=(int(choice.cell[0]), int(choice.cell[1])))


def _left_over(tableau: Tableau[Number]) -> str:
    has = ", ".join(f"{tableau.sources[i]} still has {tableau.supply[i]}" for i in tableau.rows)
    needs = ", ".join(f"{tableau.destinations[j]} still needs {tableau.demand[j]}" for j in tableau.columns)
    cells = [(i, j) for i in tableau.rows for j in tableau.columns]
    causes = ["is at its cap"] * any(cell in tableau.closed for cell in cells)
    causes += ["is forbidden"] * any(cell not in tableau.closed for cell in cells)
    return f"{has}, while {needs}, but every route between them {' or '.join(causes)}"
