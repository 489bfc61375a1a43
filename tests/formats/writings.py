"""A problem written down in each layout, as rows of cells."""

from tests.formats.samples import rows_of


def _parts(problem):
    costs = [["-" if cost is None else str(cost) for cost in row] for row in problem.costs]
    return costs, list(map(str, problem.supply)), list(map(str, problem.demand))


def _matrix(problem, corner=""):
    return [
        [corner, *problem.destinations],
        *([a, *row] for a, row in zip(problem.sources, _parts(problem)[0], strict=True)),
    ]


def _lanes(problem):
    return [
        [a, b, cost, str(supply), str(demand)]
        for a, row, supply in zip(problem.sources, _parts(problem)[0], problem.supply, strict=True)
        for b, cost, demand in zip(problem.destinations, row, problem.demand, strict=True)
    ]


def _amounts(head, name, labels, amounts):
    return [[head, name], *([label, str(amount)] for label, amount in zip(labels, amounts, strict=True))]


def stacked(order, sizes=False, gap=False, names=False):
    def write(problem):
        costs, supply, demand = _parts(problem)
        blocks = {"C": ("Costs", costs), "S": ("Supply", [supply]), "D": ("Demand", [demand])}
        rows = [list(map(str, problem.shape))] if sizes else []
        for name, block in map(blocks.get, order):
            rows += ([[f"{name}:"]] if names else []) + block + ([[]] if gap else [])
        return rows

    return write


def named_lines(problem):
    _, supply, demand = _parts(problem)
    return [*_matrix(problem), [], ["Supply", *supply], ["Demand", *demand]]


def lists(problem):
    supply = _amounts("Plant", "Capacity", problem.sources[::-1], problem.supply[::-1])
    return [
        *supply,
        [],
        *_amounts("Market", "Demand", problem.destinations, problem.demand),
        [],
        *_matrix(problem, "Cost"),
    ]


def lanes(problem):
    return [["From", "To", "Cost", "Supply", "Demand"], *_lanes(problem)]


def lanes_and_lists(problem):
    return [
        ["source", "destination", "unit_cost"],
        *(lane[:3] for lane in _lanes(problem)),
        [],
        *_amounts("source", "supply", problem.sources, problem.supply),
        [],
        *_amounts("destination", "demand", problem.destinations, problem.demand),
    ]


def bare(corner):
    def write(problem):
        costs, supply, demand = _parts(problem)
        last = {"total": str(sum(problem.supply)), "zero": "0", "empty": ""}[corner]
        return [*([*row, amount] for row, amount in zip(costs, supply, strict=True)), [*demand, last]]

    return write


def margins_first(problem):
    costs, supply, demand = _parts(problem)
    return [["", *demand], *([amount, *row] for row, amount in zip(costs, supply, strict=True))]


NAMED = {
    "table": rows_of,
    "named blocks": stacked("SDC", names=True),
    "named blocks, costs first": stacked("CDS", gap=True, names=True),
    "named lines": named_lines,
    "lists": lists,
    "lanes": lanes,
    "lanes and lists": lanes_and_lists,
}
UNNAMED = {
    **{f"{order}, with sizes": stacked(order, sizes=True) for order in ("SDC", "CSD", "SCD")},
    **{f"{order}, with gaps": stacked(order, gap=True) for order in ("SDC", "CSD", "SCD")},
    **{order: stacked(order) for order in ("SDC", "CSD")},
    **{f"bare, corner {corner}": bare(corner) for corner in ("total", "zero", "empty")},
    "margins first": margins_first,
}
LAYOUTS = NAMED | UNNAMED


def as_text(rows, delimiter=";"):
    return "".join(delimiter.join(row) + "\n" for row in rows)


def as_html(rows):
    return (
        "<table>"
        + "".join("<tr>" + "".join(f"<td>{cell}" for cell in row or [""]) for row in rows)
        + "</table>"
    )


def as_ampl(problem):
    costs, supply, demand = _parts(problem)
    rows = "".join(
        f"  {a} {' '.join(row).replace('-', '.')}\n" for a, row in zip(problem.sources, costs, strict=True)
    )
    a, b = (
        " ".join(map(" ".join, zip(*pair, strict=True)))
        for pair in ((problem.sources, supply), (problem.destinations, demand))
    )
    return f"param a := {a};\nparam b := {b};\nparam d : {' '.join(problem.destinations)} :=\n{rows};\nend;\n"
