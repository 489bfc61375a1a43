"""Judges a line without numbers. It can still close a route, or change what the other numbers mean."""

import re
from collections.abc import Sequence
from fractions import Fraction

from fbsm.errors import quote
from fbsm.formats.cells.numbers import Date
from fbsm.formats.cells.signs import relation_in
from fbsm.formats.reading import Line, Reading
from fbsm.formats.verdicts.finding.places import Atlas
from fbsm.formats.verdicts.sentences import is_a_restriction
from fbsm.formats.verdicts.verdict import MAY_CLOSE, NOT_CONVERTED, Aside, Doubtful, Verdict, doubt
from fbsm.formats.words.heads import may_bind
from fbsm.formats.words.units import unit_of
from fbsm.formats.words.vocabulary import BOUNDS, FLAGS, GOODS, SWITCHES, folded, words_in
from fbsm.model.conditions.catalogue import RELATIONS


def verdict_on_words(line: Line, texts: Sequence[str], atlas: Atlas, lines: Sequence[Line]) -> Verdict:
    """`texts` has the different texts of its cells, and `lines` has all the lines."""
    if not line.sides:
        return None
    if all(map(relation_in, texts)):
        return _on_relations(line, texts, atlas.reading)
    if _may_close(line, texts) or _picks_out_places(line, texts, atlas):
        return Doubtful(line, f"it may say which routes or places are closed. {MAY_CLOSE}")
    if _holds_amounts(line, texts):
        return Doubtful(line, f"it may be a limit or a cost, but {quote(texts[0])} is not a plain number")
    if remark := next(filter(is_a_restriction, texts), None):
        return Doubtful(line, f"it holds {quote(remark)}, which may be a rule. {MAY_CLOSE}")
    if _mixes_goods(line, lines):
        return Doubtful(
            line, "it names several products, and a problem has only one. Solve each product separately"
        )
    if _mixes_units(_under_one_head(line, lines)):
        return Doubtful(line, f"it gives the rows different units. {NOT_CONVERTED}")
    return Aside(line) if line.part.name else None


def _on_relations(line: Line, texts: Sequence[str], reading: Reading) -> Verdict:
    """The usual signs of a model say nothing new."""
    usual = (
        [{"<="}, {"="} if _is_balanced(reading) else None] if line.sides[0] == "source" else [{">="}, {"="}]
    )
    if set(map(relation_in, texts)) in usual and not reading.maximise:
        return None
    return doubt(line, "it holds signs such as <=, which may belong to the amounts", RELATIONS)


def _is_balanced(reading: Reading) -> bool:
    """False also where the amounts are not plain numbers."""
    sides = [part.cells.texts for part in (reading.supply, reading.demand) if part]
    are_plain = all(re.fullmatch(r"[0-9]{1,20}(\.[0-9]{1,20})?", text) for texts in sides for text in texts)
    return are_plain and len({sum(map(Fraction, texts)) for texts in sides}) <= 1


def _holds_amounts(line: Line, texts: Sequence[str]) -> bool:
    """Such as 5% under Discount, or 20 t under Max."""
    has_amounts = any(re.match(r"[$€£]? ?[0-9][0-9.,]*+(?![-/][0-9])", text) for text in texts)
    return has_amounts and may_bind(line.part.name)


def _may_close(line: Line, texts: Sequence[str]) -> bool:
    """A column that says the same of every row closes nothing, unless its head is a rule."""
    head, are_flags = set(words_in(line.part.name)), set(map(folded, texts)) <= FLAGS
    if len(line.part.cells.distinct) == 1:
        return are_flags and bool(head & BOUNDS)
    is_a_date = isinstance(texts[0], Date) or texts[0][:1].isdigit()
    return are_flags or (bool(head & SWITCHES) and not is_a_date)


def _picks_out_places(line: Line, texts: Sequence[str], atlas: Atlas) -> bool:
    """Such as a list of some routes, or Only from beside some destinations."""
    cells = line.part.cells
    if not all(map(atlas.is_a_place, texts)):
        return False
    is_a_list = any(labels and labels.columns == cells.columns for labels in line.part.ends)
    return (
        is_a_list or "" in cells.distinct or bool((BOUNDS | SWITCHES).intersection(words_in(line.part.name)))
    )


def _under_one_head(line: Line, lines: Sequence[Line]) -> list[str]:
    """The plants and the markets may each have a column Unit."""
    alike = (other.part.cells for other in lines if other.part.name == line.part.name)
    return [text for cells in alike for text in cells.distinct[:100] if text]


def _mixes_goods(line: Line, lines: Sequence[Line]) -> bool:
    """Whether the sources and the destinations each say which of several goods is theirs."""
    sides = {other.sides for other in lines if other.part.name == line.part.name}
    is_of_goods = GOODS.intersection(words_in(line.part.name))
    return bool(is_of_goods) and len(sides) > 1 and len(set(_under_one_head(line, lines))) > 1


def _mixes_units(texts: Sequence[str]) -> bool:
    units = [unit_of(text) for text in texts if len(words_in(text)) <= 3]
    is_all_units = len(units) == len(texts) and all(unit.measure or unit.currency for unit in units)
    return is_all_units and any(unit.clashes_with(units[0], "measure", "currency") for unit in units)
