"""Routes, and where each stands in the matrix of costs.

A solid problem's matrix holds one table for each conveyance, one below another. Only this module takes that
stack apart.
"""

from collections.abc import Sequence
from typing import Generic, NamedTuple, TypeVar

from attrs import frozen

from fbsm.fuzzy.number import N_co
from fbsm.model.matrix.costs import Cell

_Row = TypeVar("_Row")


@frozen
class Conveyance(Generic[N_co]):
    """One means of transport in a solid problem, whose costs hold a table for each, one below another."""

    name: str
    capacity: N_co


class Route(NamedTuple):
    """A source, a destination and any conveyance, each by its number."""

    source: int
    destination: int
    conveyance: int | None = None

    @property
    def places(self) -> tuple[int, ...]:
        """The route's place on each side of the problem."""
        if self.conveyance is None:
            return self.source, self.destination
        return self.source, self.destination, self.conveyance


@frozen
class Routes:
    """All the routes of a problem, given by the labels of its places."""

    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    conveyances: tuple[str, ...] = ()

    def at(self, cell: Cell) -> Route:
        row, destination = cell
        if not self.conveyances:
            return Route(row, destination)
        conveyance, source = divmod(row, len(self.sources))
        return Route(source, destination, conveyance)

    def cell_of(self, route: Route) -> Cell:
        tables_above = route.conveyance or 0
        return tables_above * len(self.sources) + route.source, route.destination

    def ends(self, cell: Cell) -> tuple[str, ...]:
        """The labels of a route's source, its destination and any conveyance."""
        if not self.conveyances:
            return self.sources[cell[0]], self.destinations[cell[1]]
        sides = self.sources, self.destinations, self.conveyances
        return tuple(labels[place] for labels, place in zip(sides, self.at(cell).places, strict=True))

    def row_names(self) -> tuple[str, ...]:
        """A name for each row of the matrix, such as "Leeds by rail"."""
        if not self.conveyances:
            return self.sources
        return tuple(f"{source} by {by}" for by in self.conveyances for source in self.sources)

    def tables(self, rows: Sequence[_Row]) -> list[Sequence[_Row]]:
        """The rows of a matrix as one table for each conveyance, or as a single table if there are none."""
        height = len(self.sources)
        return [rows[top : top + height] for top in range(0, len(rows), height)]
