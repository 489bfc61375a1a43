"""One cell as a number of any kind, and the decimal mark that a file's cells settle."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from types import MappingProxyType

from fbsm.formats.cells.notations import in_notation, plain_brackets
from fbsm.formats.cells.scalars import (
    AmbiguousError,
    CellError,
    CellLimitError,
    DecimalMark,
    accounting_readings,
    normalised,
    readings,
)
from fbsm.formats.cells.signs import unsigned
from fbsm.formats.cells.spans import A_DATE, BETWEEN_LEVELS, NOTHING, Span, ends_of
from fbsm.formats.limits import LONGEST_CELL
from fbsm.fuzzy.draft import Draft, Printed, draft_of, drafted, from_groups
from fbsm.fuzzy.kinds import BY_GROUPS, CRISP, INTERVAL, KINDS

FORBIDDEN_MARKS = frozenset(
    {"-", "--", "---", "m", "x", "×", "inf", "+inf", "infinity", "∞", "+∞", ".", "na", "n/a", "nan"}
)

A_NUMBER = "a number such as 5, [2,5], (1,2,4), (1,2,4,7) or [(1,2,4), (5,6,7)]"
_GROUP = r"\([^\[\]()]*\)|\[[^\[\]()]*\]"
_PAIR = re.compile(rf" ?({_GROUP}|[^\[\](),;]+) ?[,;]? ?({_GROUP}|[^\[\](),;]+) ?")
_WHOLE = re.compile("-?[0-9]{1,18}+")
_DECIMAL = re.compile(r"-?[0-9]{1,18}+(?:\.[0-9]{1,22}+)?+")
# A skeleton is a cell with 0 in place of each number, such as (0,0,0).
_KIND_BY_SKELETON = MappingProxyType(
    {
        re.sub("[a-z]", "0", notation): kind
        for kind in KINDS.values()
        for notation in (kind.notation, kind.notation.replace(" ", ""))
    }
)
_ERROR = re.compile(r"#(?:REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|SPILL!|CALC!)|Err:5[0-9][0-9]")
_MARKS: tuple[DecimalMark, ...] = ("point", "comma")
_ENOUGH_EVIDENCE = 1000


class Typed(str):
    """A workbook's numeric cell as text. Its point is a decimal point, whatever the other cells use."""

    __slots__ = ()


class Word(str):
    """A cell that is a label, whatever it looks like."""

    __slots__ = ()


class Date(Word):
    __slots__ = ()


class DateSpan(Date, Span):
    """A date where a number might stand. A spreadsheet may have made it from 3-4."""

    __slots__ = ()


class TypedSpan(Typed, Span):
    """An interval whose ends are two numeric cells of a workbook."""

    __slots__ = ()


class Covered(str):
    """An empty cell that lies under a merged one."""

    __slots__ = ()


class Gap(str):
    """A text that we put into an empty cell of a list, so that the list stays whole."""

    __slots__ = ()


class Broken(str):
    """An error in a workbook, or a formula with no saved value. It stands where a number might."""

    __slots__ = ()


def is_forbidden(text: str) -> bool:
    return len(text) < 12 and not isinstance(text, Word) and normalised(text).casefold() in FORBIDDEN_MARKS


def is_endless(text: str) -> bool:
    """Whether a mark of a forbidden route stands for a very large number, and not for a gap."""
    return is_forbidden(text) and normalised(text).casefold().lstrip("+") in ("m", "inf", "infinity", "∞")


def is_number(text: str) -> bool:
    """Whether the text is a number, even one that is ambiguous, out of order, too long or an error."""
    if isinstance(text, (Word, Span)):
        return isinstance(text, Span)
    text = unsigned(text)
    try:
        return _DECIMAL.sub("0", text) in _KIND_BY_SKELETON or bool(cell_readings(text) or as_printed(text))
    except CellError:
        return len(text) <= LONGEST_CELL


def is_value(text: str) -> bool:
    return is_forbidden(text) or is_number(text)


