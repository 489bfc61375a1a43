"""One cell as a number of any kind, and the decimal mark that a file's cells settle."""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from types import MappingProxyType

from fbsm.formats.limits import LONGEST_CELL
from fbsm.formats.scalars import AmbiguousError, CellError, CellLimitError, DecimalMark, normalised, readings
from fbsm.fuzzy.draft import Draft, draft_of, from_groups
from fbsm.fuzzy.kinds import BY_GROUPS, CRISP, KINDS

FORBIDDEN_MARKS = frozenset({"-", "--", "---", "m", "x", "×", "inf", "+inf", "infinity", "∞", "+∞"})

_A_NUMBER = "a number such as 5, [2,5], (1,2,4), (1,2,4,7) or [(1,2,4), (5,6,7)]"
_GROUP = r"\([^\[\]()]*\)|\[[^\[\]()]*\]"
_PAIR = re.compile(rf" ?({_GROUP}|[^\[\](),;]+) ?[,;]? ?({_GROUP}|[^\[\](),;]+) ?")
_WHOLE = re.compile("-?[0-9]{1,18}+")
_SKELETONS = MappingProxyType(
    {
        re.sub("[a-z]", "0", notation): kind
        for kind in KINDS.values()
        for notation in (kind.notation, kind.notation.replace(" ", ""))
    }
)
_MARKS: tuple[DecimalMark, ...] = ("point", "comma")
_ENOUGH_EVIDENCE = 1000


class Typed(str):
    """A workbook's numeric cell as text. Its point is a decimal point, whatever the other cells use."""

    __slots__ = ()


def is_forbidden(text: str) -> bool:
    return len(text) < 12 and normalised(text).casefold() in FORBIDDEN_MARKS


def is_number(text: str) -> bool:
    """Whether the text is a number, even one that is ambiguous, out of order or too long."""
    try:
        return _WHOLE.sub("0", text) in _SKELETONS or bool(cell_readings(text))
    except CellLimitError:
        return len(text) <= LONGEST_CELL


def is_value(text: str) -> bool:
    return is_forbidden(text) or is_number(text)


def parse_cell(text: str, mark: DecimalMark | None, *, strict: bool = False) -> Draft:
    """The number, in order or not. With `strict`, a cell may not use the other decimal mark."""
    options = cell_readings(text)
    if isinstance(text, Typed):
        mark = "point"
    if mark in options:
        return options[mark]
    if not options:
        raise CellError(_A_NUMBER)
    if strict:
        raise CellError(f"a number with a decimal {mark}, as --decimal says")
    if len(set(options.values())) > 1:
        point, comma = (options[option] for option in _MARKS)
        raise AmbiguousError(
            f"one meaning: it is {point} with --decimal point, and {comma} with --decimal comma"
        )
    return next(iter(options.values()))


def settle_mark(cells: Iterable[str]) -> DecimalMark | None:
    """The decimal mark that the cells use. None where they use both, or nothing shows it."""
    marked = (cell for cell in cells if _has_mark(cell))
    evidence = set(islice(filter(None, map(_evidence, marked)), _ENOUGH_EVIDENCE))
    return evidence.pop() if len(evidence) == 1 else None


def _has_mark(cell: str) -> bool:
    if isinstance(cell, Typed):
        return False
    return "." in cell or ("," in cell and (cell[-1] not in ")]" or ";" in cell))


def _evidence(cell: str) -> DecimalMark | None:
    with suppress(CellError):
        if len(options := cell_readings(cell)) == 1:
            return next(iter(options))
    return None


def cell_readings(text: str) -> dict[DecimalMark, Draft]:
    """The number under each decimal mark that gives the text a meaning."""
    if len(text) > LONGEST_CELL:
        raise CellLimitError(f"a cell of at most {LONGEST_CELL:,} characters")
    if kind := _SKELETONS.get(_WHOLE.sub("0", text)):
        return dict.fromkeys(_MARKS, Draft(kind, kind.levels_from(list(map(int, _WHOLE.findall(text))))))
    text = normalised(text)
    if text[:1] + text[-1:] not in ("()", "[]"):
        return {mark: Draft(CRISP, (value,)) for mark, value in readings(text).items()}
    return _pair_readings(text) if re.search(r"[\[\]()]", text[1:-1]) else _group_readings(text)


def _pair_readings(text: str) -> dict[DecimalMark, Draft]:
    if not (pair := _PAIR.fullmatch(text[1:-1])):
        return {}
    first, second = (cell_readings(end) for end in pair.groups())
    drafts = {mark: _paired(first[mark], second[mark]) for mark in _MARKS if mark in first and mark in second}
    return {mark: draft for mark, draft in drafts.items() if draft}


def _paired(first: Draft, second: Draft) -> Draft | None:
    """A crisp end takes the kind of the other end."""
    kind = second.kind if first.kind is CRISP else first.kind
    if second.kind not in (kind, CRISP):
        return None
    return from_groups([first.lifted(kind), second.lifted(kind)])


def _group_readings(group: str) -> dict[DecimalMark, Draft]:
    inside = group[1:-1].strip()
    if ";" in inside:
        return _part_readings(inside.split(";"))
    if "," not in inside:
        return _part_readings(inside.split(" "))
    # Where commas part the levels, a point is a decimal point.
    by_comma = _part_readings(inside.split(",")).get("point")
    tight: dict[DecimalMark, Draft] = {}
    if by_comma:
        tight = dict.fromkeys(_MARKS[:1] if "." in inside else _MARKS, by_comma)
    # But in (1,5, 2, 3) and (1.200, 1.300, 1.400), it may be only the commas before a space.
    parts = inside.split(", ")
    if len(parts) == 1 or (len(parts) == 2 and group[0] == "(" and inside.count(",") > 1):
        return tight
    loose = {mark: draft for mark, draft in _part_readings(parts).items() if draft.in_order}
    return tight | loose if not loose or (by_comma and by_comma.in_order) else loose


def _part_readings(parts: list[str]) -> dict[DecimalMark, Draft]:
    if (1,) * len(parts) not in BY_GROUPS:
        return {}
    options = [readings(part.strip()) for part in parts]
    marks = [mark for mark in _MARKS if all(mark in option for option in options)]
    return {mark: draft_of([option[mark] for option in options]) for mark in marks}
