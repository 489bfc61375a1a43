"""A cell-choosing rule of your own, with its walkthrough, its LaTeX and its place in the comparison."""

import fbsm
from fbsm.renderers import latex, terminal


def largest_shipment(tableau: fbsm.Tableau[fbsm.Number]) -> fbsm.Choice:
    """Among the zeros of the reduced table, take the one that can ship the most."""
    room = {(i, j): min(tableau.supply[i], tableau.demand[j], key=fbsm.rank) for i, j in tableau.zeros()}
    best = max(room, key=lambda cell: fbsm.rank(room[cell]))
    return fbsm.Choice(best, scores=room, measure="room", reason="has room for the largest shipment")


if __name__ == "__main__":
    problem = fbsm.example("paper")
    steps = list(fbsm.trace(problem, method=largest_shipment))
    print(terminal.render(steps, tables=[4]))
    print(latex.render(steps, tables=[4], fragment=True))
    print(terminal.render(fbsm.compare(problem, methods=[largest_shipment, *fbsm.METHODS]), tables=[1]))
