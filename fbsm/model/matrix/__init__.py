"""A matrix of exact numbers, packed into one array."""

from fbsm.fuzzy.number import Number
from fbsm.model.matrix.costs import CostMatrix


def is_crisp(matrix: CostMatrix[Number]) -> bool:
    from fbsm.model.matrix.arrays import planes

    return matrix.depth == 1 or bool((planes(matrix)[0] == planes(matrix)[-1]).all())
