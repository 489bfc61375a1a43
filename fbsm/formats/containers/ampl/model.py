"""The variables, the objective and the constraints of an AMPL model, as a linear programme."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from fbsm.formats.containers.ampl.expressions import Linear, Parser, combined, constant_in
from fbsm.formats.containers.ampl.scope import Declaration, Scope
from fbsm.formats.containers.ampl.statements import Statement
from fbsm.formats.programme import (
    NO_CONSTANT,
    Constraint,
    Part,
    Programme,
    UnreadableError,
    Variable,
    constraint_of,
)
from fbsm.formats.programme.network import Network, network_of
from fbsm.formats.programme.places import Ends
from fbsm.formats.words.names import names_demand
from fbsm.fuzzy.scalar import Scalar, spell

OBJECTIVES = ("minimize", "maximize")

_RELATIONS = ("<=", ">=", "=")


class PartError(Exception):
    """A part cannot be followed, and the rest of the model means nothing without it."""

    def __init__(self, part: Part, cause: str) -> None:
        super().__init__(cause)
        self.part = part


@contextmanager
def blaming(statement: Statement) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        raise PartError(statement.part, str(error)) from None
    except RecursionError:
        raise PartError(statement.part, "its formulas are nested too deeply") from None


class Model:
    """Raises PartError."""

    def __init__(self, statements: Sequence[Statement], scope: Scope) -> None:
        self._scope = scope
        self._constraints: list[Constraint] = []
        self._whole: dict[Variable, Part] = {}
        self._signed: dict[Variable, Part] = {}
        self._unkept: dict[Part, str] = {}
        self._rates: Mapping[Variable, Scalar] = {}
        self.objective: Statement | None = None
        self.first_constraint = next((each for each in statements if each.kind == "constraint"), None)
        for statement in statements:
            with blaming(statement):
                self._read(statement)
        self.programme = Programme(
            variables=list(scope.variables),
            objective=self._rates,
            maximise=self.objective is not None and self.objective.kind == "maximize",
            constraints=sorted(self._constraints, key=lambda each: len(each.terms) == 1),
            whole=self._whole,
            signed=self._signed,
            unkept=self._unkept,
        )

    def network(self) -> Network:
        return network_of(self.programme, lambda routes, _: [self.ends(routes)], _is_a_demand)

    def ends(self, routes: Sequence[Variable]) -> Sequence[Ends]:
        name = next((route[0] for route in routes if len(route) == 3), "")
        for route in routes:
            statement = self._scope.variables[route]
            if statement and (route[0] != name or len(route) != 3):
                cause = "it is neither the shipments nor a binary variable that opens a source or a route"
                raise PartError(statement.part, cause)
        return [{route: (route[k], route[k]) for route in routes} for k in (1, 2)]

    def _read(self, statement: Statement) -> None:
        if statement.kind == "var":
            self._read_variable(statement, self._scope.declaration(statement))
        elif statement.kind in OBJECTIVES and self.objective:
            self._unkept[statement.part] = "the model already has an objective"
        elif statement.kind in OBJECTIVES:
            self._read_objective(statement)
        elif statement.kind == "constraint":
            try:
                self._constraints += list(self._comparisons(statement))
            except UnreadableError as error:
                self._unkept[statement.part] = str(error)

    def _read_variable(self, statement: Statement, declaration: Declaration) -> None:
        part, is_binary = statement.part, "binary" in declaration.words
        for index, labels in declaration.domain.walk({}):
            variable = (statement.name, *index)
            self._scope.variables[variable] = statement
            bounds = {
                (sign, constant_in(value(labels))) for sign, value in declaration.values if sign in _RELATIONS
            }
            if is_binary:
                bounds |= {(">=", 0), ("<=", 1)}
            if is_binary or "integer" in declaration.words:
                self._whole[variable] = part
            self._add_bounds(part, variable, bounds)

    def _add_bounds(self, part: Part, variable: Variable, bounds: set[tuple[str, Scalar]]) -> None:
        if (">=", 0) not in bounds:
            self._signed[variable] = part
        for relation, bound in sorted(bounds - {(">=", 0)}):
            self._constraints.append(Constraint(part, {variable: 1}, relation, bound))

    def _read_objective(self, statement: Statement) -> None:
        parser = Parser(statement.text, self._scope)
        parser.skip_name(statement.name)
        parser.expect(":")
        expression = parser.expression()
        parser.finish()
        self.objective = statement
        self._rates, constant = _split(expression({}))
        if not self._rates:
            raise UnreadableError("it does not depend on the shipments")
        if constant:
            text = f"the constant {spell(constant)} in {statement.part.text}"
            self._unkept[Part("constant", text, statement.line)] = NO_CONSTANT

    def _comparisons(self, statement: Statement) -> Iterator[Constraint]:
        parser, part = Parser(statement.text, self._scope), statement.part
        parser.skip_name(statement.name)
        domain = parser.domain()
        parser.expect(":")
        sides, relations = [parser.expression()], list[str]()
        while parser.ahead or not relations:
            parser.take(",")
            relations.append(parser.expect(*_RELATIONS))
            sides.append(parser.expression())
        for _, labels in domain.walk({}):
            values = [side(labels) for side in sides]
            for left, relation, right in zip(values, relations, values[1:], strict=False):
                terms, constant = _split(combined("-", left, right))
                constraint = constraint_of(part, terms, relation, -constant)
                if constraint.terms:
                    yield constraint
                elif not {"<=": constant <= 0, "=": constant == 0, ">=": constant >= 0}[relation]:
                    raise UnreadableError(
                        "no plan can meet it, as it needs shipments at a place with no route"
                    )


def _split(value: Linear) -> tuple[dict[Variable, Scalar], Scalar]:
    return {key: rate for key, rate in value.items() if key}, value.get((), 0)


def _is_a_demand(limit: Constraint) -> bool:
    return names_demand(limit.part.name)
