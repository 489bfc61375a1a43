"""The relation in a head such as Minimum supply or Demand (>=), which holds for all its amounts."""

from fbsm.formats.reading import Reading
from fbsm.formats.words.heads import relation_named
from fbsm.formats.words.names import role_of
from fbsm.fuzzy.number import Number, total
from fbsm.model.conditions.catalogue import CONDITIONS
from fbsm.model.problem import Problem, changed
from fbsm.model.stated import stated


def with_relations_of_heads(reading: Reading, problem: Problem[Number]) -> Problem[Number]:
    """A plain problem stays plain where its best plan keeps the relation in any case."""
    changes = {}
    for name, labels in (("supply", problem.sources), ("demand", problem.destinations)):
        head = reading.parts[name].name if name in reading.parts else ""
        relation = relation_named(head) if role_of(head) == name else None
        if relation and not problem.supply_is and _matters(name, relation, problem):
            changes[f"{name}_is"] = [relation] * len(labels)
    return changed(problem, changes) if changes else problem


def _matters(name: str, relation: str, problem: Problem[Number]) -> bool:
    supply, demand = total(problem.supply).levels, total(problem.demand).levels
    if (name, relation) == ("demand", "<="):
        # At the least cost nothing would be shipped, so a limit on demand is meant only for profits.
        return problem.sense == "max" and not (_is_plain(problem) and 0 not in problem.costs.allowed)
    if (name, relation) in (("supply", "<="), ("demand", "=")):
        return False
    has_enough = all(given >= wanted for given, wanted in zip(supply, demand, strict=True))
    if name == "demand" and has_enough and problem.sense == "min":
        return not _is_plain(problem)
    return supply != demand


def _is_plain(problem: Problem[Number]) -> bool:
    """Whether it has no side condition and no negative cost."""
    rows = (problem.costs.row_levels(i) for i in range(len(problem.costs)))
    is_positive = all(levels is None or levels[0] >= 0 for row in rows for levels in row)
    return is_positive and not list(stated(problem, CONDITIONS))
