"""A problem as a mathematical programme."""

from collections.abc import Iterator
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions import TITLES, conditions_of
from fbsm.model.problem import Problem
from fbsm.model.steps import Stated
from fbsm.renderers.document.blocks import Formula, Programme

_CHARGED_FOR = MappingProxyType(
    {
        "source_cost": "for each unit that a source gives",
        "source_fixed": "of each source that ships",
        "route_fixed": "of each route that is used",
        "holding": "for each unit unused",
        "penalty": "for each unit unmet",
    }
)


def programme(step: Stated[Number]) -> Programme:
    problem = step.problem
    m, n = problem.shape
    c, x, a, b = (letter if problem.kind == "crisp" else rf"\tilde{{{letter}}}" for letter in "cxab")
    is_balanced = step.balanced and not problem.conveyances
    plain, sign = ("=", "=") if is_balanced else ("≤", r"\le")
    if problem.supply_is:
        plain, sign = "~", r"\sim"
    over_i, over_j = rf"\sum_{{i=1}}^{{{m}}}", rf"\sum_{{j=1}}^{{{n}}}"
    formulas = [
        Formula(
            f"{problem.sense}imise",
            "Σ c(i,j) × x(i,j) over all routes",
            f"{over_i} {over_j} {c}_{{ij}} {x}_{{ij}}",
        ),
        *charge_formulas(problem),
        Formula(
            "subject to",
            f"Σ x(i,j) over j {plain} a(i) for each source i",
            rf"{over_j} {x}_{{ij}} {sign} {a}_i \quad \text{{for each }} i",
        ),
        Formula(
            "",
            f"Σ x(i,j) over i {plain} b(j) for each destination j",
            rf"{over_i} {x}_{{ij}} {sign} {b}_j \quad \text{{for each }} j",
        ),
    ]
    if problem.supply_is:
        formulas.append(
            Formula(
                "", "with each place's own relation for ~", r"\text{with each place's own relation for} \sim"
            )
        )
    formulas += limit_formulas(problem)
    if not is_balanced and not problem.supply_is:
        plain, third = (", Σ capacities", r", \sum \text{capacities}") if problem.conveyances else ("", "")
        shipped = rf"\textstyle\sum {x}_{{ij}} = \min(\sum {a}_i, \sum {b}_j{third})"
        formulas.append(Formula("", f"Σ x(i,j) = min(Σ a(i), Σ b(j){plain})", shipped))
    if 0 in problem.costs.allowed:
        formulas.append(
            Formula("", "x(i,j) = 0 on forbidden routes", rf"{x}_{{ij}} = 0 \text{{ on forbidden routes}}")
        )
    amounts = (level for amount in problem.supply + problem.demand for level in amount.levels)
    terms = ["integer" if all(isinstance(level, int) for level in amounts) else "in the amounts' unit"]
    if problem.kind != "crisp":
        terms.append("levels in order")
    rest = ", ".join(terms)
    formulas.append(Formula("", f"x(i,j) ≥ 0, {rest}", rf"{x}_{{ij}} \ge 0 \text{{, {rest}}}"))
    return Programme(tuple(formulas))


def _worded(text: str) -> Formula:
    return Formula("", text, rf"\text{{{text}}}")


def charge_formulas(problem: Problem[Number]) -> Iterator[Formula]:
    for name in filter(_CHARGED_FOR.__contains__, conditions_of(problem)):
        charge = TITLES[name].lower().removeprefix("route ")
        yield _worded(f"{'plus' if problem.sense == 'min' else 'less'} the {charge} {_CHARGED_FOR[name]}")


def limit_formulas(problem: Problem[Number]) -> Iterator[Formula]:
    for bounds, plain, sign, word in (
        (problem.route_min, "≥", "ge", "minimum"),
        (problem.route_max, "≤", "le", "maximum"),
    ):
        if bounds:
            yield Formula(
                "", f"x(i,j) {plain} the route's {word}", rf"x_{{ij}} \{sign} \text{{the route's {word}}}"
            )
    if problem.conveyances:
        yield _worded("with every sum taken over the conveyances too")
        yield _worded("and no conveyance carrying more than its capacity")
    if problem.hubs:
        yield _worded("with what passes through a hub left out of its two sums")
