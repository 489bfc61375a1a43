"""A problem with where it came from."""

from attrs import frozen

from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem


@frozen
class Provenance:
    problem: Problem[Number]
    file: str
    layout: str
    parts: tuple[tuple[str, str, str], ...] = ()
    """The name, the file and the place of the costs, the supplies and the demands."""