def parse_cell(text: str, mark: DecimalMark | None, *, strict: bool = False) -> Draft:
    """Returns the cell's number, even if its levels are out of order.

    With `strict`, the cell may not use the other decimal mark.
    """
    options = cell_readings(text)
    if isinstance(text, Typed):
        mark = "point"
    if mark in options:
        return options[mark]
    if not options:
        if re.fullmatch(r"\([0-9.]+\)", text):
            raise CellError(f"-{text[1:-1]} if it is a negative amount, or else {text[1:-1]}")
        raise CellError(A_NUMBER + _ranking_advice(text))
    if strict:
        raise CellError(f"a number with a decimal {mark}, as --decimal says")
    if len(set(options.values())) > 1:
        point, comma = (options[option] for option in _MARKS)
        raise AmbiguousError(
            f"a clear number: it is {point} with --decimal point, and {comma} with --decimal comma"
        )
    return next(iter(options.values()))


def settle_mark(cells: Iterable[str]) -> DecimalMark | None:
    """Returns the decimal mark that the cells use, or None if they use both or nothing shows it."""
    marked = (cell for cell in cells if _has_mark(cell))
    evidence = set(islice(filter(None, map(_only_mark, marked)), _ENOUGH_EVIDENCE))
    return evidence.pop() if len(evidence) == 1 else None


def _has_mark(cell: str) -> bool:
    if isinstance(cell, Typed):
        return False
    return "." in cell or ("," in cell and (cell[-1] not in ")]" or ";" in cell))


def _only_mark(cell: str) -> DecimalMark | None:
    with suppress(CellError):
        options = cell_readings(cell)
        if len(options) == 1:
            return next(iter(options))
    return None


def cell_readings(text: str) -> dict[DecimalMark, Draft]:
    """Returns the number under each decimal mark that gives the text a meaning."""
    if len(text) > LONGEST_CELL:
        raise CellLimitError(f"a cell of at most {LONGEST_CELL:,} characters")
    if isinstance(text, Broken) or _ERROR.fullmatch(text):
        raise CellError(what_is_broken(text))
    if isinstance(text, Span):
        return _span_readings(text)
    kind = _KIND_BY_SKELETON.get(_WHOLE.sub("0", text))
    # With semicolons, the commas may still be separators of thousands.
    if kind and ";" not in text and (draft := drafted(kind, tuple(map(int, _WHOLE.findall(text))))):
        return dict.fromkeys(_MARKS, draft)
    text = plain_brackets(normalised(text))
    found = _listed_readings(text)
    if not found and (cell := in_notation(text)) and cell.draft:
        return dict.fromkeys(_marks_for(text), cell.draft)
    return found


def _span_readings(text: Span) -> dict[DecimalMark, Draft]:
    if isinstance(text, Date):
        raise CellError(A_DATE)
    if text == NOTHING:
        raise CellError("a number")
    levels = normalised(text).split(BETWEEN_LEVELS)
    found = _level_readings(levels) if len(levels) == 3 else _joined(*ends_of(normalised(text)))
    if not found:
        raise CellError("a number at each end of the interval")
    return found


def as_printed(text: str) -> Printed | None:
    """Reads any numbers in brackets, whether or not their notation is known."""
    return in_notation(normalised(text)) if len(text) <= LONGEST_CELL else None


def _ranking_advice(text: str) -> str:
    cell = as_printed(text)
    if cell is None:
        return ""
    from fbsm.fuzzy.ranking import suggestion

    return suggestion(cell) or ". Other notations can be ranked by a formula, with --rank"


def _marks_for(text: str) -> tuple[DecimalMark, ...]:
    """Returns the decimal marks that fit a text whose commas all separate levels."""
    return ("point",) if "." in text else _MARKS


def _listed_readings(text: str) -> dict[DecimalMark, Draft]:
    scalars = accounting_readings(text)
    if scalars or text[:1] + text[-1:] not in ("()", "[]"):
        return {mark: Draft(CRISP, (value,)) for mark, value in (scalars or readings(text)).items()}
    return _pair_readings(text) if re.search(r"[\[\]()]", text[1:-1]) else _group_readings(text)


def what_is_broken(text: str) -> str:
    if text.startswith("="):
        return (
            "a value, but this formula has no saved value; open the file in a spreadsheet and save it again"
        )
    return "a value in place of this error"


