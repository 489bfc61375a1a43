"""An AMPL or GMPL file. Each parameter becomes a grid, and a model says which part of the problem each is."""

from collections.abc import Iterator, Sequence, Set
from itertools import chain

from fbsm.formats.containers.ampl import defaults, grids
from fbsm.formats.containers.ampl.data import data_of
from fbsm.formats.containers.ampl.model import OBJECTIVES, Model, PartError, blaming
from fbsm.formats.containers.ampl.scope import Scope
from fbsm.formats.containers.ampl.statements import Statement, statements_in
from fbsm.formats.containers.grid import Book, Grid, Unfollowed
from fbsm.formats.limits import check_cells
from fbsm.formats.programme import Part

_OF_A_MODEL = ("var", "constraint", *OBJECTIVES)
_ONLY_DATA = "only the data was read, and not the model's objective or constraints"


def book(text: str) -> Book:
    file = _File(statements_in(text))
    notes: tuple[str, ...] = ()
    try:
        found = file.as_modelled() if file.model else list(file.parameters())
    except PartError as error:
        file.unkept[error.part] = str(error)
        found, notes = list(file.parameters()), (_ONLY_DATA,)
    senses = [each.kind for each in file.model if each.kind in OBJECTIVES]
    unfollowed = tuple(
        Unfollowed(row=part.row, name=part.name, text=part.text, cause=cause)
        for part, cause in file.unkept.items()
    )
    return Book(
        tuple(found), "workbook", maximise=senses[:1] == ["maximize"], notes=notes, unfollowed=unfollowed
    )


class _File:
    def __init__(self, statements: Sequence[Statement]) -> None:
        self._others = [each for each in statements if not each.is_data]
        self._data = data_of(each for each in statements if each.is_data)
        self._scope = Scope(self._others, self._data)
        self.model = [each for each in self._others if each.kind in _OF_A_MODEL]
        self.unkept = {each.part: "no command is run" for each in self._others if each.kind == "command"}

    def as_modelled(self) -> list[Grid]:
        """Returns the grids of the model's problem. Raises PartError."""
        model = Model(self.model, self._scope)
        if model.first_constraint is None:
            return self._without_constraints(model)
        if model.objective is None:
            raise PartError(model.first_constraint.part, "the model has no objective")
        with blaming(model.objective):
            network = model.network()
        self.unkept |= network.unkept
        used = self._scope.drawn_on(each.text for each in self.model if each.part not in network.unkept)
        problem = grids.problem_of(model.programme, network, model.objective.part, self._origin_of)
        return [*problem, *self._unused(used)]

    def _without_constraints(self, model: Model) -> list[Grid]:
        """The objective gives the costs, and the other parameters go by their names."""
        programme = model.programme
        model.ends(programme.variables)
        parts = chain(
            (each.part for each in programme.constraints), programme.whole.values(), programme.signed.values()
        )
        self.unkept |= programme.unkept
        self.unkept |= dict.fromkeys(parts, "in a model with no constraints, a variable may only be >= 0")
        if model.objective is None:
            return list(self.parameters())
        costs = grids.costs_of(programme, self._origin_of(model.objective.part))
        return [costs, *self.parameters(self._scope.drawn_on([model.objective.text]))]

    def _origin_of(self, part: Part | None) -> str:
        """Names the one list or table that a part draws on, or else the part."""
        names = self._scope.drawn_on(each.text for each in self.model if each.part == part)
        tables = [name for name, each in self._data.parameters.items() if name in names and any(each.values)]
        if len(tables) == 1:
            return f"param {tables[0]}"
        return f"the model's {part.name if part else 'constraints'}"

    def _unused(self, used: Set[str]) -> Iterator[Grid]:
        """Yields the data that the model has no use for, under a head that gives it no role."""
        for name, parameter in self._data.parameters.items():
            if name not in used and parameter.values:
                yield grids.grid_of(
                    "other", grids.typed(parameter.values), f"param {name}", parameter.statement.line
                )

    def parameters(self, used: Set[str] = frozenset()) -> Iterator[Grid]:
        """Yields each parameter under its own name, with its default or its formula filled in."""
        statements = {name: each.statement for name, each in self._data.parameters.items()}
        statements |= {each.name: each for each in self._others if each.kind == "param"}
        cells = 0
        for name, statement in statements.items():
            if name not in used:
                for grid in self._parameter(name, statement):
                    cells += sum(len(row.cells) for row in grid.rows)
                    check_cells(cells)
                    yield grid

    def _parameter(self, name: str, statement: Statement) -> list[Grid]:
        try:
            with blaming(statement):
                values = defaults.filled(name, statement, self._data, self._scope)
                grid = grids.grid_of(name, grids.typed(values), f"param {name}", statement.line)
        except PartError as error:
            self.unkept.setdefault(error.part._replace(name=name), str(error))
            return []
        return [grid] if grid.rows else []
