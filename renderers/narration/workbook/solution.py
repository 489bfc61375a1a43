"""A solution's sheets: a summary, the plan, and any sensitivity or proof."""

from collections.abc import Iterable, Iterator, Sequence

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.results.solution import Sensitivity, Solution
from fbsm.model.sheet_words import AMOUNT, END_HEADS, TOTAL, UNMET, UNUSED
from fbsm.renderers.document.blocks import Block, Heading, Paragraph
from fbsm.renderers.document.sheets import Head, Sheet, SheetBlock, SheetTable, Value, rounded_to_fit
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.left_out import left_out_named
from fbsm.renderers.narration.parts.routes import amounts_by_route
from fbsm.renderers.narration.parts.words import cost_word, say
from fbsm.renderers.narration.results.conditions import binding, part_title
from fbsm.renderers.narration.results.proof import proof_blocks
from fbsm.renderers.narration.results.sensitivity import about_cost_ranges, about_one_more_unit, uniqueness
from fbsm.renderers.narration.results.solution import heading_of, verdict
from fbsm.renderers.narration.workbook.parts import sheet_name, single_heads, table_of_levels
from fbsm.renderers.narration.workbook.plan import plan_sheets, shipment_list, total_left, total_shipped
from fbsm.renderers.narration.workbook.summary import summary_sheet


def solution_sheets(result: Solution[Number], proof: bool) -> list[Sheet]:
    sheets = list(plan_sheets(result))
    if result.sensitivity:
        sheets += _sensitivity_sheets(result, result.sensitivity)
    if proof:
        sheets.append(proof_sheet(result))
    return [summary_sheet(list(_summary(result)), [result], sheets), *sheets]


def _sentences(blocks: Iterable[Block]) -> list[Paragraph]:
    return [block for block in blocks if isinstance(block, Paragraph)]


def _summary(result: Solution[Number]) -> Iterator[SheetBlock]:
    yield heading_of(result)
    yield from _sentences(verdict(result, Context(left_out=left_out_named(result))))
    yield from binding(result.plan)
    if result.sensitivity and result.sensitivity.unique:
        yield from _sentences(uniqueness(None))
    elif result.sensitivity:
        yield say('The optimum is not unique. The sheet "Other optimum" has another plan with this total.')
    yield from _money(result)
    yield from _amounts(result)


def _money(result: Solution[Number]) -> Iterator[SheetTable]:
    noun = cost_word(result.sense)
    rows = [(part_title(name), part.levels) for name, part in result.plan.breakdown]
    rows.append((f"Ranked total {noun}" if result.ranking else f"{TOTAL} {noun}", result.cost.levels))
    yield table_of_levels("", noun.capitalize(), kind_of(result.cost), rows, footers=1)
    if result.fuzzy_cost is not None:
        rows = [(f"With the original {noun}s", result.fuzzy_cost.levels)]
        yield table_of_levels("", noun.capitalize(), kind_of(result.fuzzy_cost), rows)


def _amounts(result: Solution[Number]) -> Iterator[SheetTable]:
    plan, kind = result.plan, kind_of(result.cost)
    rows = [
        ("Shipped", total_shipped(plan)),
        (UNUSED, total_left(kind, plan.unused_supply)),
        (UNMET, total_left(kind, plan.unmet_demand)),
    ]
    yield table_of_levels("", AMOUNT, kind, rows)


def _sensitivity_sheets(result: Solution[Number], analysis: Sensitivity[Number]) -> Iterator[Sheet]:
    noun = cost_word(result.sense)
    ranges, changes = _cost_ranges(result, analysis), _changes(result, analysis)
    title = Heading(f"Ranges of the unit {noun}s")
    yield Sheet(f"{noun.capitalize()} ranges", [title, about_cost_ranges(noun), ranges])
    yield Sheet("One more unit", [Heading("One more unit"), about_one_more_unit(noun), changes])
    if analysis.alternative:
        yield Sheet(
            "Other optimum", [Heading("Another optimal plan"), shipment_list(analysis.alternative, noun)]
        )


def _or_words(value: Scalar | None, words: str) -> Value:
    return words if value is None else rounded_to_fit(value)


def _cost_ranges(result: Solution[Number], analysis: Sensitivity[Number]) -> SheetTable:
    shipped = amounts_by_route(result.plan)
    rows: list[Sequence[Value]] = []
    for each in analysis.costs:
        route = each.source, each.destination
        amount = shipped[route].levels[0] if route in shipped else 0
        costs = [_or_words(cost, "no limit") for cost in (each.unit_cost, each.low, each.high)]
        rows.append([*route, amount, *costs])
    of_costs = Head([f"Unit {cost_word(result.sense)}", "Lowest", "Highest"])
    heads = [*single_heads(*END_HEADS[:2], AMOUNT), of_costs]
    return SheetTable(heads=heads, rows=rows, label_columns=2, form="list")


def _changes(result: Solution[Number], analysis: Sensitivity[Number]) -> SheetTable:
    sides = (("Supply", result.sources, analysis.supply), ("Demand", result.destinations, analysis.demand))
    rows: list[Sequence[Value]] = []
    for side, labels, changes in sides:
        rows += [
            [side, label, _or_words(change, "no plan")] for label, change in zip(labels, changes, strict=True)
        ]
    return SheetTable(heads=single_heads(AMOUNT, "Place", "Change"), rows=rows, label_columns=2)


def proof_sheet(result: Solution[Number], case: str = "") -> Sheet:
    return Sheet(sheet_name(case, "proof"), [Heading("The proof that the plan is optimal"), *_proof(result)])


def _proof(result: Solution[Number]) -> Iterator[SheetBlock]:
    yield from _sentences(proof_blocks(result))
    certificate = result.certificate
    if certificate is None:
        return
    count = len(certificate.u)
    names = [f"Layer {k + 1}" for k in range(count)] if count > 1 else ["Value"]
    sides = (("u", result.sources, certificate.u), ("v", result.destinations, certificate.v))
    rows: list[Sequence[Value]] = []
    for letter, labels, layers in sides:
        rows += [[letter, label, *values] for label, *values in zip(labels, *layers, strict=True)]
    yield SheetTable(heads=[*single_heads("Potential", "Place"), Head(names)], rows=rows, label_columns=2)