def is_rising_list(text: str) -> bool:
    """Whether digits with commas could as well be levels in order as one number with its thousands."""
    if not re.fullmatch(r"-?[0-9]{1,3}(?:,[1-9][0-9]{1,2})+(?:\.[0-9]+)?", text):
        return False
    levels = list(map(float, text.split(",")))
    return levels == sorted(levels)


def _pair_readings(text: str) -> dict[DecimalMark, Draft]:
    pair = _PAIR.fullmatch(text[1:-1])
    if not pair or _is_intuitionistic_pair(text):
        return {}
    return _joined(*pair.groups())


@lru_cache(maxsize=2**14)
def _joined(*ends: str) -> dict[DecimalMark, Draft]:
    first, second = map(cell_readings, ends)
    drafts = {mark: _paired(first[mark], second[mark]) for mark in _MARKS if mark in first and mark in second}
    return {mark: draft for mark, draft in drafts.items() if draft}


def _is_intuitionistic_pair(text: str) -> bool:
    """Whether ((b,c,d); (a,c,e)) is meant. Raises CellError if it is a fuzzy interval just as well."""
    cell = in_notation(text) if text.startswith("(") else None
    if not (cell and cell.draft and cell.draft.in_order):
        return False
    interval = from_groups([cell.numbers[:3], cell.numbers[3:]])
    if interval and interval.in_order:
        raise CellError(f"{cell.draft} if it is intuitionistic, or {interval} if it is a fuzzy interval")
    return True


def _paired(first: Draft, second: Draft) -> Draft | None:
    """Joins two ends into one number, if they fit together. A crisp end takes the kind of the other."""
    kind = second.kind if first.kind is CRISP else first.kind
    if second.kind not in (kind, CRISP) or (kind is INTERVAL and CRISP in (first.kind, second.kind)):
        return None
    return from_groups([first.lifted(kind), second.lifted(kind)])


def _group_readings(group: str) -> dict[DecimalMark, Draft]:
    inside = group[1:-1].strip()
    if ";" in inside:
        return _part_readings(inside.split(";"))
    if "," not in inside:
        return _part_readings(inside.split(" "))
    # Where every comma separates levels, a point is a decimal point.
    draft = _part_readings(inside.split(",")).get("point")
    at_every_comma = dict.fromkeys(_marks_for(inside), draft) if draft else {}
    at_spaced_commas = _spaced_comma_readings(inside, is_round=group[0] == "(")
    if not at_spaced_commas:
        return at_every_comma
    # A polygon, which needs a later format, is never written with its commas spaced in two ways.
    if draft and draft.in_order and draft.kind.format == 1:
        return at_every_comma | at_spaced_commas
    return at_spaced_commas


def _spaced_comma_readings(inside: str, *, is_round: bool) -> dict[DecimalMark, Draft]:
    """Splits only at the commas before a space, as in (1,5, 2, 3) and (1.200, 1.300, 1.400)."""
    parts = inside.split(", ")
    if len(parts) == 1 or (len(parts) == 2 and is_round and inside.count(",") > 1):
        return {}
    return {mark: draft for mark, draft in _part_readings(parts).items() if draft.in_order}


def _part_readings(parts: list[str]) -> dict[DecimalMark, Draft]:
    if (1,) * len(parts) not in BY_GROUPS or _may_list_levels(parts):
        return {}
    return _level_readings(parts)


def _level_readings(parts: list[str]) -> dict[DecimalMark, Draft]:
    options = [readings(part.strip()) for part in parts]
    marks = [mark for mark in _MARKS if all(mark in option for option in options)]
    return {mark: draft_of([option[mark] for option in options]) for mark in marks}


def _may_list_levels(parts: list[str]) -> bool:
    """Whether the groups of digits may be levels and not thousands, as in (80,90,100; 80,90,110)."""
    text = ";".join(re.sub("[, ]+", ",", part.strip()) for part in parts)
    # No level starts with a zero, so 1,20,000 is one number.
    if text.count(",") < 2 or re.search(",0[0-9]", text):
        return False
    cell = in_notation(f"({text})")
    if cell and cell.draft:
        return True
    return any(part.count(",") > 1 and is_rising_list(part.strip()) for part in parts)
